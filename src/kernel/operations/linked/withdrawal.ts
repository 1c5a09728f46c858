import type { TopoDS_Shape } from 'replicad-opencascadejs'
import { indicesIn } from '../../../geometry/body.ts'
import { centreOf, diagonalOf } from '../../../geometry/box.ts'
import { asRole } from '../../../geometry/element-id.ts'
import { flatten, frameOn } from '../../../geometry/planar.ts'
import { compose, translation } from '../../../geometry/pose.ts'
import type { Ray } from '../../../geometry/proximity.ts'
import {
  across,
  addScaled,
  areParallel,
  dot,
  negate,
  pointAt,
  scale,
  subtract,
  unit,
  type Vec3,
} from '../../../geometry/vector.ts'
import { faceGeometry } from '../../analytic.ts'
import { eitherSide, type Flaw, firstFlaw, meshOf } from '../../checks/probes.ts'
import type { SolidMesh } from '../../checks/solid-mesh.ts'
import { FaceNamer } from '../../face-namer.ts'
import { boundsOf } from '../../measures.ts'
import { edgeIdsOf, type NamedShape, spansOf, tessellationOf } from '../../named-shape.ts'
import { namedAlike } from '../../naming.ts'
import { makePrimitive } from '../../primitives.ts'
import type { Scope } from '../../scope.ts'
import { surfaceOf } from '../../surface.ts'
import { drain, explore, indexShapes, moved } from '../../topology.ts'
import { applyBoolean, bareBoolean, inEachManner } from '../boolean.ts'
import { prismOf } from '../solids.ts'
import { Obstacle, type Task } from '../ways.ts'

const MOUTH = 'mouth'
/** A face whose normals lean less than this along the way out, in radians, is a wall. */
const UPRIGHT = 1e-4

/** A block that holds all of a shape that is in front of a plane. */
function inFrontOf(scope: Scope, { origin, direction }: Ray, shape: TopoDS_Shape): TopoDS_Shape {
  const bounds = boundsOf(scope, shape, 'quick')
  const size = 2 * (diagonalOf(bounds) + Math.abs(dot(subtract(centreOf(bounds), origin), direction)))
  const frame = frameOn(origin, direction)
  const block = makePrimitive(scope, { shape: 'block', size: [size, size, size] })
  return moved(scope, block, compose(frame, translation([...flatten(frame, centreOf(bounds)), 0])))
}

const halfOf = (scope: Scope, face: TopoDS_Shape, plane: Ray) =>
  explore(scope, bareBoolean(scope, 'intersect', face, [inFrontOf(scope, plane, face)]), 'FACE')

/** The half of a round face that looks `up`. Only on these faces does a plane part it from the other half. */
function upperHalf(scope: Scope, face: TopoDS_Shape, up: Vec3): TopoDS_Shape[] {
  const { type, origin, direction, hollow } = faceGeometry(scope, face)
  if (type === 'torus' && areParallel(direction, up, UPRIGHT)) {
    // Round the tube of a torus, v is 0 at the equator.
    const [equator, crown] = [0, Math.PI / 2].map((v) => surfaceOf(scope, face).at([0, v]))
    const side = dot(subtract(crown!.point, equator!.point), crown!.normal)
    return halfOf(scope, face, { origin: equator!.point, direction: side > 0 ? up : negate(up) })
  }
  const liesLevel = (type === 'cone' || type === 'torus') && Math.abs(dot(direction, up)) < UPRIGHT
  if (type !== 'sphere' && type !== 'cylinder' && !liesLevel)
    throw new Obstacle('the other part has a curved face in the pocket that overhangs, and cannot be swept out')
  const upwards = type === 'sphere' ? up : unit(across(up, direction))
  return halfOf(scope, face, { origin, direction: hollow ? negate(upwards) : upwards })
}

/** What the faces of the sunk part sweep out: `overhangs` from those that look up, and `plugs` for the holes in its floors. */
function sweptFaces(scope: Scope, sunk: NamedShape, up: Vec3) {
  const { oc, keep } = scope
  const { mesh } = tessellationOf(scope, sunk)
  const [edges, edgeIds] = [indexShapes(scope, sunk.shape, 'EDGE'), edgeIdsOf(scope, sunk)]
  const by = scale(up, diagonalOf(boundsOf(scope, sunk.shape, 'quick')) + 1)
  const swept = (base: TopoDS_Shape, ids: readonly string[], piece = 0) => {
    const sweep = prismOf(scope, base, by)
    const namer = new FaceNamer(scope, keep(sweep.Shape()))
    namer.name([keep(sweep.FirstShape())], ids)
    const own = explore(scope, base, 'EDGE')
    for (const [index, edge] of own.entries()) {
      const id = edgeIds[edges.indexOf(edge)]?.[0] ?? `${ids[0]}.flank-${piece + 1}-${index + 1}-of-${own.length}`
      namer.name(drain(scope, sweep.Generated(edge)), [asRole(id)])
    }
    return namer.finish('')
  }
  const [overhangs, plugs]: [NamedShape[], NamedShape[]] = [[], []]
  for (const [index, face] of indexShapes(scope, sunk.shape, 'FACE').shapes.entries()) {
    const ids = sunk.faceIds[index]!
    if (ids.includes(MOUTH)) continue
    const leans = indicesIn(spansOf(scope, sunk, face)).flatMap((triangle) =>
      [0, 1, 2].map((corner) => dot(pointAt(mesh.normals, mesh.indices[3 * triangle + corner]!), up)),
    )
    const [looksUp, looksDown] = [leans.some((lean) => lean > UPRIGHT), leans.some((lean) => lean < -UPRIGHT)]
    if (looksUp)
      overhangs.push(...(looksDown ? upperHalf(scope, face, up) : [face]).map((base, i) => swept(base, ids, i)))
    else if (looksDown && explore(scope, face, 'WIRE').length > 1 && faceGeometry(scope, face).type === 'plane') {
      const outline = keep(oc.BRepTools.OuterWire(keep(oc.TopoDS.Face(face))))
      plugs.push(swept(keep(keep(new oc.BRepBuilderAPI_MakeFace(outline, true)).Face()), ids))
    }
  }
  return { overhangs, plugs }
}

const SPOTS = 60

/** By rays: all that is over the stock and under the mouth is in the result, and nothing that is over neither it nor a plug. */
function withdrawalFlaw(mouth: Ray, before: SolidMesh, plugs: SolidMesh[], after: SolidMesh): Flaw | undefined {
  const depthOf = (point: Vec3) => dot(subtract(mouth.origin, point), mouth.direction)
  const inside = (solid: SolidMesh, margin: number) =>
    solid
      .spots(SPOTS + 2 * solid.mesh.patches.length)
      .map((spot) => eitherSide({ ...spot, slack: spot.slack + margin })[1]!)
  const isOver = (point: Vec3) => (solid: SolidMesh) => solid.hitsAlong(point, negate(mouth.direction)).length > 0
  const lifted = inside(before, 0)
    .filter((point) => depthOf(point) > 0 && before.sureWindingAt(point) === 1)
    .flatMap((point) => [0, 0.45, 0.9].map((share) => addScaled(point, mouth.direction, share * depthOf(point))))
  return (
    firstFlaw(lifted, (point, holds) => holds(after, point) === false && 'the other part could not come out') ??
    firstFlaw(
      inside(after, before.mesh.deflection),
      (point, holds) =>
        holds(after, point) && ![before, ...plugs].some(isOver(point)) && 'the pocket would be larger than the part',
    )
  )
}

/** Cuts the stock off at the mouth, and adds what its faces sweep out on the way there. */
export function withdrawing(scope: Scope, mouth: Ray, stock: NamedShape): Task {
  const cutOff = (solid: NamedShape) => {
    const behind = inFrontOf(scope, { ...mouth, direction: negate(mouth.direction) }, solid.shape)
    return applyBoolean(scope, 'intersect', solid, [namedAlike(scope, behind, [MOUTH])], '')
  }
  let plugs: NamedShape[] = []
  return {
    inputs: [stock],
    ways: inEachManner(
      'withdrawal',
      () => {
        const sunk = cutOff(stock)
        const swept = sweptFaces(scope, sunk, mouth.direction)
        plugs = swept.plugs
        return { sunk, added: [...plugs, ...swept.overhangs] }
      },
      ({ sunk, added }, manner) =>
        added.length === 0 ? sunk : cutOff(applyBoolean(scope, 'union', sunk, added, '', manner)),
    ),
    check: (result) =>
      withdrawalFlaw(
        mouth,
        meshOf(scope, stock),
        plugs.map((plug) => meshOf(scope, plug)),
        meshOf(scope, result),
      ),
  }
}
