import { type Matrix4, Plane, Vector3, Vector4 } from 'three'
import { worldFrameOf } from '../../editor/aim.ts'
import { extentOfModel } from '../../editor/bench.ts'
import { sectionAt } from '../../editor/section.ts'
import type { Studio } from '../../editor/studio.ts'
import { diagonalOf } from '../../geometry/box.ts'
import { normalOf } from '../../geometry/planar.ts'
import type { Ray } from '../../geometry/proximity.ts'
import { signOf } from '../../geometry/scalar.ts'
import { addScaled, dot, scale, subtract } from '../../geometry/vector.ts'

/** The cut lies this share of the model's size before a sketch, so that the face under it stays whole. */
const CLEARANCE = 2e-4
const BEFORE_A_SKETCH = 0.6

/** What is cut out of the view: the planes for faces, and for edges one plane and their opacity beyond it. */
export const CUTAWAY = {
  planes: [] as Plane[],
  uniforms: { cutPlane: { value: new Vector4() }, cutOpacity: { value: 1 } },
}

const plane = new Plane()
const [kept, through] = [new Vector3(), new Vector3()]

/** An open sketch is seen through all that lies before it, except while the solid itself is being picked from. */
function sketchCut({ sketch, state, editor, eye }: Studio): Ray | undefined {
  if (!sketch || state.prompt?.on === 'element' || state.prompt?.on === 'part') return undefined
  const { document, system } = editor.state.model
  const frame = worldFrameOf(document, sketch)
  const direction = scale(normalOf(frame), signOf(dot(subtract(eye.position, frame.position), normalOf(frame))))
  return { origin: addScaled(frame.position, direction, CLEARANCE * diagonalOf(extentOfModel(system))), direction }
}

export function cutAway(studio: Studio, toRoom: Matrix4): void {
  const { state, aim } = studio
  const section = state.prompt?.on === 'section' && aim ? sectionAt(aim) : state.section
  const forSketch = sketchCut(studio)
  const cut = forSketch ?? section
  CUTAWAY.planes.length = 0
  CUTAWAY.uniforms.cutOpacity.value = forSketch ? BEFORE_A_SKETCH : Number(!section)
  if (!cut) return
  plane.setFromNormalAndCoplanarPoint(kept.fromArray(cut.direction).negate(), through.fromArray(cut.origin))
  CUTAWAY.planes.push(plane.applyMatrix4(toRoom))
  CUTAWAY.uniforms.cutPlane.value.set(plane.normal.x, plane.normal.y, plane.normal.z, plane.constant)
}
