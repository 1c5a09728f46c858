import type { IconName } from '../icons/icons.ts'
import type { RecognitionMode } from '../recognition/modes.ts'
import type { Modes } from '../studio/state/modes.ts'
import type { Studio } from '../studio/studio.ts'
import { buttons, type Entry, heading, type Page } from './menu.ts'

type Choice<Value> = readonly [Value, label: string, IconName, hint: string]

const TARGETS: readonly Choice<Modes['grasps']>[] = [
  ['part', 'Part', 'Hand', 'Grasp a whole part to move it.'],
  ['feature', 'Feature', 'LocateFixed', 'Grasp a hole or a boss to slide it within its part.'],
  ['face', 'Resize', 'Scaling', 'Grasp a face of a shape to change its size.'],
]

const OPERATIONS: readonly Choice<RecognitionMode>[] = [
  ['automatic', 'Auto', 'Magnet', 'Recognise contact and alignment.'],
  ['placement', 'Place', 'ArrowDownToLine', 'Recognise contact only.'],
  ['alignment', 'Align', 'AlignStartVertical', 'Recognise flush faces and common axes only.'],
  ['distance', 'Distance', 'RulerDimensionLine', 'Keep a distance from the nearest parallel face or line.'],
  ['insertion', 'Insert', 'ArrowDownToDot', 'Push a placed part into what it stands on.'],
  ['parallel', 'Parallel', 'Equal', 'Recognise parallel faces and lines.'],
  ['perpendicular', 'Perpendicular', 'Perpendicular', 'Recognise perpendicular faces and lines.'],
  ['shared-edge', 'Edges', 'Combine', 'Join two straight edges, or two circles, as a hinge.'],
]

/** The narrower forms of an operation, offered while it is chosen. */
const VARIANTS: Partial<Record<RecognitionMode, readonly Choice<RecognitionMode>[]>> = {
  alignment: [
    ['face-alignment', 'Faces', 'Square', 'Align faces only.'],
    ['line-alignment', 'Lines', 'Slash', 'Align axes and edges only.'],
  ],
  distance: [
    ['face-distance', 'Face-face', 'Square', 'Measure between two faces.'],
    ['face-line-distance', 'Face-line', 'SquareSlash', 'Measure from an axis or edge to a face.'],
    ['line-distance', 'Line-line', 'Slash', 'Measure between axes and edges.'],
  ],
}

const SWITCHES = [
  ['loosen', 'Loosen', 'Unlink', 'In the next grasp, pull the part free of its constraints.'],
  ['stopAtContact', 'Solid', 'BrickWall', 'Stop a part where it meets another.'],
  ['equalRadii', 'Exact fits', 'CircleEqual', 'Centre only pins and holes of equal radius.'],
] as const

const entry = (
  studio: Studio,
  [, label, icon, hint]: Choice<unknown>,
  active: boolean,
  change: Partial<Modes>,
): Entry => ({
  label,
  icon,
  hint,
  active,
  run() {
    studio.modes.set(change)
    studio.say(hint)
  },
})

export const graspPage: Page = {
  id: 'grasp',
  title: 'Grasp',
  icon: 'Hand',
  rows(studio) {
    const { modes } = studio.state
    const family =
      OPERATIONS.find(([name]) => VARIANTS[name]?.some(([variant]) => variant === modes.operation))?.[0] ??
      modes.operation
    const operation = (choice: Choice<RecognitionMode>) =>
      entry(studio, choice, choice[0] === modes.operation || choice[0] === family, {
        operation: choice[0],
        grasps: modes.grasps === 'face' ? 'part' : modes.grasps,
      })
    const variants = VARIANTS[family]
    return [
      heading('Take hold of'),
      buttons(...TARGETS.map((choice) => entry(studio, choice, modes.grasps === choice[0], { grasps: choice[0] }))),
      heading('Recognise'),
      buttons(...OPERATIONS.map(operation)),
      ...(variants ? [heading('Only'), buttons(...variants.map(operation))] : []),
      heading('Options'),
      buttons(...SWITCHES.map((choice) => entry(studio, choice, modes[choice[0]], { [choice[0]]: !modes[choice[0]] }))),
    ]
  },
}
