import { setUnit } from '../commands/values.ts'
import { clamp, type Range, roundTo } from '../geometry/scalar.ts'
import type { IconName } from '../icons/icons.ts'
import { numberOf } from '../model/formulas.ts'
import { formatNumber } from '../model/wording.ts'
import { BENCH_LIFTS, EYE_SEPARATIONS } from '../studio/state/preferences.ts'
import type { Studio } from '../studio/studio.ts'
import { buttons, type Entry, heading, type Page, type Row, type ValueRow } from './menu.ts'

const SWITCHES = [
  ['standing', 'Standing', 'PersonStanding', 'Put the bench at the height of your elbows, not of a desk.'],
  ['precise', 'Precision', 'Crosshair', 'What you hold moves a quarter as far as your hand.'],
  ['autoView', 'Auto view', 'Focus', 'Bring a sketch before you, and enlarge a small part.'],
  ['legends', 'Labels', 'Tags', 'Show what the buttons do, beside each controller.'],
] as const satisfies readonly (readonly [string, string, IconName, string])[]

const THEMES = [
  ['system', 'System', 'SunMoon', 'Dark or light, as this device is set.'],
  ['light', 'Light', 'Sun', 'A light studio and page.'],
  ['dark', 'Dark', 'Moon', 'A dark studio and page.'],
] as const satisfies readonly (readonly [string, string, IconName, string])[]

const DIALS = {
  benchLift: { label: 'Raise the bench', unit: 'mm', range: BENCH_LIFTS, step: 25 },
  eyeSeparation: { label: 'Eye separation', unit: '%', range: EYE_SEPARATIONS, step: 0.3 },
} satisfies Record<string, { label: string; unit: string; range: Range; step: number }>

function dial(studio: Studio, name: keyof typeof DIALS): ValueRow {
  const { label, unit, range, step } = DIALS[name]
  const set = (value: number) => studio.preferences.set({ [name]: clamp(roundTo(value, 0.01), range) })
  return {
    type: 'value',
    label,
    unit,
    text: formatNumber(studio.state.preferences[name], 2),
    submit: (text) => set(numberOf(studio.editor.state.model.document, text)),
    step: (steps) => set(studio.state.preferences[name] + steps * step),
  }
}

async function setOnDesk(studio: Studio): Promise<void> {
  const { point } = await studio.ask({ on: 'room', message: 'Touch the desk, and pull the trigger or pinch' })
  studio.frameModel({ onto: point })
}

function headsetRows(studio: Studio): Row[] {
  const { state } = studio
  const worn: Entry[] = [
    {
      label: 'On desk',
      icon: 'LampDesk',
      hint: 'Move the bench to a place that you touch.',
      run: () => setOnDesk(studio),
    },
    { label: 'Leave', icon: 'LogOut', hint: 'Go back to the page.', run: studio.host.leaveHeadset },
  ]
  return [
    heading('In the headset'),
    buttons(
      {
        label: 'Left hand',
        icon: 'Hand',
        active: state.preferences.mainHand === 'left',
        hint: 'Point with the left hand, and wear the menu on the right.',
        run: () => studio.preferences.set({ mainHand: state.preferences.mainHand === 'left' ? 'right' : 'left' }),
      },
      ...SWITCHES.map(([name, label, icon, hint]) => ({
        label,
        icon,
        hint,
        active: state.preferences[name],
        run: () => studio.preferences.set({ [name]: !state.preferences[name] }),
      })),
      ...(state.device.immersion ? worn : []),
    ),
    dial(studio, 'benchLift'),
  ]
}

export const setupPage: Page = {
  id: 'setup',
  title: 'Setup',
  icon: 'Settings',
  rows(studio) {
    const { unit } = studio.editor.state.model.document
    return [
      heading('This model'),
      buttons({
        label: 'Inches',
        icon: 'Ruler',
        active: unit === 'in',
        hint: 'Show, type and export lengths in inches.',
        run: () => studio.run(setUnit(unit === 'in' ? 'mm' : 'in')),
      }),
      ...headsetRows(studio),
      heading('Theme'),
      buttons(
        ...THEMES.map(([theme, label, icon, hint]) => ({
          label,
          icon,
          hint,
          active: studio.state.preferences.theme === theme,
          run: () => studio.preferences.set({ theme }),
        })),
      ),
      ...(studio.state.device.immersion ? [] : [heading('Stereo preview'), dial(studio, 'eyeSeparation')]),
    ]
  },
}
