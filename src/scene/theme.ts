/** The colours of the studio, in the scene and on the wrist menu. The page's style sheet has the same. */
export const THEME = {
  sky: '#e9edf1',
  floor: '#dde2e7',
  bench: '#f6f7f9',
  gridMinor: '#dfe4e9',
  gridMajor: '#c3cbd4',
  edge: '#27313c',
  selectedEdge: '#12429a',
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
