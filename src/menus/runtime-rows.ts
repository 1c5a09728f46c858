import { counted } from '../model/wording.ts'
import type { InputReport, SessionReport, WebglReport } from '../studio/runtime-report.ts'
import { heading, note, type Row, reading } from './menu.ts'

const listed = (parts: readonly (string | false | undefined)[]) => parts.filter(Boolean).join(', ') || 'None'
const rounded = (value: number) => Number(value.toFixed(2))

function inputRows({ handedness, targetRayMode, profiles, joints, gamepad, haptics }: InputReport): Row[] {
  const abilities = [
    joints > 0 && counted(joints, 'joint'),
    gamepad && `${gamepad.mapping || 'unmapped'}, ${counted(gamepad.buttons, 'button')}, ${gamepad.axes} axes`,
    haptics && 'haptics',
  ]
  return [
    reading(joints > 0 ? 'Hand' : 'Pointer', `Input: ${handedness}, ${targetRayMode}`, listed(abilities)),
    note(`Profiles: ${listed(profiles)}`),
  ]
}

export function sessionRows(session: SessionReport): Row[] {
  const { ended, failure, features, frameRate, supportedFrameRates, layer, scale, foveation, inputs } = session
  const rates = [
    frameRate ? `${rounded(frameRate)} Hz` : 'This browser does not tell',
    supportedFrameRates.length > 0 && `of ${listed(supportedFrameRates.map((rate) => String(rounded(rate))))}`,
  ]
  const picture = [
    scale && `scale ${rounded(scale.framebuffer)}, viewport ${rounded(scale.viewport)}`,
    foveation === undefined ? 'no foveation' : `foveation ${rounded(foveation)}`,
  ]
  return [
    heading(ended ? 'Last session' : 'Session'),
    ...(failure ? [note(`It could not start: ${failure}.`)] : []),
    reading('Settings', 'Features', listed(features)),
    reading('Timer', 'Frame rate', listed(rates)),
    ...(layer
      ? [
          reading('Layers', 'Layer', `${layer.kind}, ${layer.width} × ${layer.height}`),
          reading('Focus', 'Picture', listed(picture)),
        ]
      : []),
    ...inputs.flatMap(inputRows),
  ]
}

/** The wrist menu cannot part one row between two sheets, so a long list is given as many short ones. */
function notesOf(names: readonly string[]): Row[] {
  const each = 3
  return Array.from({ length: Math.ceil(names.length / each) }, (_, index) =>
    note(listed(names.slice(index * each, (index + 1) * each))),
  )
}

export const webglRows = ({ attributes, extensions }: WebglReport): Row[] => [
  heading('WebGL attributes'),
  ...notesOf(Object.entries(attributes).map(([attribute, value]) => `${attribute}: ${String(value)}`)),
  heading('WebGL extensions'),
  ...notesOf(extensions),
]
