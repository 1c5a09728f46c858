import type { TopoDS_Shape } from 'replicad-opencascadejs'
import { components, distinct, groupBy, leastBy } from '../../../geometry/collections.ts'
import { memoised } from '../../../geometry/memo.ts'
import { boundsOf, gapOf } from '../../measures.ts'
import type { NamedShape } from '../../named-shape.ts'
import { namedAlike } from '../../naming.ts'
import type { Scope } from '../../scope.ts'
import { solidOf } from '../../sewing.ts'
import { compoundOf, explore, indexShapes } from '../../topology.ts'
import { cellsAround, liesBehind, OUTSIDE } from './cells.ts'
import type { Field } from './distance-field.ts'
import { carrierOf } from './extended-surface.ts'
import { type Neighbour, type Site, sheetsOf } from './site.ts'

export type Mode = 'union' | 'subtract'

/** The ids of faces that must not be left in a result: the edited ones, and neighbours turned inside out. */
export const [STALE, INVERTED] = ['@stale', '@inverted']

/** Where a moved face is to be. */
export interface Target {
  readonly sheet: TopoDS_Shape
  readonly field: Field
  readonly ids: readonly string[]
}

/** How far the neighbours are extended, and how the sheets are then intersected. */
export interface Extension {
  readonly margin: number
  readonly tight: boolean
  readonly fuzz: number
}

type Source = { readonly shapes: readonly TopoDS_Shape[]; readonly field: Field } & (
  | { readonly type: 'edited' }
  | { readonly type: 'target'; readonly ids: readonly string[] }
  | { readonly type: 'neighbour'; readonly neighbour: Neighbour }
)

/** A face of the split, as one of the cells on its two sides has it. */
interface Side {
  readonly cell: number
  readonly piece: number
  readonly face: TopoDS_Shape
  /** What it lies on. The cube round it all is on nothing. */
  readonly on: readonly { readonly source: Source; readonly isBehind: boolean }[]
}

/**
 * Whether a plug ends at a sheet. It lies behind a neighbour that meets the edited faces at a convex edge, and in front
 * of one at a concave edge; from its other side a sheet is only an extension that passes through the plug.
 */
function stops({ source, isBehind }: Side['on'][number], mode: Mode): boolean {
  if (source.type !== 'neighbour') return true
  const { isConvex, isConcave } = source.neighbour
  if (!isConvex && !isConcave) return isBehind === (mode === 'union')
  return isBehind ? isConvex : isConcave
}

function sidesOf(scope: Scope, sources: readonly Source[], fuzz: number): Side[] {
  const sheets = sources.map(({ shapes }, index) => namedAlike(scope, compoundOf(scope, shapes), [String(index)]))
  const box = boundsOf(
    scope,
    compoundOf(
      scope,
      sheets.map(({ shape }) => shape),
    ),
    'quick',
  )
  const { cells, faces } = cellsAround(scope, box, sheets, fuzz)
  return cells.flatMap(({ shape, faceIds }, cell) =>
    indexShapes(scope, shape, 'FACE').shapes.map((face, index): Side => {
      const own = faceIds[index]!.flatMap((id) => (id === OUTSIDE ? [] : (sources[Number(id)] ?? [])))
      const on = own.map((source) => ({ source, isBehind: liesBehind(scope, face, source.field) }))
      return { cell, piece: faces.indexOf(face), face, on }
    }),
  )
}

/**
 * The solids that an edit adds or cuts, for each `Mode`; or none, if the neighbours do not close round them. The edited
 * faces, the neighbours' extended surfaces and the target split space into cells. A plug spreads from the cells on one
 * side of the edited faces until sheets stop it.
 */
export function plugsAt(
  scope: Scope,
  stock: NamedShape,
  site: Site,
  { margin, tight, fuzz }: Extension,
  target?: Target,
): (mode: Mode) => NamedShape[] | undefined {
  const edited = site.faces.map((face) => site.adjacency.faces.shapes[face]!)
  const sides = sidesOf(
    scope,
    [
      ...edited.map((face): Source => ({ type: 'edited', shapes: [face], field: carrierOf(scope, face).field })),
      ...(target ? [{ ...target, type: 'target', shapes: [target.sheet] } as const] : []),
      ...site.neighbours.map(
        (neighbour): Source => ({
          type: 'neighbour',
          neighbour,
          field: neighbour.field,
          shapes: sheetsOf(scope, site, neighbour, margin, tight),
        }),
      ),
    ].filter(({ shapes }) => shapes.length > 0),
    fuzz,
  )
  const [ofCell, ofPiece] = [groupBy(sides, ({ cell }) => cell), groupBy(sides, ({ piece }) => piece)]
  const beyond = (side: Side) => ofPiece.get(side.piece)!.find((other) => other !== side)?.cell
  const edges = indexShapes(
    scope,
    compoundOf(
      scope,
      sides.map(({ face }) => face),
    ),
    'EDGE',
  )
  const edgesOf = memoised(({ face }: Side) => explore(scope, face, 'EDGE').map(edges.indexOf))
  const isEdited = ({ on }: Side) => on.some(({ source }) => source.type === 'edited')

  function skinOf(mode: Mode, passable: ReadonlySet<Side>): Side[] | undefined {
    const seeds = sides.filter(({ on }) =>
      on.some(({ source, isBehind }) => source.type === 'edited' && isBehind === (mode === 'subtract')),
    )
    // Iterating a set also visits the cells that are added on the way.
    const cells = new Set(seeds.map(({ cell }) => cell))
    for (const cell of cells) {
      for (const side of ofCell.get(cell)!) {
        if (!passable.has(side) && side.on.some((on) => stops(on, mode))) continue
        const next = beyond(side)
        if (next === undefined) return undefined
        cells.add(next)
      }
    }
    const skin = sides.filter((side) => cells.has(side.cell) && !cells.has(beyond(side) ?? -1))
    if (seeds.length === 0 || !seeds.every((seed) => skin.includes(seed))) return undefined
    // A neighbour grows from its own edge. A piece of its sheet that lies apart from that is no wall.
    const rim = new Set(seeds.flatMap(edgesOf))
    const strays = [...groupBy(skin, ({ on }) => on.find((each) => stops(each, mode))!.source)]
      .flatMap(([{ type }, own]) => (type === 'neighbour' ? components(own, edgesOf) : []))
      .filter((wall) => !wall.flatMap(edgesOf).some((edge) => rim.has(edge)))
    return strays.length === 0 ? skin : skinOf(mode, new Set([...passable, ...strays.flat()]))
  }

  function idsOf(side: Side, mode: Mode): readonly string[] {
    if (isEdited(side)) return [STALE]
    const source = side.on.find(({ isBehind }) => isBehind === (mode === 'union'))?.source
    if (source?.type !== 'neighbour') return source?.type === 'target' ? source.ids : [INVERTED]
    const { faces } = source.neighbour
    const gapTo = (face: number) => gapOf(scope, side.face, site.adjacency.faces.shapes[face]!).distance
    const isOneName = distinct(faces.map((face) => stock.faceIds[face]!.join())).length === 1
    return stock.faceIds[isOneName ? faces[0]! : leastBy(faces, gapTo)!]!
  }

  return (mode) => {
    const skin = skinOf(mode, new Set())
    return (
      skin &&
      components(skin, edgesOf).map((walls) => {
        const [shell, builder] = [scope.keep(new scope.oc.TopoDS_Shell()), scope.keep(new scope.oc.TopoDS_Builder())]
        builder.MakeShell(shell)
        for (const { face } of walls) builder.Add(shell, face)
        return { shape: solidOf(scope, [shell]), faceIds: walls.map((side) => idsOf(side, mode)) }
      })
    )
  }
}
