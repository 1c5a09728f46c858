import { textIn, type Words } from './words.ts'

/** A tile of the menu. With `on`, it is a switch that is to end up so. */
export interface TileWish {
  readonly label: string
  readonly page?: string
  readonly on?: boolean
}

const SIDE = '(front|back|rear|left|right|top|bottom|above|below|behind|isometric|iso)'
const SIDES = new Map(Object.entries({ rear: 'back', behind: 'back', above: 'top', below: 'bottom', iso: 'isometric' }))
const SHOW = '(?:(?:show me|show|give me|go to|switch to|change to|set the view to|turn on|make) )?(?:(?:the|an?) )?'
const MODEL = '(?: (?:it|everything|all|the (?:view|model|assembly)))?'

const VIEWS: readonly (readonly [string, Omit<TileWish, 'label'> & { label?: string }])[] = [
  [`${SHOW}${SIDE}(?: side)?(?: view)?`, { page: 'view' }],
  [`(?:look|view|show|see)(?: me)?(?: at)?${MODEL}(?: from)?(?: the)? ${SIDE}(?: side)?`, { page: 'view' }],
  [
    `(?:zoom to fit|fit${MODEL}(?: (?:in|into|to|on)(?: the)? (?:view|screen))?(?<!^fit it)|fit view|zoom (?:to )?(?:all|extents)|frame${MODEL})`,
    { label: 'fit', page: 'view' },
  ],
  [`(?:explode${MODEL}|${SHOW}exploded view)`, { label: 'explode', page: 'service', on: true }],
  [
    `(?:(?:unexplode|collapse|implode|reassemble)${MODEL}|stop exploding)`,
    { label: 'explode', page: 'service', on: false },
  ],
  [`${SHOW}(?:cross[ -])?section(?: view)?${MODEL}`, { label: 'section', page: 'view', on: true }],
  [
    '(?:hide|close|remove|clear|end|turn off) (?:the )?section(?: view)?',
    { label: 'section', page: 'view', on: false },
  ],
  [`${SHOW}orthographic(?: view)?`, { label: 'orthographic', page: 'view', on: true }],
  [`${SHOW}perspective(?: view)?`, { label: 'orthographic', page: 'view', on: false }],
]

/** The tile that a clause about the view stands for. */
export function viewIn(words: Words): TileWish | undefined {
  for (const [pattern, tile] of VIEWS) {
    const found = words.find(`^${pattern}$`)
    if (found) return { label: SIDES.get(textIn(found[1])) ?? textIn(found[1]), ...tile }
  }
  return undefined
}

/** The tiles that a sentence may be naming by their labels, the most literal reading first. */
export function tilesNamedBy(sentence: string): TileWish[] {
  const [, text = '', page] = /^(.*?)(?: on the (\w+) page)?$/s.exec(sentence.toLowerCase()) ?? []
  const [, before, switched, after] =
    /^(?:(?:turn|switch) (on|off) |(?:turn|switch) )?(?:the )?(.+?)(?: (on|off))?$/.exec(text) ?? []
  const state = before ?? after
  const pressed = text
    .replace(/^(press|click|choose|use|start|open|go to|run) (the |an? )?/, '')
    .replace(/ (button|tile|tool|page)$/, '')
  return [
    { label: text, page },
    { label: pressed, page },
    ...(state && switched ? [{ label: switched, page, on: state === 'on' }] : []),
  ]
}
