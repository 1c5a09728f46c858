import type { Model } from '../evaluation/model.ts'
import { otherSeenFrom } from '../evaluation/others.ts'
import { referenceTo } from '../evaluation/references.ts'
import { drillingsFor } from '../features/linked/matching-holes.ts'
import { mouthsIn } from '../features/linked/mouths.ts'
import { heightsOver, SHALLOWEST } from '../features/linked/pocket.ts'
import { elementsOfType } from '../geometry/body.ts'
import { areWithin, placeBox } from '../geometry/box.ts'
import { distinct, leastBy, sortedBy } from '../geometry/collections.ts'
import type { Element } from '../geometry/element.ts'
import { toWorld } from '../geometry/pose.ts'
import { dot, subtract } from '../geometry/vector.ts'
import { lookUp, withRows } from '../model/document.ts'
import type { FeatureOf } from '../model/feature.ts'
import type { Quantity } from '../model/formulas.ts'
import { broken, linksOf, withLinks } from '../model/links.ts'
import { Refusal } from '../model/refusal.ts'
import { counted } from '../model/wording.ts'
import type { Command } from './command.ts'
import { addFeature } from './features.ts'

/** Features that fit a part to another, and follow it. */

export type HoleOptions = Pick<FeatureOf<'matching-holes'>, 'size' | 'tapped' | 'through'>

/** The flat face of `other` whose screw holes look at a part from nearest, and how far from it they are. */
export function seatOf(model: Model, part: string, other: string, options: Omit<HoleOptions, 'through'>) {
  const { body, pose } = otherSeenFrom(model, part, other)
  const seats = elementsOfType(body, 'plane').flatMap((face) => {
    const mouths = mouthsIn(body, face, pose)
    const drillings = drillingsFor({ ...options, mouths }, model.system.instances.get(part)!.body)
    const gap = Math.min(...drillings.map(({ entry }) => Math.abs(entry)))
    return drillings.length > 0 ? { face, mouths, drillings, gap } : []
  })
  return leastBy(seats, ({ gap }) => gap)
}

/** Gives a part holes that match those in the face by which `other` is seated on it. */
export const matchHoles =
  (part: string, other: string, options: HoleOptions, depth?: Quantity, id?: string): Command =>
  async (context) => {
    const seat = seatOf(context, part, other, options)
    if (!seat) throw new Refusal(`"${other}" has no flat face with screw holes that looks at "${part}". Seat it first.`)
    const face = await referenceTo(context, { instance: other, element: seat.face })
    const link = { instance: other, state: 'following' } as const
    const setup = { type: 'matching-holes', link, face, ...options, mouths: [] } as const
    const outcome = await addFeature(part, setup, depth === undefined ? {} : { depth }, id)(context)
    const { drillings, mouths } = seat
    const left = mouths.length - drillings.length
    return {
      ...outcome,
      summary: `Matched ${counted(drillings.length, 'hole')} of ${other}: ${distinct(drillings.map(({ screw }) => screw)).join(', ')}`,
      warnings:
        left > 0 ? [`Left out ${counted(left, 'hole')} of "${other}": for no screw, or over none of "${part}".`] : [],
    }
  }

/** The flat face of a part that `other` went in by: of those that it passes through, the one that it is furthest out of. */
export function wayIn(model: Model, part: string, other: string): Element | undefined {
  const guest = otherSeenFrom(model, part, other)
  const [bounds, middle] = [placeBox(guest.body.bounds, guest.pose), toWorld(guest.pose, guest.body.centroid)]
  const outOf = ({ origin, direction }: Element) => dot(subtract(middle, origin), direction)
  const crossed = elementsOfType(model.system.instances.get(part)!.body, 'plane').filter((face) => {
    if (!areWithin(face.bounds, bounds, SHALLOWEST)) return false
    const [low, high] = heightsOver(face, guest)
    return low < -SHALLOWEST && high > -SHALLOWEST
  })
  const [best, ...rest] = sortedBy(crossed, (face) => -outOf(face))
  const isRival = (face: Element) =>
    outOf(best!) - outOf(face) < SHALLOWEST && dot(face.direction, best!.direction) < 0.999
  return rest.some(isRival) ? undefined : best
}

/** Cuts a pocket for `other`, which comes out through `face`, or else through the face that it went in by. */
export const cutPocket =
  (
    part: string,
    other: string,
    { face, clearance, id }: { face?: string; clearance?: Quantity; id?: string } = {},
  ): Command =>
  async (context) => {
    const found = wayIn(context, part, other)
    const mouth = face ?? (found && (await referenceTo(context, { instance: part, element: found })))
    if (mouth === undefined)
      throw new Refusal(
        `It is not clear by which face "${other}" went into "${part}". Insert it, or name the face that it comes out through.`,
      )
    const setup = { type: 'pocket', link: { instance: other, state: 'following' }, face: mouth, cutter: [] } as const
    const outcome = await addFeature(part, setup, clearance === undefined ? {} : { clearance }, id)(context)
    return { ...outcome, summary: `Cut a pocket for ${other}` }
  }

/** A feature stops following other parts, and stays as it is. */
export const breakLink =
  (id: string): Command =>
  ({ document }) => {
    const feature = lookUp(document.features, id, 'feature')
    if (linksOf(feature).every(({ state }) => state === 'broken')) throw new Refusal(`"${id}" follows no other part.`)
    return {
      document: withRows(document, { features: [withLinks(feature, broken)] }),
      summary: `Broke the link of ${id}`,
    }
  }
