/** The colours of the cues. Each shows on a pale part and on either palette's bench, and carries white text. */
export const THEME = {
  edge: '#1c242e',
  /** For parts that are too dark to show the usual one. */
  paleEdge: '#8794a3',
  selectedEdge: '#1650b8',
  ink: '#1d2733',
  muted: '#667585',
  faint: '#b4bec9',
  accent: '#286fdd',
  proposal: '#e8850c',
  made: '#138a5b',
  danger: '#d63631',
  axes: ['#d63631', '#138a5b', '#286fdd'],
} as const

export const FONT = 'system-ui, "Segoe UI", Roboto, "Noto Sans", sans-serif'
