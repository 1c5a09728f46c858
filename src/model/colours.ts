import type { Mesh } from '../geometry/body.ts'
import { append } from '../geometry/collections.ts'
import type { Span } from '../geometry/element.ts'
import { unparted } from '../geometry/element-id.ts'
import { Refusal } from './refusal.ts'

/** Colours are sRGB, as `#rrggbb`. */
export interface Paint {
  readonly colour?: string
  /** The faces that have a colour other than the part's, by their ids. */
  readonly faceColours?: Readonly<Record<string, string>>
}

/** Muted enough for highlights to stand out on. */
const DEFAULT_COLOURS = ['#a9bccf', '#c9bba4', '#a9c4b4', '#c2b1c6', '#b9bfc6', '#d0b3a8', '#a5c3c9']

/** A part that has no colour of its own gets one by its id, always the same. */
export const colourOf = ({ id = '', colour }: Paint & { readonly id?: string }): string =>
  colour ??
  DEFAULT_COLOURS[
    id.split('').reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % 9973, 0) % DEFAULT_COLOURS.length
  ]!

/** The colour of a face that goes by these ids, if it has one of its own. */
export const faceColourOf = ({ faceColours = {} }: Paint, ids: readonly string[]): string | undefined =>
  ids
    .map(unparted)
    .map((id) => (Object.hasOwn(faceColours, id) ? faceColours[id] : undefined))
    .find(Boolean)

export function spansByColour({ patches }: Mesh, paint: Paint): Map<string, Span[]> {
  const spans = new Map<string, Span[]>()
  for (const { ids, span } of patches) append(spans, faceColourOf(paint, ids) ?? colourOf(paint), span)
  return spans
}

export function checkedColour(colour: string): string {
  if (!/^#[\da-f]{6}$/i.test(colour)) throw new Refusal(`A colour is written like #3a7bd5, not "${colour}".`)
  return colour.toLowerCase()
}
