import type { StudioState } from '../../studio/state/state.ts'

const LIGHT = {
  zenith: '#aeb8c4',
  horizon: '#d6dce3',
  floor: '#bcc4cd',
  bench: '#e6e9ed',
  grid: '#9aa6b3',
  panel: '#f9fafb',
  tile: '#e9edf2',
  line: '#d3dae2',
  ink: '#1d2733',
  muted: '#566473',
  /** The accent as text, and as a tint behind text. */
  link: '#1c5cc6',
  highlight: '#d8e5fa',
  fault: '#b52723',
  faultTint: '#fdeceb',
  warningTint: '#fdf3e1',
  success: '#0f7a50',
}

/** The colours of the surroundings, the page and the wrist menu. */
export type Palette = Readonly<typeof LIGHT>

const DARK: Palette = {
  zenith: '#111419',
  horizon: '#2b323c',
  floor: '#1d2229',
  bench: '#434b57',
  grid: '#788597',
  panel: '#1c2128',
  tile: '#2b323c',
  line: '#39424e',
  ink: '#e6eaf0',
  muted: '#a3afbd',
  link: '#8db8ff',
  highlight: '#263d61',
  fault: '#ff938d',
  faultTint: '#452123',
  warningTint: '#40331a',
  success: '#5ccf9e',
}

export const PALETTES = { light: LIGHT, dark: DARK }

export const themeOf = ({ preferences: { theme }, device }: StudioState): keyof typeof PALETTES =>
  theme === 'system' ? device.systemTheme : theme

export const paletteOf = (state: StudioState): Palette => PALETTES[themeOf(state)]
