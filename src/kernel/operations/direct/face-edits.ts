import { components, distinct, leastBy } from '../../../geometry/collections.ts'
import { partedBy } from '../../../geometry/element-id.ts'
import { sum } from '../../../geometry/scalar.ts'
import type { OperationOf } from '../../../model/operation.ts'
import { Refusal } from '../../../model/refusal.ts'
import { Adjacency, isSmooth, wedgesOf } from '../../adjacency.ts'
import { massOf } from '../../measures.ts'
import { type NamedShape, shapesNamed, weigh } from '../../named-shape.ts'
import { facesCalled } from '../../naming.ts'
import type { Scope } from '../../scope.ts'
import { compoundOf, explore, isAllSolid } from '../../topology.ts'
import { applyBoolean, inEachManner, type Manner } from '../boolean.ts'
import { Obstacle, type Task } from '../ways.ts'
import { carrierOf, extended } from './extended-surface.ts'
import { editFlaw, type Move, type Plug } from './face-edit-check.ts'
import { type Extension, INVERTED, plugsAt, STALE } from './plug.ts'
import { pointsAlong, type Site, siteOf } from './site.ts'

/** A margin is a multiple of what the edit seems to need. It is not round, so that no sheet ends exactly on another. */
const EXTENSIONS: readonly Extension[] = [
  { margin: 1.37, tight: true, fuzz: 1e-6 },
  { margin: 4.3, tight: false, fuzz: 1e-4 },
]

/** A neighbour is extended at most this many times as far as the face moves. */
const MOST_STRETCH = 30

export const CANNOT_FOLLOW = 'a face that is tangent to it cannot follow'

function facesOf(scope: Scope, stock: NamedShape, references: readonly string[]) {
  if (!isAllSolid(scope, stock.shape)) throw new Refusal('This needs a solid, and the part is or has a surface.')
  const adjacency = new Adjacency(scope, stock.shape)
  return { adjacency, faces: shapesNamed(scope, stock, 'FACE', references).map(adjacency.faces.indexOf) }
}

const unclosed = ({ neighbours }: Site) =>
  new Obstacle(
    'the faces round it do not close the gap when they are extended',
    neighbours[0]?.creases[0]!.at(0.5).point,
  )

/** The face to be moved, and the ids that it then has. A piece that leaves the rest of its face gets its own. */
export function pickedSite(scope: Scope, { name, face }: OperationOf<'move-face'>, stock: NamedShape) {
  const { adjacency, faces } = facesOf(scope, stock, [face])
  const own = distinct(faces.flatMap((index) => stock.faceIds[index]!))
  const leavesKin = stock.faceIds.some((ids, index) => !faces.includes(index) && ids.some((id) => own.includes(id)))
  return { site: siteOf(scope, adjacency, faces), ids: leavesKin ? own.map((id) => partedBy(name, id)) : own }
}

/** Offsets a face that has sharp edges. What lies between its two places, within its neighbours, is added or cut. */
export function shiftingFace(scope: Scope, operation: OperationOf<'move-face'>, stock: NamedShape): Task {
  const { name, distance } = operation
  const { site, ids } = pickedSite(scope, operation, stock)
  const creases = site.neighbours.flatMap((neighbour) => neighbour.creases)
  const tangent = creases.find(isSmooth)
  if (tangent) throw new Obstacle(CANNOT_FOLLOW, tangent.at(0.5).point)
  const carrier = carrierOf(scope, site.adjacency.faces.shapes[site.faces[0]!]!)
  const stretches = creases.flatMap((crease) => wedgesOf(crease, 5).map(({ angle }) => 1 / Math.abs(Math.sin(angle))))
  const need = Math.abs(distance) * Math.min(MOST_STRETCH, Math.max(1.5, ...stretches)) + 0.02 * site.size
  const mode = distance > 0 ? 'union' : 'subtract'
  return editing(scope, name, stock, [site], { ids, field: carrier.field, distance }, (extension) => {
    const margin = extension.margin * need
    const sheet = extended(scope, carrier, distance, pointsAlong(creases), 1.21 * margin + 0.05 * site.size)
    if (!sheet) throw new Obstacle('the face would shrink to nothing')
    const target = { sheet, field: carrier.field, ids }
    const solids = plugsAt(scope, stock, site, { ...extension, margin }, target)(mode)
    if (!solids) throw unclosed(site)
    return solids.map((solid) => ({ solid, mode }))
  })
}

/** Fills or cuts off what lies between each connected set of the faces and its neighbours' surfaces. */
export function removingFaces(scope: Scope, operation: OperationOf<'remove-faces'>, stock: NamedShape): Task {
  const { adjacency, faces } = facesOf(scope, stock, operation.faces)
  const sites = components(faces, (face) => adjacency.creasesAround(face)).map((own) => siteOf(scope, adjacency, own))
  if (sites.some(({ neighbours }) => neighbours.length === 0))
    throw new Refusal('These are all the faces of a solid or a cavity, so none is left to heal it.')
  function plugsOf(site: Site, extension: Extension): Plug[] | undefined {
    const plugsFor = plugsAt(scope, stock, site, { ...extension, margin: extension.margin * site.size })
    const choices = (['union', 'subtract'] as const).flatMap((mode) => {
      const solids = plugsFor(mode)
      const volume = sum(solids?.map(({ shape }) => massOf(scope, shape, 'rough').volume) ?? [])
      const takesAll = mode === 'subtract' && volume > (1 - 1e-6) * weigh(scope, stock).volume
      return solids && !takesAll ? [{ mode, solids, volume }] : []
    })
    // Within a closed surface, such as a ball's, both sides are bounded. The lesser change is the one that is meant.
    const choice = leastBy(choices, ({ volume }) => volume)
    return choice?.solids.map((solid) => ({ solid, mode: choice.mode }))
  }
  return editing(scope, operation.name, stock, sites, undefined, (extension) => {
    const plugs = sites.map((site) => plugsOf(site, extension))
    const open = sites.filter((_, index) => !plugs[index])
    if (open.length === 0) return plugs.flatMap((each) => each ?? [])
    // A hole that is wider than its wall leaves a face on each side of the gap, and neither closes it alone.
    const across = open.flatMap((site) => site.faces)
    const bridge = open.length > 1 && plugsOf(siteOf(scope, adjacency, across), extension)
    if (!bridge) throw unclosed(open[0]!)
    return [...plugs.flatMap((each) => each ?? []), ...bridge]
  })
}

function editing(
  scope: Scope,
  name: string,
  stock: NamedShape,
  sites: readonly Site[],
  move: Move | undefined,
  plugsFor: (extension: Extension) => Plug[],
): Task {
  const edited = new Set(sites.flatMap(({ faces }) => faces))
  // An import may have loose curves beside its solids, and the kernel will not unite those with a solid.
  const shape = compoundOf(scope, explore(scope, stock.shape, 'SOLID'))
  const marked = { shape, faceIds: stock.faceIds.map((ids, face) => (edited.has(face) ? [STALE] : ids)) }
  let used: readonly Plug[] = []
  function plugged(plugs: readonly Plug[], manner: Manner): NamedShape {
    used = plugs
    const result = (['union', 'subtract'] as const).reduce<NamedShape>((before, mode) => {
      const tools = plugs.flatMap((plug) => (plug.mode === mode ? plug.solid : []))
      return tools.length > 0 ? applyBoolean(scope, mode, before, tools, `${name}/`, manner) : before
    }, marked)
    const has = (id: string) => facesCalled(scope, result, id).length > 0
    if (move && !has(move.ids[0]!)) throw new Obstacle('the face would vanish before it got that far')
    if (has(INVERTED))
      throw new Obstacle(
        move
          ? 'it would go past the end of a face beside it, and turn that inside out'
          : 'a face beside it would be turned inside out, so pick that one too',
      )
    if (has(STALE)) throw new Obstacle('some of the old face would be left')
    return result
  }
  return {
    inputs: [stock],
    ways: EXTENSIONS.flatMap((extension, index) => inEachManner(`plug ${index}`, () => plugsFor(extension), plugged)),
    check: (result) => editFlaw(scope, { stock, sites, plugs: used, move }, result),
  }
}
