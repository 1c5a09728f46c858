import type { Model } from '../evaluation/model.ts'
import { contextOf } from '../evaluation/references.ts'
import { type RecognisedSpot, recogniseSpot } from '../features/spots/recognition.ts'
import type { Aim } from '../studio/aiming/aim.ts'
import { snappingFor } from './sketching.ts'

/** Where a feature would go on the face that is aimed at. The cues show this, and a click takes it. */
export function spotUnder(model: Model, aim: Aim): RecognisedSpot {
  const { tolerance, step } = snappingFor(aim)
  return recogniseSpot(contextOf(model, aim.part!), aim.element!, aim.at!, { reach: tolerance.linear / 2, step })
}
