import { diagonalOf } from '../../geometry/box.ts'
import { cluster, leastBy, sortedBy } from '../../geometry/collections.ts'
import { compose, toWorld, translation, turnAbout } from '../../geometry/pose.ts'
import { aiming, rotate } from '../../geometry/rotation.ts'
import { twistAt } from '../../geometry/twist.ts'
import { dot, negate, perpendiculars, scale, subtract, ZERO } from '../../geometry/vector.ts'
import { type Candidate, pointsAlong } from '../candidates.ts'
import { againstFaces } from '../rules/against.ts'
import { type Arrangement, at, filtered, gather, neighboursOf, placedIn, type Situation } from '../situation.ts'
import { COST, type Work } from '../work.ts'
import type { Lead } from './lead.ts'

/** A lead with the part turned parallel to a flat face. Which pair of faces touch is yet to be chosen. */
export interface FaceLead extends Lead {
  readonly rivals: readonly Candidate[]
}

const sizeOf = ({ a, b }: Candidate) => Math.min(diagonalOf(a.bounds), diagonalOf(b.bounds))

/** The ways of turning the part parallel to nearby flat faces, those of the largest faces first. */
export function* faceLeads(situation: Situation, start: Arrangement): Work<FaceLead[]> {
  const { grip: inPart, reach, tolerance } = situation.gesture
  const { held, moved } = start
  const within = { linear: Math.min(reach.linear, 1.5 * tolerance.linear), angular: reach.angular }
  const others = neighboursOf(situation, start, within.linear)
  const found = filtered(situation, yield* gather(situation, held, others, againstFaces, within))
  const normalOf = ({ b, part }: Candidate) => rotate(placedIn(situation, moved, part).pose.rotation, b.direction)
  const turnOf = (candidate: Candidate) =>
    aiming(rotate(held.pose.rotation, candidate.a.direction), negate(normalOf(candidate)))
  // Faces that point one way, and are tilted alike, are met by one turn.
  const groups = cluster(
    sortedBy(found, (candidate) => -sizeOf(candidate)),
    (x, y) => Math.abs(x.angle - y.angle) < 1e-6 && pointsAlong(x.a.direction, y.a.direction),
  )
  yield found.length * COST.perCandidate
  const graspPoint = toWorld(held.pose, inPart)
  return groups.map((rivals) => {
    const normal = normalOf(rivals[0])
    const squared = compose(turnAbout(graspPoint, turnOf(rivals[0])), held.pose)
    // Turning about a distant grasp point swings a long part's end away from the face, so move it back within reach.
    const { a, b, part } = leastBy(rivals, ({ gap }) => gap)!
    const height = dot(
      subtract(toWorld(squared, a.origin), toWorld(placedIn(situation, moved, part).pose, b.origin)),
      normal,
    )
    const back = Math.abs(height) > reach.linear ? -height : 0
    return {
      held: at(held, compose(translation(scale(normal, back)), squared)),
      moved,
      members: [],
      along: rivals[0].a.direction,
      freedoms: [...perpendiculars(normal).map((slide) => ({ slide, turn: ZERO })), twistAt(graspPoint, ZERO, normal)],
      slides: true,
      rivals,
    }
  })
}
