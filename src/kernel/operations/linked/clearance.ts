import { addScaled } from '../../../geometry/vector.ts'
import { type Flaw, meshOf } from '../../checks/probes.ts'
import type { SolidMesh } from '../../checks/solid-mesh.ts'
import { FaceNamer } from '../../face-namer.ts'
import { type NamedShape } from '../../named-shape.ts'
import { solidsOf, spareOf } from '../../naming.ts'
import type { Scope } from '../../scope.ts'
import { drain, hasSolid } from '../../topology.ts'
import { applyBoolean } from '../boolean.ts'
import { offsetCells } from '../shell/cells.ts'
import { hollowingOf } from '../shell/hollowing.ts'
import { Obstacle, type Task } from '../ways.ts'

function byKernel(scope: Scope, solid: NamedShape, size: number): NamedShape[] {
  const spare = spareOf(scope, solid)
  const maker = scope.keep(new scope.oc.BRepOffsetAPI_MakeOffsetShape())
  const join = 'GeomAbs_Intersection'
  maker.PerformByJoin(spare.shape, size, 1e-5, 'BRepOffset_Skin', false, false, join, false, scope.progress())
  const shape = maker.IsDone() && scope.keep(maker.Shape())
  if (!shape || shape.IsNull() || !hasSolid(scope, shape)) return []
  const namer = new FaceNamer(scope, shape)
  namer.inherit(spare, (face) => [...drain(scope, maker.Generated(face)), ...drain(scope, maker.Modified(face))])
  return [namer.finish('')]
}

function byCells(scope: Scope, solid: NamedShape, size: number): NamedShape[] {
  const hollowing = hollowingOf(scope, { type: 'shell', name: '', faces: [], thickness: -size }, solid)
  return offsetCells(scope, { ...hollowing, idsOf: (face) => solid.faceIds[face]! }, 1e-6)
}

const SPOTS = 6
/** How far a sharp corner of the result may be from the stock, in clearances. */
const MITRE = 12

/** By rays: from each face of the stock it is `size` to the result's surface, or more where another face's offset takes over. */
function clearanceFlaw(before: SolidMesh, after: SolidMesh, size: number): Flaw | undefined {
  for (const patch of before.mesh.patches) {
    const [start, count] = patch.span
    const isElsewhere = (triangle: number) => triangle < start || triangle >= start + count
    for (const { point, normal, slack } of before.spots(SPOTS, [patch])) {
      const exit = after.hitsAlong(point, normal, 0).find(({ enters }) => !enters)
      const play = slack + (exit ? after.spotOn(exit.triangle).slack : after.precision)
      const gap = exit?.distance ?? 0
      if (gap < size - play) return { what: 'the clearance would be too small', at: point }
      const beyond = addScaled(point, normal, size + play)
      const isOwn = !before.mayBeWithin(beyond, 2 * size + play, isElsewhere)
      if (gap > 1.05 * size + play && isOwn && size > play)
        return { what: 'the clearance would be too large', at: point }
    }
  }
  const stray = after.spots(SPOTS * after.mesh.patches.length).find(({ point, slack }) => {
    return !before.mayBeWithin(point, MITRE * size + slack)
  })
  return stray && { what: 'the clearance would be too large', at: stray.point }
}

/** Each solid is grown by itself, since they may then run into each other. */
export function growing(scope: Scope, size: number, stock: NamedShape): Task {
  const grownBy = (offset: typeof byKernel) => () => {
    const grown = solidsOf(scope, spareOf(scope, stock)).map((solid) => offset(scope, solid, size))
    const [first, ...rest] = grown.flat()
    if (!first || grown.some((pieces) => pieces.length === 0))
      throw new Obstacle('the faces of the other part cannot be offset by this clearance')
    return rest.length > 0 ? applyBoolean(scope, 'union', first, rest, '') : first
  }
  return {
    inputs: [stock],
    ways: [
      { name: 'offset', effort: 0.5, make: grownBy(byKernel) },
      { name: 'cells', effort: 3, make: grownBy(byCells) },
    ],
    check: (result) => clearanceFlaw(meshOf(scope, stock), meshOf(scope, result), size),
  }
}
