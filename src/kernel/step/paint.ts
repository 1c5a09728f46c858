import type { TopoDS_Shape } from 'replicad-opencascadejs'
import { commonest } from '../../geometry/collections.ts'
import { importedFaceId } from '../../geometry/element-id.ts'
import type { Paint } from '../../model/colours.ts'
import type { Scope } from '../scope.ts'
import { explore, hashOf, indexShapes } from '../topology.ts'
import type { ColouredFace } from './colours.ts'
import type { Entity } from './entities.ts'

/** A part takes the colour that most of its faces have. The others are found in its shape, and keep their own. */
export function paintOf(
  scope: Scope,
  shape: TopoDS_Shape,
  faces: readonly ColouredFace[],
  transfer: (entity: Entity) => TopoDS_Shape | undefined,
): Paint {
  const colour = commonest(faces.map((face) => face.colour))
  const others = faces.filter((face) => face.colour !== undefined && face.colour !== colour)
  if (others.length === 0) return { colour }

  const nowhere = scope.keep(new scope.oc.TopLoc_Location())
  const keyOf = (face: TopoDS_Shape) => hashOf(scope, scope.keep(face.Located(nowhere, false)))
  const colours = new Map<number, string>()
  for (const other of others) {
    const made = transfer(other.face)
    for (const piece of made ? explore(scope, made, 'FACE') : []) colours.set(keyOf(piece), other.colour!)
  }
  const entries = indexShapes(scope, shape, 'FACE').shapes.flatMap((face, index) => {
    const own = colours.get(keyOf(face))
    return own ? [[importedFaceId(index), own] as const] : []
  })
  return { colour, faceColours: Object.fromEntries(entries) }
}
