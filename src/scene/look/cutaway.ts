import { type Matrix4, Plane, Vector3, Vector4 } from 'three'
import { extentOfModel } from '../../evaluation/bench.ts'
import { diagonalOf } from '../../geometry/box.ts'
import { normalOf } from '../../geometry/planar.ts'
import type { Ray } from '../../geometry/proximity.ts'
import { signOf } from '../../geometry/scalar.ts'
import { addScaled, dot, scale, subtract } from '../../geometry/vector.ts'
import { worldFrameOf } from '../../studio/aiming/aim.ts'
import { sectionAt } from '../../studio/aiming/section.ts'
import type { Studio } from '../../studio/studio.ts'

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
function sketchCut({ selection: { sketch }, state, editor, eye }: Studio): Ray | undefined {
  if (!sketch || state.dialogue.prompt?.on === 'element' || state.dialogue.prompt?.on === 'part') return undefined
  const { document, system } = editor.state.model
  const frame = worldFrameOf(document, sketch)
  const direction = scale(normalOf(frame), signOf(dot(subtract(eye.position, frame.position), normalOf(frame))))
  return { origin: addScaled(frame.position, direction, CLEARANCE * diagonalOf(extentOfModel(system))), direction }
}

export function cutAway(studio: Studio, toRoom: Matrix4): void {
  const { state, aim } = studio
  const section = state.dialogue.prompt?.on === 'section' && aim ? sectionAt(aim) : state.view.section
  const forSketch = sketchCut(studio)
  const cut = forSketch ?? section
  CUTAWAY.planes.length = 0
  CUTAWAY.uniforms.cutOpacity.value = forSketch ? BEFORE_A_SKETCH : Number(!section)
  if (!cut) return
  plane.setFromNormalAndCoplanarPoint(kept.fromArray(cut.direction).negate(), through.fromArray(cut.origin))
  CUTAWAY.planes.push(plane.applyMatrix4(toRoom))
  CUTAWAY.uniforms.cutPlane.value.set(plane.normal.x, plane.normal.y, plane.normal.z, plane.constant)
}
