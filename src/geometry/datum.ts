import { boxAround } from './box.ts'
import type { Element, Geometry } from './element.ts'
import type { Vec3 } from './vector.ts'

/** An element that is no part of a solid: a datum plane, axis or point, or a point or curve of a sketch. */
export interface Datum extends Element {
  /** The run of points by which it is drawn and picked. A plane's goes round a square. */
  readonly outline: readonly Vec3[]
}

export const isDatumElement = (element: Element): element is Datum => 'outline' in element

export const datumElement = (id: string, form: Geometry, outline: readonly Vec3[]): Datum => ({
  ...form,
  id,
  aliases: [],
  bounds: boxAround(outline),
  spans: [],
  outline,
})

export const datumId = (tag: string): string => `${tag}@datum`

export const sketchItemId = (sketch: string, item: string): string => `${sketch}/${item}@sketch`

/** The tag of the datum feature that a reference means, if it means one. */
export const datumTagOf = (reference: string): string | undefined => /^(.*)@datum$/s.exec(reference)?.[1]

export function sketchItemOf(reference: string): { sketch: string; item: string } | undefined {
  const [, sketch, item] = /^([^/]*)\/(.*)@sketch$/s.exec(reference) ?? []
  return sketch === undefined ? undefined : { sketch, item: item! }
}
