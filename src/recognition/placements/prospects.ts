import { againstFaces } from '../rules/against.ts'
import { concentricSpheres } from '../rules/concentric.ts'
import { type Tolerance, times } from '../settings.ts'
import { at, inHand, type PortOffer, retestAt, type Situation } from '../situation.ts'
import { metered, type Work } from '../work.ts'
import { errorAt, isWithin } from './hand-error.ts'
import { plainLeads, strongLeads } from './leads.ts'
import { likeAxes } from './like-axes.ts'
import { type Prospect, weigh } from './prospect.ts'
import { prospectsOf } from './seats.ts'

/** A hand that only aims a port at another is this many times less exact than one that inserts the part fully. */
export const PORT_SPREAD = 3

/**
 * The work limit for leads, in microseconds: once a convincing prospect is found, and otherwise. Few searches reach it.
 */
const EFFORT = { convinced: 1500, most: 8000 }
/** About the `sense` of a pin that is fully inserted and seated, with no interference. */
const CONVINCING = 18

/**
 * A port connection is scored at its fully inserted pose, but aimed for at the mouth.
 * Ports check for obstacles themselves.
 */
function* portProspect(situation: Situation, ports: PortOffer): Work<Prospect> {
  const { mouth, freedoms, home, along } = ports
  const { held, moved } = inHand(situation)
  const [seated] = yield* prospectsOf(
    { ...situation, isSolid: false },
    {
      held: at(held, home),
      moved,
      members: [],
      along,
      freedoms,
      slides: false,
    },
  )
  // Give a key or a slot the same evidence as a pin in a hole.
  const evidence = { ...seated!.evidence, centred: 1, snugness: 1, engagement: 1, fromMouth: 1 }
  return {
    ...seated!,
    target: { pose: mouth, freedoms, spread: PORT_SPREAD },
    evidence,
    sense: weigh(evidence),
    seats: [1],
    spot: ports.tip,
    ports,
  }
}

/**
 * Whether a prospect is near enough to be proposed by itself: by the papers' rule, or by the error at the grasp point.
 */
function isWithinTolerance(
  situation: Situation,
  { members: [first], target }: Prospect,
  tolerance: Tolerance,
): boolean {
  const hand = inHand(situation)
  if (!first || retestAt(situation, hand, first, tolerance)) return true
  const { gesture } = situation
  return (
    first.rule === likeAxes &&
    isWithin(errorAt(target, gesture), { linear: tolerance.linear, angular: gesture.reach.angular }) &&
    retestAt(situation, { ...hand, held: at(hand.held, target.pose) }, first, tolerance) !== undefined
  )
}

/**
 * Everything that the hand may mean, if any of it is within `slack` tolerances. Contact comes ahead of mere
 * alignment, which is looked for only where there is nothing else.
 */
export function* prospectsAround(situation: Situation, slack = 1): Work<Prospect[]> {
  const { operation, gesture, snap } = situation
  const tolerance = times(gesture.tolerance, slack)
  const balls = operation.rules.filter((rule) => rule === concentricSpheres)
  const prospects: Prospect[] = []
  const meter = { spent: 0 }
  for (const lead of [...(yield* plainLeads(situation, balls)), ...(yield* strongLeads(situation))]) {
    prospects.push(...(yield* metered(prospectsOf(situation, lead), meter)))
    if (meter.spent > (prospects.some(({ sense }) => sense > CONVINCING) ? EFFORT.convinced : EFFORT.most)) break
  }
  for (const ports of snap ? yield* snap(situation) : []) prospects.push(yield* portProspect(situation, ports))
  if (prospects.some((prospect) => isWithinTolerance(situation, prospect, tolerance))) return prospects

  const rest = operation.rules.filter((rule) => rule !== againstFaces && rule !== concentricSpheres)
  const [lead] = yield* plainLeads({ ...situation, gesture: { ...gesture, tolerance } }, rest)
  // An alignment within the tolerance beats a contact beyond it. Only a hole that fits still competes.
  const fits = prospects.filter(({ members }) => members[0]?.rule === likeAxes)
  return lead ? [...fits, ...(yield* prospectsOf(situation, lead))] : []
}
