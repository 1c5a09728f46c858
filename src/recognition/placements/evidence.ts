import { surfaceOf } from '../../collision/surface-samples.ts'
import { cluster, distinct, groupBy } from '../../geometry/collections.ts'
import { radiusMismatch } from '../../geometry/element.ts'
import type { Range } from '../../geometry/scalar.ts'
import { distance } from '../../geometry/vector.ts'
import { LOOSEST_FIT } from '../rules/alignment.ts'
import type { Situation } from '../situation.ts'
import { TOUCHING } from '../stops.ts'
import { SAME_LINE, wholenessOf } from './like-axes.ts'
import type { Crowding } from './room.ts'
import { areaOf, type FacePair, isPressed, type RoundPair, type Surroundings } from './surroundings.ts'
import { seatedAlike, twinsIn } from './twins.ts'

const most = <Item>(items: readonly Item[], value: (item: Item) => number) =>
  items.reduce((best, item) => Math.max(best, value(item)), 0)
const lengthOf = (range: Range) => range[1] - range[0]
const isFit = ({ candidate: { a, b } }: RoundPair) => a.hollow !== b.hollow
const partOf = ({ candidate }: FacePair | RoundPair) => candidate.part

/** log(1 + n) of the number of groups, so that each further one adds less. A group is weighted by its best pair. */
function tally(groups: Iterable<readonly RoundPair[]>): number {
  let total = 0
  for (const group of groups) total += most(group, ({ worth }) => wholenessOf(worth))
  return Math.log1p(total)
}

const byAxis = (rounds: readonly RoundPair[]) => cluster(rounds, (x, y) => distance(x.across, y.across) < 0.01)

/** How much of their lengths two round faces share after a slide. It is negative if they are apart. */
const engagedAfter = ({ held, other }: RoundPair, slide: number) =>
  Math.min(held[1] + slide, other[1]) - Math.max(held[0] + slide, other[0])

function endsMeet({ held, other }: RoundPair, slide: number): boolean {
  for (let ends = 0; ends < 4; ends++) if (Math.abs(held[ends & 1]! + slide - other[ends >> 1]!) < TOUCHING) return true
  return false
}

/** Evidence from round faces: pins that are inside holes that fit, and holes in line. */
export function roundEvidence(rounds: readonly RoundPair[], slide: number, isSeated: boolean) {
  const exact = rounds.filter(({ candidate }) => candidate.gap < SAME_LINE)
  const fits = exact.filter(isFit)
  const home = fits.filter((pair) => engagedAfter(pair, slide) > TOUCHING)
  return {
    pinsHome: tally(byAxis(home)),
    partsPinned: tally(groupBy(home, partOf).values()),
    engagement: most(
      home,
      (pair) => (pair.worth * engagedAfter(pair, slide)) / Math.min(lengthOf(pair.held), lengthOf(pair.other)),
    ),
    snugness: most(fits, ({ worth, candidate: { a, b } }) => worth * (1 - radiusMismatch(a, b) / LOOSEST_FIT)),
    holesInLine: tally(
      byAxis(exact.filter((pair) => !isFit(pair) && engagedAfter(pair, slide) > -pair.candidate.a.radius)),
    ),
    endsLevel: isSeated ? tally(rounds.filter((pair) => endsMeet(pair, slide)).map((pair) => [pair])) : 0,
  }
}

/**
 * Evidence from flat faces: contact area, interference, and other instances of the part that are seated the same way.
 */
export function contactEvidence(
  situation: Situation,
  { faces, rounds }: Surroundings,
  meeting: readonly FacePair[],
  slide: number,
) {
  const { area } = surfaceOf(situation.linkage.system.instances.get(situation.part)!.body)
  const supports = distinct(meeting.map(partOf))
  const isOnSupport = (pair: FacePair | RoundPair) => supports.includes(partOf(pair))
  const pressed = faces.filter((pair) => isPressed(pair, slide))
  const [contact, pressing] = [areaOf(meeting), areaOf(pressed)]
  const alike = most(meeting, ({ candidate }) => seatedAlike(situation, candidate))
  return {
    touching: Number(contact > 0),
    contactArea: Math.log1p((100 * contact) / (area || 1)),
    supports: Math.log1p(supports.length),
    clamped: Number(meeting.some(({ inwards }) => inwards !== meeting[0]!.inwards)),
    supportInLine: most(rounds.filter(isOnSupport), ({ worth }) => wholenessOf(worth)),
    pressing: pressing / (pressing + contact + 0.01 * area || 1),
    // Real assemblies often have interference with a nearby part, but seldom with the part that one rests on.
    pressingSupport: Number(areaOf(pressed.filter(isOnSupport)) > 0.02 * contact),
    twinAlike: Number(alike > 0),
    twinsAlike: alike > 0 ? alike / twinsIn(situation).length : 0,
  }
}

export const roomEvidence = ({ buried, deep, swallowed }: Crowding) => ({
  buried: Math.sqrt(buried),
  buriedDeep: deep,
  swallowed: Math.log1p(4 * swallowed),
})
