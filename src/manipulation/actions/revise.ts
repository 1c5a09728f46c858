import { configurationOf } from '../../constraints/configuration.ts'
import { drag, FOR_A_FRAME } from '../../constraints/drag.ts'
import { buildLinkage } from '../../constraints/linkage.ts'
import { placedElements, type ResolvedConstraint } from '../../constraints/system.ts'
import { sharedLength } from '../../geometry/element.ts'
import { compose, invert, toWorld } from '../../geometry/pose.ts'
import { distance } from '../../geometry/vector.ts'
import { areSame, holdAt, type Placement, takenBy } from '../../recognition/placements/placement.ts'
import { type GraspState, poseOfHeld, systemOf } from '../grasp-state.ts'
import type { Bearing, Seeker } from '../seeker.ts'
import { alongInsertion } from './insertion.ts'

/**
 * Until the drop, a confirmation can be revised. The search that led to it continues as if it had not been made, with
 * the part where the hand would then have it.
 */
export interface Provisional {
  readonly seeker: Seeker
  bearing: Bearing
  /** The ids of the constraints that a revision would replace, and the highest `sense` of their placements. */
  readonly ids: Set<string>
  sense: number
  /** What was last worked out about the seeker's proposal. */
  compared?: { readonly placement: Placement; readonly made: GraspState['made']; readonly verdict: Verdict }
}

type Verdict = 'same' | 'poorer' | 'as good' | 'fuller'

/** Margins of `sense`, in log-probability: this much more makes a placement fuller, and this much less, poorer. */
const SENSE = { fuller: 1, rival: 5 }
/** What a radian of the wrist is worth, in millimetres of the hand. */
const TURN_WORTH = 25

export const provisionalIn = ({ made, provisional }: GraspState): ResolvedConstraint[] =>
  made.filter(({ id }) => provisional?.ids.has(id))

function compare(
  placement: Placement,
  { constraints, taken, sense }: Pick<Placement, 'constraints' | 'taken' | 'sense'>,
): Verdict {
  if (placement.sense > sense + SENSE.fuller) return 'fuller'
  if (placement.taken < taken || placement.sense < sense - SENSE.rival) return 'poorer'
  return holdAt(constraints, placement.poseOf) ? 'fuller' : 'as good'
}

/**
 * Whether a placement is past the end of the thread.
 * A hand overshoots when it tightens a nut, and does not intend that.
 */
const isPastThread = ({ screwing }: GraspState, { poseOf }: Placement): boolean =>
  screwing !== undefined &&
  holdAt([screwing.thread], poseOf) &&
  sharedLength(...placedElements(screwing.thread, poseOf)) <= 0

/** How the proposal of the provisional search compares with what has been confirmed. */
export function verdictOf(grasp: GraspState, provisional: Provisional): Verdict | undefined {
  const placement = provisional.seeker.recogniser.proposal
  const { compared, sense } = provisional
  if (!placement) return undefined
  if (compared?.placement === placement && compared.made === grasp.made) return compared.verdict
  const constraints = provisionalIn(grasp)
  const poseOf = (id: string) => grasp.neighbourhood.get(id).pose
  const taken = takenBy(constraints, poseOf, grasp.neighbourhood.get(grasp.part))
  const verdict = areSame(placement, { constraints, poseOf, taken })
    ? 'same'
    : isPastThread(grasp, placement)
      ? 'poorer'
      : compare(placement, { constraints, taken, sense })
  provisional.compared = { placement, made: grasp.made, verdict }
  return verdict
}

/**
 * Whether the provisional search's linkage is stale: another constraint has broken, or another part has been dragged.
 */
function isOutdated(grasp: GraspState, { bearing: { linkage, configuration } }: Provisional, count: number): boolean {
  const { instances, constraints } = linkage.system
  if (constraints.length + count !== grasp.linkage.system.constraints.length) return true
  const limit = grasp.settings.tolerance.linear * grasp.hand.scale
  return grasp.neighbourhood.displaced.some((id) => {
    if (configuration.poses.has(id)) return false
    const [before, now] = [instances.get(id)!, grasp.neighbourhood.get(id)]
    return (
      before.pose !== now.pose &&
      distance(toWorld(before.pose, now.body.bounds.max), toWorld(now.pose, now.body.bounds.max)) > limit
    )
  })
}

/** Takes the provisional search one frame on. It ends once all that it could replace has broken, or a screw is wound. */
export function seekRevision(grasp: GraspState, ms: number, now: boolean): void {
  const { provisional, hand, part } = grasp
  if (!provisional) return
  const revisable = provisionalIn(grasp)
  if (revisable.length === 0 || grasp.screwing?.isWound) return void (grasp.provisional = undefined)
  const { seeker } = provisional
  if (isOutdated(grasp, provisional, revisable.length)) {
    const system = systemOf(grasp)
    const constraints = system.constraints.filter((constraint) => !revisable.includes(constraint))
    const linkage = buildLinkage({ ...system, constraints }, [part], grasp.pinned)
    provisional.bearing = { ...provisional.bearing, linkage, configuration: configurationOf(linkage) }
    seeker.reset()
  }
  const { linkage, configuration, offset } = provisional.bearing
  // In `stop` mode the part may be blocked short of the hand, so search from the hand pose that matches the part.
  const handPose =
    grasp.options.collisions === 'stop' ? compose(poseOfHeld(grasp), invert(grasp.anchors.at(-1)!.offset)) : hand.pose
  const target = alongInsertion(grasp, compose(handPose, offset))
  const dragPoint = { part, point: invert(offset).position, length: TURN_WORTH * hand.scale }
  provisional.bearing = {
    linkage,
    configuration: drag(linkage, configuration, dragPoint, target, now ? undefined : FOR_A_FRAME),
    offset,
  }
  if (hand.movedOn) seeker.lingeredMs = 0
  seeker.update(grasp, provisional.bearing, ms, now)
}
