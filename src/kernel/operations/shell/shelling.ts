import { asRole } from '../../../geometry/element-id.ts'
import type { OperationOf } from '../../../model/operation.ts'
import { Refusal } from '../../../model/refusal.ts'
import { changeOf, meshOf } from '../../checks/probes.ts'
import { FaceNamer } from '../../face-namer.ts'
import { hasSurface } from '../../measures.ts'
import { type NamedShape, weigh } from '../../named-shape.ts'
import { facesCalled, spareOf } from '../../naming.ts'
import type { Scope } from '../../scope.ts'
import { drain, explore, indexShapes, listOf } from '../../topology.ts'
import { applyBoolean, inEachManner, type Manner } from '../boolean.ts'
import { Obstacle, type Task, type Way } from '../ways.ts'
import { offsetCells } from './cells.ts'
import { type Hollowing, hollowingOf, tangentRims } from './hollowing.ts'
import { offsetPatches, suitsPatches } from './patches.ts'

/** Not a round number, so that no sheet's border lands exactly on another sheet. */
const WIDENING = 3.7

const noCavity = ({ walls }: Hollowing) =>
  new Obstacle(walls.leaveRoom() ? 'their faces cannot be joined up' : 'they would leave no cavity')

/** Tries the kernel's own offset, unless a face would collapse; then builds the offset solid and applies a Boolean. */
export function shelling(scope: Scope, operation: OperationOf<'shell'>, stock: NamedShape): Task {
  const solids = explore(scope, stock.shape, 'SOLID').length
  if (solids !== 1) throw new Refusal(`A shell needs one solid, and this part has ${solids}.`)
  const hollowing = hollowingOf(scope, operation, stock)
  const { adjacency, walls } = hollowing
  const prefix = `${operation.name}/`
  const isFreeForm = hasSurface(
    scope,
    stock.shape,
    'GeomAbs_BSplineSurface',
    'GeomAbs_SurfaceOfExtrusion',
    'GeomAbs_SurfaceOfRevolution',
  )
  const isLoft = isFreeForm && suitsPatches(scope, hollowing)
  // The kernel's offset may hang, so it gets little time, except on a sculpted face, where it is slow but the best way.
  const effort = isFreeForm && !isLoft ? 3 : 0.5
  const joined = (join: Join): Way => ({ name: join, effort, make: () => thickened(scope, hollowing, join, prefix) })
  // The kernel hangs or errs where a face collapses. Its sharp joins fail, and slowly, where a free-form face meets tangent walls.
  const joins: Join[] = adjacency.faces.shapes.some((_, face) => hollowing.collapses(face))
    ? []
    : isFreeForm
      ? ['GeomAbs_Arc', 'GeomAbs_Intersection']
      : ['GeomAbs_Intersection']
  const built = (name: string, offset: () => readonly NamedShape[] | undefined) =>
    inEachManner(name, offset, (pieces, manner) => hollowed(scope, hollowing, pieces, prefix, manner))
  const patches = isFreeForm ? built('patches', () => offsetPatches(scope, hollowing)) : []
  const fuzz = isFreeForm ? 1e-4 : 1e-6
  let enclosesNothing = false
  const cells = [
    ...built('cells', () => {
      const found = offsetCells(scope, hollowing, fuzz)
      enclosesNothing = found.length === 0
      return found
    }),
    // Faces that are apart may have offsets that meet, and sheets that stop short of that leave a gap.
    ...built('wide cells', () =>
      enclosesNothing && walls.leaveRoom() ? offsetCells(scope, hollowing, fuzz, WIDENING) : undefined,
    ),
  ]
  return {
    inputs: [stock],
    ways:
      tangentRims(hollowing).length > 0
        ? [...cells, ...joins.map(joined)]
        : isLoft
          ? [...patches, ...joins.map(joined), ...cells]
          : [...joins.map(joined), ...patches, ...cells],
    check(result) {
      const [before, after] = [weigh(scope, stock).volume, weigh(scope, result).volume]
      if (Math.abs(after - before) < 1e-9 * before && meshOf(scope, result).area <= 1.001 * meshOf(scope, stock).area)
        return noCavity(hollowing)
      return walls.flawOf(changeOf(scope, stock, result))
    },
    effort: isFreeForm ? 2 : 1,
  }
}

type Join = 'GeomAbs_Intersection' | 'GeomAbs_Arc'

function thickened(scope: Scope, hollowing: Hollowing, join: Join, prefix: string): NamedShape | undefined {
  const { open, thickness } = hollowing
  const stock = spareOf(scope, hollowing.stock)
  const { shapes } = indexShapes(scope, stock.shape, 'FACE')
  const maker = scope.keep(new scope.oc.BRepOffsetAPI_MakeThickSolid())
  const isRound = join === 'GeomAbs_Arc'
  maker.MakeThickSolidByJoin(
    // Booleans give a compound even of one solid, and this wants the solid itself.
    explore(scope, stock.shape, 'SOLID')[0]!,
    listOf(
      scope,
      shapes.filter((_, face) => open.has(face)),
    ),
    -thickness,
    isRound ? 1e-3 : 1e-5,
    'BRepOffset_Skin',
    isRound,
    false,
    join,
    false,
    scope.progress(),
  )
  if (!maker.IsDone()) return undefined
  const namer = new FaceNamer(scope, scope.keep(maker.Shape()))
  namer.inherit(stock, (face) => drain(scope, maker.Modified(face)))
  const { unnamed } = namer
  for (const [index, face] of shapes.entries()) {
    const inner = drain(scope, maker.Generated(face)).filter((made) => unnamed.some((other) => other.IsSame(made)))
    namer.name(
      inner,
      stock.faceIds[index]!.map((id) => prefix + asRole(id)),
    )
  }
  return namer.finish(prefix)
}

/** What lies between the stock and its offset. */
function hollowed(
  scope: Scope,
  hollowing: Hollowing,
  offset: readonly NamedShape[],
  prefix: string,
  manner: Manner,
): NamedShape {
  const { stock, adjacency, thickness, open, idsOf } = hollowing
  const [first, ...rest] = offset
  if (!first) throw noCavity(hollowing)
  const whole = rest.length > 0 ? applyBoolean(scope, 'union', first, rest, prefix, manner) : first
  const shut = [...open].find((face) => facesCalled(scope, whole, idsOf(face)[0]!).length === 0)
  if (shut !== undefined)
    throw new Obstacle('they would close an opening', adjacency.creasesAround(shut)[0]?.at(0.5).point)
  const [outer, inner] = thickness < 0 ? [whole, stock] : [stock, whole]
  return applyBoolean(scope, 'subtract', outer, [inner], prefix, manner)
}
