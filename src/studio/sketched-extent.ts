import { extentOfModel } from '../evaluation/bench.ts'
import type { Model } from '../evaluation/model.ts'
import { type Box, placeBox, uniteAll } from '../geometry/box.ts'
import { compose } from '../geometry/pose.ts'
import { boxOf } from '../geometry/stroke.ts'
import { activeFeatures, partOf } from '../model/document.ts'
import { profileStrokesOf } from '../sketch/profile-strokes.ts'

/** The box round the model, with the `open` sketch and those of the parts that have no solid yet. */
export function sketchedExtentOf({ document, system }: Model, open: string | undefined): Box {
  const parts = [...system.instances.values()]
  const drawn = parts.flatMap(({ id, pose, body }) =>
    activeFeatures(document, partOf(document, id)).flatMap((feature) =>
      feature.type === 'sketch' && (feature.id === open || body.faces === 0)
        ? profileStrokesOf(feature.drawing).map((stroke) => placeBox(boxOf(stroke), compose(pose, feature.frame)))
        : [],
    ),
  )
  const isAllDrawn = drawn.length > 0 && parts.every(({ body }) => body.faces === 0)
  return uniteAll(isAllDrawn ? drawn : [extentOfModel(system), ...drawn])
}
