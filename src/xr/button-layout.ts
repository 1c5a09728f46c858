export type Button = 'trigger' | 'grip' | 'lower' | 'upper'

/** How one make of controller gives Mortise its four buttons and one stick. */
export interface ButtonLayout {
  readonly isDown: (pad: Gamepad, button: Button) => boolean
  /** From −1, pulled back, to 1, pushed forward. */
  readonly stick: (pad: Gamepad) => number
  /** What the lower and upper buttons and the stick are called. */
  readonly names: (side: 'left' | 'right') => readonly [lower: string, upper: string, stick: string]
}

/** Indices in the `xr-standard` gamepad mapping. */
const [TRIGGER, GRIP, PAD, STICK, FIRST_FACE, SECOND_FACE] = [0, 1, 2, 3, 4, 5]
const isPressed = (pad: Gamepad, index: number) => pad.buttons[index]?.pressed ?? false

const withStick = (upper: number, names: ButtonLayout['names']): ButtonLayout => {
  const indices = { trigger: TRIGGER, grip: GRIP, lower: FIRST_FACE, upper }
  return { isDown: (pad, button) => isPressed(pad, indices[button]), stick: ({ axes }) => -(axes[3] ?? 0), names }
}

const QUEST = withStick(SECOND_FACE, (side) => (side === 'left' ? ['X', 'Y', 'Stick'] : ['A', 'B', 'Stick']))
/** Browsers do not pass on its B button. */
const INDEX = withStick(STICK, () => ['A', 'Stick click', 'Stick'])

function quarterPressed(pad: Gamepad): Button | 'up' | 'down' | undefined {
  const [x = 0, y = 0] = pad.axes
  if (!isPressed(pad, PAD)) return undefined
  return Math.abs(x) > Math.abs(y) ? (x < 0 ? 'lower' : 'upper') : y < 0 ? 'up' : 'down'
}

/** It has only a touchpad, whose quarters are pressed. A thumb that rests on it does nothing. */
const VIVE: ButtonLayout = {
  isDown: (pad, button) =>
    button === 'trigger' || button === 'grip'
      ? isPressed(pad, button === 'trigger' ? TRIGGER : GRIP)
      : quarterPressed(pad) === button,
  stick: (pad) => Number(quarterPressed(pad) === 'up') - Number(quarterPressed(pad) === 'down'),
  names: () => ['Pad left', 'Pad right', 'Pad up, down'],
}

/** Chosen by the number of buttons and not by the profile, so that an unknown make still works. */
export const layoutOf = ({ buttons }: Gamepad): ButtonLayout =>
  buttons.length > SECOND_FACE ? QUEST : buttons.length > FIRST_FACE ? INDEX : VIVE
