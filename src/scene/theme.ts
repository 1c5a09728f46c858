/** The colours of the studio, in the scene and on the wrist menu. The page's style sheet has the same. */
export const THEME = {
  sky: '#e9edf1',
  floor: '#dde2e7',
  bench: '#f6f7f9',
  gridMinor: '#dfe4e9',
  gridMajor: '#c3cbd4',
  edge: '#27313c',
  ink: '#1d2733',
  muted: '#5d6b7a',
  panel: '#ffffff',
  tile: '#eef1f5',
  accent: '#1f62d0',
  accentSoft: '#dbe8fc',
  proposal: '#e8850c',
  made: '#138a5b',
  danger: '#d0312d',
  axes: ['#d0312d', '#138a5b', '#1f62d0'],
} as const

export const FONT = 'system-ui, "Segoe UI", Roboto, "Noto Sans", sans-serif'

/** Muted enough for highlights to stand out on. */
const PART_COLOURS = ['#a9bccf', '#c9bba4', '#a9c4b4', '#c2b1c6', '#b9bfc6', '#d0b3a8', '#a5c3c9']

/** The colour of a part that has none of its own: always the same for one id. */
export const colourFor = (id: string): string =>
  PART_COLOURS[
    id.split('').reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % 9973, 0) % PART_COLOURS.length
  ]!
