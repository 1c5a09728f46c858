import { surfaceOf } from '../../collision/surface-samples.ts'
import { cluster, distinct } from '../../geometry/collections.ts'
import { radiusMismatch } from '../../geometry/element.ts'
import { type Range, sum } from '../../geometry/scalar.ts'
import { distance } from '../../geometry/vector.ts'
import { LOOSEST_FIT } from '../rules/alignment.ts'
import type { Situation } from '../situation.ts'
import { TOUCHING } from '../stops.ts'
import { SAME_LINE } from './axis-leads.ts'
import type { Crowding } from './room.ts'
import { areaOf, type FacePair, isPressed, type RoundPair, type Surroundings } from './surroundings.ts'
import { seatedAlike, twinsIn } from './twins.ts'

/** A fillet or an undercut keeps a pin's cylinder up to this share of its radius from its shoulder. */
const RELIEF = 0.25

const most = (values: readonly number[]) => Math.max(0, ...values)
const lengthOf = ([from, to]: Range) => to - from
const isFit = ({ candidate: { a, b } }: RoundPair) => a.hollow !== b.hollow
const isExact = ({ candidate }: RoundPair) => candidate.gap < SAME_LINE

/** How much of their lengths two round faces share after a slide. It is negative if they are apart. */
const engagedAfter = ({ held, other }: RoundPair, slide: number) =>
  Math.min(held[1] + slide, other[1]) - Math.max(held[0] + slide, other[0])

/** The worth of some pairs, with only the best on each axis counted. */
const worthByAxis = (rounds: readonly RoundPair[]) =>
  sum(
    cluster(rounds, (x, y) => distance(x.across, y.across) < 0.01).map((line) => most(line.map(({ worth }) => worth))),
  )

/** Whether two flat faces that meet are a pin's shoulder and the face that its hole opens in. */
function isShoulder({ held, other, candidate: { a, b } }: RoundPair, { level, slide, inwards }: FacePair): boolean {
  const heights = a.hollow
    ? other.map((end) => (level + slide - end) * inwards)
    : held.map((end) => (end - level) * inwards)
  const [root, tip] = [Math.min(...heights), Math.max(...heights)]
  return Math.abs(root) < Math.min(tip, RELIEF * (a.hollow ? b : a).radius)
}

export function roundEvidence(rounds: readonly RoundPair[], slide: number, isSeated: boolean) {
  const exact = rounds.filter(isExact)
  const isHome = (pair: RoundPair) => isFit(pair) && engagedAfter(pair, slide) > TOUCHING
  const isClose = (pair: RoundPair) => engagedAfter(pair, slide) > -pair.candidate.a.radius
  const home = exact.filter(isHome)
  const share = (pair: RoundPair, of: (a: number, b: number) => number) =>
    (pair.worth * engagedAfter(pair, slide)) / of(lengthOf(pair.held), lengthOf(pair.other))
  const endsMeet = ({ held, other }: RoundPair) =>
    held.some((mine) => other.some((theirs) => Math.abs(mine + slide - theirs) < TOUCHING))
  return {
    pinInLine: most(exact.filter(isFit).map(({ worth }) => worth)),
    pinHome: most(home.map(({ worth }) => worth)),
    pinsHome: Math.log1p(worthByAxis(home)),
    pinsThrough: Math.log1p(worthByAxis(rounds.filter(isHome))),
    partsPinned: Math.log1p(distinct(home.map(({ candidate }) => candidate.part)).length),
    shorterEngaged: most(home.map((pair) => share(pair, Math.min))),
    longerEngaged: most(home.map((pair) => share(pair, Math.max))),
    snugness: most(
      exact.filter(isFit).map(({ worth, candidate: { a, b } }) => worth * (1 - radiusMismatch(a, b) / LOOSEST_FIT)),
    ),
    holesInLine: Math.log1p(worthByAxis(exact.filter((pair) => !isFit(pair) && isClose(pair)))),
    endsLevel: isSeated ? Math.log1p(rounds.filter(endsMeet).length) : 0,
  }
}

export function contactEvidence(
  situation: Situation,
  { faces, rounds }: Surroundings,
  meeting: readonly FacePair[],
  slide: number,
) {
  const { parts } = situation.linkage.system
  const own = surfaceOf(parts.get(situation.part)!.body)
  const pressed = faces.filter((pair) => isPressed(pair, slide))
  const [contact, pressing] = [areaOf(meeting), areaOf(pressed)]
  const intoSupport = pressed.filter((pair) => meeting.some(({ candidate }) => candidate.part === pair.candidate.part))
  const cover = ({ area, candidate: { a, b, part } }: FacePair) =>
    Math.min(1, area / Math.min(own.areas.get(a.spans)!, surfaceOf(parts.get(part)!.body).areas.get(b.spans)!))
  const roundsOn = ({ candidate }: FacePair) => rounds.filter((round) => round.candidate.part === candidate.part)
  const alike = most(meeting.map(({ candidate }) => seatedAlike(situation, candidate)))
  return {
    touching: Number(contact > 0),
    contactArea: Math.log1p((100 * contact) / (own.area || 1)),
    faceCovered: most(meeting.map(cover)),
    supports: Math.log1p(distinct(meeting.map(({ candidate }) => candidate.part)).length),
    clamped: Number(distinct(meeting.map(({ inwards }) => inwards)).length > 1),
    supportInLine: Number(meeting.some((pair) => roundsOn(pair).length > 0)),
    shoulder: Number(
      meeting.some((pair) =>
        roundsOn(pair).some(
          (round) => isFit(round) && engagedAfter(round, slide) > TOUCHING && isShoulder(round, pair),
        ),
      ),
    ),
    pressing: pressing / (pressing + contact + 0.01 * own.area || 1),
    // Files often let a part run into a bystander, but seldom into the part that it rests on.
    pressingSupport: Number(areaOf(intoSupport) > 0.02 * contact),
    twinAlike: Number(alike > 0),
    twinsAlike: alike / (twinsIn(situation).length || 1),
  }
}

export const roomEvidence = ({ buried, deep, swallowed }: Crowding) => ({
  buried: Math.sqrt(buried),
  buriedDeep: deep,
  swallowed: Math.log1p(4 * swallowed),
})
