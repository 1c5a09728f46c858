import type { TopoDS_Shape } from 'replicad-opencascadejs'
import type { Geometry } from '../geometry/element.ts'
import { translation } from '../geometry/pose.ts'
import { toMatrix } from '../geometry/pose-matrix.ts'
import { dot, type Vec3 } from '../geometry/vector.ts'
import type { Primitive } from '../model/primitive.ts'
import type { Scope } from './scope.ts'
import { transformOf } from './topology.ts'

export function makePrimitive(scope: Scope, primitive: Primitive, origin?: Vec3): TopoDS_Shape {
  const { oc, keep } = scope
  const shape = keep(keep(makerOf(scope, primitive)).Shape())
  if (!origin) return shape
  const shift = transformOf(scope, toMatrix(translation(origin)))
  return keep(keep(new oc.BRepBuilderAPI_Transform(shape, shift, true, false)).Shape())
}

function makerOf(scope: Scope, primitive: Primitive) {
  const { oc, keep } = scope
  switch (primitive.shape) {
    case 'block': {
      const [x, y, z] = primitive.size
      return new oc.BRepPrimAPI_MakeBox(keep(new oc.gp_Pnt(-x / 2, -y / 2, 0)), x, y, z)
    }
    case 'wedge': {
      const [x, y, z] = primitive.size
      const profile = polygon(scope, [
        [-x / 2, -y / 2, 0],
        [x / 2, -y / 2, 0],
        [-x / 2, -y / 2, z],
      ])
      return new oc.BRepPrimAPI_MakePrism(profile, keep(new oc.gp_Vec(0, y, 0)), false, true)
    }
    case 'cylinder':
      return new oc.BRepPrimAPI_MakeCylinder(primitive.radius, primitive.height)
    case 'cone': {
      const { radius, topRadius, height } = primitive
      const rim: Vec3[] = topRadius > 0 ? [[topRadius, 0, height]] : []
      const profile = polygon(scope, [[0, 0, 0], [radius, 0, 0], ...rim, [0, 0, height]])
      const axis = keep(new oc.gp_Ax1(keep(new oc.gp_Pnt(0, 0, 0)), keep(new oc.gp_Dir(0, 0, 1))))
      return new oc.BRepPrimAPI_MakeRevol(profile, axis, false)
    }
    case 'sphere':
      return new oc.BRepPrimAPI_MakeSphere(primitive.radius)
    case 'torus':
      return new oc.BRepPrimAPI_MakeTorus(primitive.radius, primitive.tubeRadius)
  }
}

export function polygon({ oc, keep }: Scope, corners: readonly Vec3[]): TopoDS_Shape {
  const points = corners.map((corner) => keep(new oc.gp_Pnt(...corner)))
  const wire = keep(new oc.BRepBuilderAPI_MakeWire())
  for (const [i, point] of points.entries()) {
    wire.Add(keep(keep(new oc.BRepBuilderAPI_MakeEdge(point, points[(i + 1) % points.length]!)).Edge()))
  }
  return keep(keep(new oc.BRepBuilderAPI_MakeFace(keep(wire.Wire()), true)).Face())
}

const FLAT_ROLES: readonly (readonly [string, Vec3])[] = [
  ['left', [-1, 0, 0]],
  ['right', [1, 0, 0]],
  ['front', [0, -1, 0]],
  ['back', [0, 1, 0]],
  ['bottom', [0, 0, -1]],
  ['top', [0, 0, 1]],
]

/** Names a face of a primitive by what it is, so that the name outlives any change of size. */
export function roleOf({ shape }: Primitive, face: Geometry): string {
  if (face.type !== 'plane') return 'side'
  if (shape === 'wedge' && face.direction[0] > 1e-12 && face.direction[2] > 1e-12) return 'slope'
  return FLAT_ROLES.find(([, normal]) => dot(normal, face.direction) > 0.5)![0]
}
