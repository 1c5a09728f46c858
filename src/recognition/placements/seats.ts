import { cluster, distinct, leastBy, sortedBy } from '../../geometry/collections.ts'
import { compose, toWorld, translation } from '../../geometry/pose.ts'
import { rotate } from '../../geometry/rotation.ts'
import type { Range } from '../../geometry/scalar.ts'
import { velocityAt } from '../../geometry/twist.ts'
import { dot, norm, scale, subtract, ZERO } from '../../geometry/vector.ts'
import { againstFaces } from '../rules/against.ts'
import { filtered, isFree, neighboursOf, type Situation } from '../situation.ts'
import { TOUCHING } from '../stops.ts'
import { COST, type Work } from '../work.ts'
import { contactEvidence, roomEvidence, roundEvidence } from './evidence.ts'
import { deviationsOf } from './hand-error.ts'
import type { Lead } from './lead.ts'
import { type Prospect, weigh } from './prospect.ts'
import { crowdingAfter } from './room.ts'
import { areaOf, type FacePair, isPressed, surroundingsOf } from './surroundings.ts'

interface Seat {
  readonly slide: number
  readonly faces?: FacePair
}

const MOST_SEATS = 6

/** Each slide at which some faces meet, with the largest such pair that the mode and the filters allow. */
function seatsAmong(situation: Situation, faces: readonly FacePair[], handSlide: number): Seat[] {
  if (!situation.operation.rules.includes(againstFaces)) return []
  const allowed = new Set(
    filtered(
      situation,
      faces.map(({ candidate }) => candidate),
    ),
  )
  const { linear } = deviationsOf(situation.gesture)
  const meetings = cluster(
    faces.filter(({ candidate }) => allowed.has(candidate)),
    (x, y) => Math.abs(x.slide - y.slide) < TOUCHING / 4,
  )
  // Inside a housing there are dozens. Keep those near the hand whose interference is small beside their contact area.
  const doubtOf = (meeting: (typeof meetings)[number]) => {
    const [{ slide }] = meeting
    const pressing = areaOf(faces.filter((pair) => isPressed(pair, slide)))
    return ((slide - handSlide) / linear) ** 2 / 2 + 2 * Math.log1p(pressing / areaOf(meeting))
  }
  return sortedBy(meetings, doubtOf)
    .slice(0, MOST_SEATS)
    .map((meeting) => leastBy(meeting, ({ area }) => -area)!)
    .map((pair) => ({ slide: pair.slide, faces: pair }))
}

function playAt(faces: readonly FacePair[], slide: number): Range {
  const ahead = (way: number) =>
    faces.flatMap((pair) => (pair.inwards === way && (pair.slide - slide) * way > -TOUCHING ? pair.slide - slide : []))
  return [Math.max(...ahead(-1)), Math.min(...ahead(1))]
}

/** Whether a solid part can make a `slide` within its `play`, and has room at the end of it. */
const isOpen = (
  { pressing, buriedDeep }: { pressing: number; buriedDeep: number },
  play: Range,
  slide: number,
): boolean => pressing < 0.02 && buriedDeep < 0.02 && slide > play[0] - TOUCHING && slide < play[1] + TOUCHING

function leadEvidence({ gesture }: Situation, { members, freedoms, held, missesFit }: Lead) {
  const [first] = members
  const { linear, angular } = deviationsOf(gesture)
  const centred = first?.kind === 'coaxial' || first?.kind === 'concentric'
  const lever = centred && freedoms.length === 1 ? norm(velocityAt(freedoms[0]!, toWorld(held.pose, gesture.grip))) : 0
  return {
    centred: Number(centred),
    besideFit: Number(missesFit ?? false),
    pattern: Number(members.length > 1),
    // A penalty: the further an axis is from the grasp point, the likelier it is to line up by chance.
    lever: Math.log(Math.hypot(1, (lever * angular) / linear)),
  }
}

/** Scores a lead at each of its seats. One that has constraints of its own is scored without a seat too. */
export function* prospectsOf(situation: Situation, lead: Lead): Work<Prospect[]> {
  const { gesture } = situation
  const { held, along, members, slides } = lead
  const direction = rotate(held.pose.rotation, along)
  const handSlide = dot(subtract(toWorld(gesture.pose, gesture.grip), toWorld(held.pose, gesture.grip)), direction)
  const others = neighboursOf(situation, lead, slides ? gesture.reach.linear : TOUCHING)
  const isCentred = members.length > 0 || !slides || !isFree(situation)
  const surroundings = yield* surroundingsOf(situation, held, others, along, { most: gesture.reach.linear, isCentred })
  const seats: Seat[] = [
    ...(slides ? seatsAmong(situation, surroundings.faces, handSlide) : []),
    ...(members.length > 0 || !slides ? [{ slide: slides ? handSlide : 0 }] : []),
  ]
  if (seats.length === 0) return []
  const crowding = yield* crowdingAfter(
    held,
    others,
    along,
    seats.map(({ slide }) => slide),
    deviationsOf(gesture).linear,
  )

  const prospects: Prospect[] = []
  for (const [index, { slide, faces }] of seats.entries()) {
    // If the slide stays free, any contact is accidental and is no evidence.
    const staysFree = slides && !faces
    const meeting = staysFree ? [] : surroundings.faces.filter((pair) => Math.abs(pair.slide - slide) < TOUCHING)
    const evidence = {
      ...leadEvidence(situation, lead),
      ...roundEvidence(surroundings.rounds, slide, !staysFree),
      ...contactEvidence(situation, surroundings, meeting, slide),
      ...roomEvidence(crowding[index]!),
    }
    if (situation.isSolid && !isOpen(evidence, playAt(surroundings.faces, handSlide), slides ? slide - handSlide : 0))
      continue
    prospects.push({
      spot: lead.spot ?? faces?.spot ?? gesture.grip,
      hasRivalSeats: slides,
      play: staysFree && seats.length > 1 ? playAt(surroundings.faces, slide) : undefined,
      members: faces ? [...members, faces.candidate] : members,
      target: {
        pose: compose(translation(scale(direction, slide)), held.pose),
        freedoms: staysFree ? [{ slide: direction, turn: ZERO }, ...lead.freedoms] : lead.freedoms,
        spread: 1,
      },
      evidence,
      sense: weigh(evidence),
      along,
      seats: distinct(meeting.map(({ inwards }) => inwards)),
    })
    yield COST.weighing + (surroundings.faces.length + surroundings.rounds.length) * COST.perCandidate
  }
  return prospects
}
