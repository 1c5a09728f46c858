import { Matrix4, Quaternion, Vector3 } from 'three'
import { worldBounds } from '../collision/neighbourhood.ts'
import { instanceWith } from '../evaluation/feature-path.ts'
import type { Model } from '../evaluation/model.ts'
import { type Box, boxAround, centreOf, extentOf, placeBox, uniteAll } from '../geometry/box.ts'
import { invert, toWorld } from '../geometry/pose.ts'
import { polylineOf } from '../geometry/stroke.ts'
import type { Sketch } from '../model/feature.ts'
import type { Stage } from '../scene/stage.ts'
import { strokeOf } from '../sketch/drawing.ts'
import { worldFrameOf } from '../studio/aiming/aim.ts'

/** In metres from the eyes, and in radians from upright. It then faces them. */
const [AHEAD, BELOW, LEAN] = [0.42, 0.24, 0.6]
/** What is drawn fills about this many millimetres of the room. */
const SIZE = 320
/** Room for a first sketch, in millimetres. */
const BLANK: Box = { min: [-30, -25, 0], max: [75, 70, 0] }

/** Round scales, as on a drawing. Anything that has to be smaller than life is scaled to fit. */
const ZOOMS = [100, 50, 20, 10, 8, 6, 5, 4, 3, 2, 1.5, 1]
export const zoomWithin = (most: number): number => ZOOMS.find((zoom) => zoom <= most) ?? most

/** In the sketch's own frame: what is drawn, and the solid that it is drawn on. */
function sheetOf({ document, system }: Model, sketch: Sketch): Box {
  const { drawing } = sketch
  const part = system.instances.get(instanceWith(document, sketch.id))!
  const drawn = drawing.curves.flatMap((curve) => polylineOf(strokeOf(drawing, curve), 16))
  const boxes = [
    ...(drawn.length > 0 ? [boxAround(drawn.map(([x, y]) => [x, y, 0]))] : []),
    ...(part.body.faces > 0 ? [placeBox(worldBounds(part), invert(worldFrameOf(document, sketch)))] : []),
  ]
  return boxes.length > 0 ? uniteAll(boxes) : BLANK
}

/** Stands a sketch before the designer, who faces along `yaw`, as a drawing board. */
export function standAsBoard(
  stage: Stage,
  model: Model,
  sketch: Sketch,
  head: Matrix4,
  yaw: number,
  zoom?: number,
): void {
  const frame = worldFrameOf(model.document, sketch)
  const sheet = sheetOf(model, sketch)
  const [[x, y], [width, height]] = [centreOf(sheet), extentOf(sheet)]
  const facing = new Matrix4().makeRotationY(yaw)
  const spot = new Vector3(0, -BELOW, -AHEAD).applyMatrix4(facing).add(new Vector3().setFromMatrixPosition(head))
  const board = new Quaternion().setFromRotationMatrix(facing.multiply(new Matrix4().makeRotationX(-LEAN)))
  const rotation = board.multiply(new Quaternion(...frame.rotation).invert())
  stage.hold(toWorld(frame, [x, y, 0]), spot, rotation, zoom ?? zoomWithin(SIZE / Math.max(width, height, 1)))
}
