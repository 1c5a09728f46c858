import { retest } from './candidates.ts'
import { amountsTo, deliberate, type Recognition } from './deliberation.ts'
import { emptyProposal, extend, type Proposal, placedIn, type Situation } from './proposal.ts'
import { times } from './settings.ts'
import { proceed, type Work } from './work.ts'

/** What is proposed stays until it is this many tolerances off. */
const HYSTERESIS = 1.5
/** The share of a frame that goes to deliberation, in the microseconds of `Work`. */
const FRAME_BUDGET = 450

/**
 * Keeps a proposal up to date from frame to frame. Between simple parts it decides anew in each; among the many
 * faces of a real assembly a decision takes several frames, while the last one stands and follows the hand.
 */
export class Recogniser {
  proposal: Proposal | undefined
  /** How long the proposal has stood. */
  proposedMs = 0
  /** Whether the proposal was decided since the hand last moved on. */
  current = false
  private pending: { work: Work<Proposal | undefined>; current: boolean } | undefined
  private readonly recognition: Recognition

  constructor(recognition: Recognition) {
    this.recognition = recognition
  }

  reset(): void {
    this.proposal = undefined
    this.pending = undefined
    this.current = false
  }

  /** With `now`, the decision is made afresh and in full, however long it takes. */
  update(situation: Situation, ms: number, movedOn: boolean, now = false): void {
    if (movedOn) this.current = false
    if (movedOn && this.pending) this.pending.current = false
    if (now) this.pending = undefined
    const standing = this.proposal && renew(situation, this.proposal)
    this.proposedMs = standing ? this.proposedMs + ms : 0
    this.proposal = standing

    this.pending ??= {
      work: deliberate(
        situation,
        this.recognition,
        standing?.members.map(({ candidate }) => candidate),
      ),
      current: true,
    }
    const step = proceed(this.pending.work, now ? Infinity : FRAME_BUDGET)
    if (!step.done) return
    this.current = this.pending.current
    this.pending = undefined
    const decided = step.value && renew(situation, step.value)
    if (!decided || (standing && amountsTo(decided, standing))) return
    this.proposal = decided
    this.proposedMs = 0
  }
}

/**
 * The members of an earlier proposal that are still within reach, solved from where the part is now. As when they
 * were chosen, the first is judged from the hand, and the others from where the first puts the part.
 */
function renew(situation: Situation, { members }: Proposal): Proposal | undefined {
  const tolerance = times(situation.tolerance, HYSTERESIS)
  const add = (proposal: Proposal, some: Proposal['members']) => {
    const placed = (id: string) => placedIn(situation, proposal.stance, id)
    const near = some.flatMap(
      ({ candidate }) => retest(candidate, placed(situation.part), placed(candidate.part), tolerance) ?? [],
    )
    return near.length > 0 ? extend(situation, proposal, near) : undefined
  }
  const lead = add(emptyProposal(situation), members.slice(0, 1))
  return lead && (add(lead, members.slice(1)) ?? lead)
}
