import { errorOf, posesIn } from '../constraints/system.ts'
import { leastBy } from '../geometry/collections.ts'
import { type Candidate, pointsAlong, type Search, sameCandidate, searchTrees } from './candidates.ts'
import type { Filter } from './filters.ts'
import type { Operation } from './operations.ts'
import {
  couldExtend,
  EXACTLY,
  emptyProposal,
  extend,
  freedomLeft,
  holdsIn,
  isEngaged,
  type Proposal,
  placedIn,
  type Situation,
  solveWith,
} from './proposal.ts'
import { RANK } from './rules/rule.ts'
import { chooseSeat } from './seat.ts'
import { COST, type Work } from './work.ts'

export interface Recognition {
  readonly operation: Operation
  readonly filters: readonly Filter[]
  readonly search?: Search
}

interface Context extends Required<Recognition> {
  readonly situation: Situation
  /** What is proposed already. It counts as `INCUMBENT_LEAD` tolerances closer, so that a proposal never flickers. */
  readonly incumbents: readonly Candidate[]
}

const INCUMBENT_LEAD = 0.3
/** How many different pins or holes are followed through to their seats before one is chosen. */
const MOST_LEADS = 3
const MOST_TRIALS = 24
const MOST_CHECKS = 600
/** Weights against one tolerance of closeness: of having nothing to sit on, and of each doubling of the fits that hold. */
const UNSEATED = 1
const AGREEMENT = 0.25
/** Any one pin can be centred in a hole, but a second on another axis fits only by design. */
const PATTERN = 0.5

const ranksAsFit = ({ rank }: Candidate) => rank < RANK.contact

function costOf({ situation: { tolerance }, incumbents }: Context, candidate: Candidate): number {
  const lead = incumbents.some((incumbent) => sameCandidate(incumbent, candidate)) ? INCUMBENT_LEAD : 0
  return candidate.rank + candidate.gap / tolerance.linear + (0.5 * candidate.angle) / tolerance.angular - lead
}

/** The candidates where `proposal` puts the part, best first. */
function* candidatesAt(context: Context, proposal: Proposal): Work<Candidate[]> {
  const { situation, operation, filters, search, incumbents } = context
  const held = placedIn(situation, proposal.stance, situation.part)
  const found: Candidate[] = []
  for (const { id } of situation.neighbours) {
    const other = placedIn(situation, proposal.stance, id)
    for (const rule of operation.rules) {
      const pairs = search(held, other, [rule], situation.tolerance)
      found.push(...pairs)
      const elements = Math.min(held.body.elements.length, other.body.elements.length)
      yield COST.search + elements * COST.perElementSearched + pairs.length * COST.perCandidate
    }
  }
  const lagging = incumbents.filter((incumbent) => !found.some((candidate) => sameCandidate(incumbent, candidate)))
  const keyed = [...lagging, ...filters.reduce<readonly Candidate[]>((rest, filter) => filter(rest), found)].map(
    (candidate) => ({
      candidate,
      cost: costOf(context, candidate),
    }),
  )
  // Equal costs are common in symmetric parts; ordering those by name makes the result independent of the search.
  const nameOf = ({ part, a, b }: Candidate) => `${part} ${a.id} ${b.id}`
  keyed.sort((x, y) => x.cost - y.cost || (nameOf(x.candidate) < nameOf(y.candidate) ? -1 : 1))
  yield keyed.length * COST.perCandidate
  return keyed.map(({ candidate }) => candidate)
}

interface Choice {
  readonly proposal: Proposal
  /** What the seat that it was given costs, if it was given one. */
  readonly seatCost?: number
}

/** Adds the best of `candidates` that can be added, and goes on until `most` are. */
function* grow(context: Context, start: Proposal, candidates: readonly Candidate[], most: number): Work<Choice> {
  const { situation, incumbents, search } = context
  let proposal = start
  let seatCost: number | undefined
  let [trials, checks] = [0, 0]
  const passed = new Set<Candidate>()
  for (const candidate of candidates) {
    if (freedomLeft(proposal) === 0 || proposal.members.length >= start.members.length + most) break
    if (trials >= MOST_TRIALS || checks >= MOST_CHECKS) break
    if (passed.has(candidate) || isIncidental(proposal, candidate)) continue
    checks++
    yield COST.check
    if (!couldExtend(situation, proposal, candidate)) continue
    trials++
    yield COST.solve
    if (candidate.kind !== 'against') {
      proposal = extend(situation, proposal, [candidate]) ?? proposal
      continue
    }
    const trial = solveWith(situation, proposal, [candidate])
    if (!trial) continue
    const rivals = candidates.filter(
      ({ kind, a }) => kind === 'against' && pointsAlong(a.direction, candidate.a.direction),
    )
    for (const rival of rivals) passed.add(rival)
    const seat = yield* chooseSeat(situation, { rivals, trial, incumbents, candidates }, search)
    const seated = seat && extend(situation, proposal, [seat.candidate])
    if (!seated) continue
    proposal = seated
    seatCost ??= seat.cost
    yield COST.solve
  }
  return { proposal, seatCost }
}

/** Once a part is centred, some flat or fillet is nearly always within a few degrees of something. Nobody means that. */
function isIncidental({ members }: Proposal, { kind, a, rank }: Candidate): boolean {
  const centred = members.find(({ candidate }) => candidate.kind === 'coaxial')?.candidate
  if (!centred || rank < RANK.contact) return false
  const alongAxis = a.type === 'plane' && pointsAlong(a.direction, centred.a.direction)
  return !alongAxis && (kind !== 'coaxial' || ranksAsFit(centred))
}

/** Follows a first constraint through, looking again from where it puts the part. */
function* followThrough(context: Context, lead: Choice): Work<Choice> {
  const candidates = yield* candidatesAt(context, lead.proposal)
  const { proposal, seatCost = lead.seatCost } = yield* grow(context, lead.proposal, candidates, Infinity)
  return { proposal, seatCost }
}

/** The choice with the nearest lead, the likeliest seat, and the most of `fits` made good. */
function bestOf(context: Context, choices: readonly Choice[], fits: readonly Candidate[]): Choice | undefined {
  const { situation } = context
  const bestSeat = Math.min(UNSEATED, ...choices.flatMap(({ seatCost }) => seatCost ?? []))
  return leastBy(choices, ({ proposal, seatCost }) => {
    // Pins across each other can locate a part fully. It then needs no seat, and loses nothing by having none.
    const support = seatCost ?? (freedomLeft(proposal) === 0 ? bestSeat : UNSEATED)
    const agreeing = fits.filter((fit) => holdsIn(situation, proposal, fit) && isEngaged(situation, proposal, fit))
    const [lead, ...others] = proposal.members.map(({ candidate }) => candidate)
    const pattern = others.some(ranksAsFit) ? PATTERN : 0
    return costOf(context, lead!) + support - pattern - AGREEMENT * Math.log2(1 + agreeing.length)
  })
}

/** Works out which constraints the held part is reaching for. */
export function* deliberate(
  situation: Situation,
  recognition: Recognition,
  incumbents: readonly Candidate[] = [],
): Work<Proposal | undefined> {
  const context: Context = { search: searchTrees, ...recognition, situation, incumbents }
  const nothing = emptyProposal(situation)
  if (freedomLeft(nothing) === 0) return undefined
  const candidates = yield* candidatesAt(context, nothing)

  const results: Choice[] = []
  let untried: readonly Candidate[] = candidates
  do {
    const lead = yield* grow(context, nothing, untried, 1)
    const [first] = lead.proposal.members
    if (!first) break
    if (!recognition.operation.together) return lead.proposal
    const result = yield* followThrough(context, lead)
    results.push(result)
    const isTried = (fit: Candidate) =>
      fit === first.candidate || [lead, result].some(({ proposal }) => holdsIn(situation, proposal, fit))
    untried = ranksAsFit(first.candidate) ? untried.filter((other) => ranksAsFit(other) && !isTried(other)) : []
  } while (results.length < MOST_LEADS)
  return bestOf(context, results, candidates.filter(ranksAsFit))?.proposal
}

/** Whether a proposal asks for nothing that another does not already give. A distance from another face does. */
export const amountsTo = (proposal: Proposal, other: Proposal): boolean =>
  freedomLeft(proposal) === freedomLeft(other) &&
  proposal.members.every(({ candidate, constraint }) =>
    constraint.value === undefined
      ? errorOf(constraint, posesIn(other.linkage.system, other.stance.poses)) < EXACTLY.angular
      : other.members.some((member) => sameCandidate(member.candidate, candidate)),
  )
