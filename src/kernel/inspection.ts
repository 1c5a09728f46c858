import type { TopoDS_Shape } from 'replicad-opencascadejs'
import { isFace } from '../geometry/element.ts'
import type { Ray } from '../geometry/proximity.ts'
import { sum } from '../geometry/scalar.ts'
import { areaOf } from './area.ts'
import type { Inspection, PlacedElement } from './kernel.ts'
import { gapOf } from './measures.ts'
import { type NamedShape, shapesNamed } from './named-shape.ts'
import { planeFor } from './operations/profiles.ts'
import type { Scope } from './scope.ts'
import { compoundOf, explore, moved, vertexAt } from './topology.ts'

function shapeFor(scope: Scope, named: NamedShape, { element, pose }: PlacedElement): TopoDS_Shape {
  const pieces =
    element.type === 'point'
      ? [vertexAt(scope, element.origin)]
      : shapesNamed(scope, named, isFace(element) ? 'FACE' : 'EDGE', [element.id])
  return moved(scope, compoundOf(scope, pieces), pose)
}

export function inspect(scope: Scope, picks: readonly (readonly [NamedShape, PlacedElement])[]): Inspection {
  const { oc, keep } = scope
  const shapes = picks.map(([named, pick]) => shapeFor(scope, named, pick))
  const sizes = shapes.map((shape, index) => {
    if (isFace(picks[index]![1].element)) return areaOf(scope, shape)
    const properties = keep(new oc.GProp_GProps())
    oc.BRepGProp.LinearProperties(shape, properties, true, false)
    return properties.Mass()
  })
  return { sizes, gap: shapes[1] && gapOf(scope, shapes[0]!, shapes[1]) }
}

/** For each solid, the faces in which a plane cuts it. */
export function sectionsOf(scope: Scope, shape: TopoDS_Shape, plane: Ray): TopoDS_Shape[] {
  const { oc, keep } = scope
  const sheet = keep(keep(new oc.BRepBuilderAPI_MakeFace(planeFor(scope, plane), -1e6, 1e6, -1e6, 1e6)).Face())
  const cut = (solid: TopoDS_Shape) =>
    keep(keep(new oc.BRepAlgoAPI_Common(solid, sheet, scope.progress()), (it) => it.Clear()).Shape())
  return explore(scope, shape, 'SOLID').map(cut)
}

export const sectionArea = (scope: Scope, shape: TopoDS_Shape, plane: Ray): number =>
  sum(sectionsOf(scope, shape, plane).map((faces) => areaOf(scope, faces)))
