import { regionsFor } from '../features/sweeps/profile.ts'
import { FEATURES, type FeatureType } from '../features/table.ts'
import { type Element, isEdge } from '../geometry/element.ts'
import { SKETCH_DIMENSIONS } from '../model/sketch.ts'
import type { Aim } from '../studio/aiming/aim.ts'
import type { Studio } from '../studio/studio.ts'
import { withPick } from '../tools/picked-first.ts'
import { shape } from '../tools/shaping.ts'
import { startSketch } from '../tools/sketch-plane.ts'
import { closeSketch, relatePicked } from '../tools/sketching.ts'
import { shapeEntries } from './add-page.ts'
import type { Entry } from './menu.ts'
import { commonShapeTiles } from './sketch-tiles.ts'

/** What is worth doing with each sort of element. */
function featuresFor(element: Element): readonly FeatureType[] {
  if (isEdge(element)) return ['fillet', 'chamfer']
  if (element.type === 'plane') return ['hole', 'move-face', 'fillet', 'chamfer', 'shell']
  if (element.type !== 'cylinder') return ['fillet', 'remove-faces', 'mirror']
  return [
    'diameter',
    element.hollow ? 'thread' : 'hole',
    'circular-pattern',
    'linear-pattern',
    'mirror',
    'remove-faces',
  ]
}

function featureEntry(studio: Studio, type: FeatureType, aim: Aim): Entry {
  const { label, icon, hint } = FEATURES[type]
  const preset = () => aim.region && { regions: regionsFor(studio.selection.sketch!, aim.region.cell) }
  return { label, icon, hint, run: () => withPick(studio, aim, () => shape(studio, type, preset())) }
}

const sketchEntry = (studio: Studio, on: Aim | 'XY'): Entry => ({
  label: 'Sketch',
  icon: 'PencilRuler',
  hint: 'Draw here.',
  run: () => withPick(studio, on, () => startSketch(studio)),
})

function inSketch(studio: Studio, aim: Aim | undefined): Entry[] {
  const finish: Entry = { label: 'Finish', icon: 'Check', run: () => closeSketch(studio) }
  if (aim?.item) {
    const run = () => withPick(studio, aim, () => relatePicked(studio, SKETCH_DIMENSIONS))
    return [{ label: 'Dimension', icon: 'RulerDimensionLine', run }, finish]
  }
  const shapes = commonShapeTiles(studio)
  if (!aim?.region) return [...shapes.slice(0, 5), finish]
  return [featureEntry(studio, 'extrude', aim), featureEntry(studio, 'revolve', aim), ...shapes.slice(0, 3), finish]
}

/** The few things to do with what has been picked: at most six. On nothing, they are ways to start a part. */
export function offersFor(studio: Studio, aim: Aim | undefined): Entry[] {
  const { explosion, replaying } = studio.state.view
  // A tool would put the parts back, and the pointer would then be on something else.
  if (explosion > 0 || replaying || studio.selection.sculpt || aim?.handle) return []
  if (studio.selection.sketch) return inSketch(studio, aim)
  if (!aim) return [sketchEntry(studio, 'XY'), ...shapeEntries(studio).slice(0, 3)]
  if (!aim.element) return []
  const features = featuresFor(aim.element).map((type) => featureEntry(studio, type, aim))
  return aim.element.type === 'plane' ? [sketchEntry(studio, aim), ...features] : features
}
