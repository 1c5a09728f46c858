import { RANK_TOLERANCE } from '../../constraints/dof-analysis.ts'
import { magnitude, orthonormalBasis, remainder } from '../../geometry/linear-algebra.ts'
import { toWorld } from '../../geometry/pose.ts'
import { rotate } from '../../geometry/rotation.ts'
import { across, distance, norm, pointAt, ZERO } from '../../geometry/vector.ts'
import { type Candidate, pointsAlong } from '../candidates.ts'
import { againstFaces } from '../rules/against.ts'
import { coaxialAxes } from '../rules/alignment.ts'
import type { Rule } from '../rules/rule.ts'
import { arrangementOf, candidatesAt, inHand, isFree, type Situation } from '../situation.ts'
import { couldExtend, emptySolution, extend, freedomsIn, type Solution, solveWith } from '../solution.ts'
import { COST, type Work } from '../work.ts'
import { axisLeads } from './axis-leads.ts'
import { faceLeads } from './face-leads.ts'
import type { Lead } from './lead.ts'

const MOST = { axes: 5, faces: 3, checks: 60 }

/** A lead from the solver's result. Seats are sought for it only if it is coaxial and can slide along that axis. */
function solvedLead(situation: Situation, solution: Solution): Lead {
  const members = solution.members.map(({ candidate }) => candidate)
  const { kind, a } = members[0]!
  const arrangement = arrangementOf(situation, solution.configuration)
  const direction = rotate(arrangement.held.pose.rotation, a.direction)
  const all = freedomsIn(solution, situation.part)
  const [turns, slides] = [all.filter(({ turn }) => norm(turn) > 0), all.filter(({ turn }) => norm(turn) === 0)]
  const spanned = (ways: readonly (readonly number[])[]) => orthonormalBasis(ways, RANK_TOLERANCE)
  const lead = { ...arrangement, members, along: a.direction }
  if (kind !== 'coaxial' || magnitude(remainder(direction, spanned(slides.map(({ slide }) => slide)))) > RANK_TOLERANCE)
    return { ...lead, freedoms: all, slides: false }
  const sideways = spanned(slides.map(({ slide }) => across(slide, direction)))
  return {
    ...lead,
    freedoms: [...sideways.map((way) => ({ slide: pointAt(way, 0), turn: ZERO })), ...turns],
    slides: true,
  }
}

/** The solution with the first of `candidates` that can be met. */
function* firstSolved(
  situation: Situation,
  candidates: readonly Candidate[],
  solve = solveWith,
): Work<Solution | undefined> {
  const start = emptySolution(situation)
  for (const candidate of candidates.slice(0, MOST.checks)) {
    yield COST.firstOrder
    if (!couldExtend(situation, start, candidate)) continue
    const solution = solve(situation, start, [candidate])
    yield COST.solve
    if (solution) return solution
  }
  return undefined
}

/**
 * Whether a lead puts a full pin in a full hole, and moves the pin or the grasp point by no more than the tolerance.
 */
const isFitAtHand = ({ gesture }: Situation, { held, worth = 0, spot = gesture.grip }: Lead): boolean =>
  worth > 0.6 &&
  [gesture.grip, spot].some(
    (point) => distance(toWorld(held.pose, point), toWorld(gesture.pose, point)) <= gesture.tolerance.linear,
  )

/**
 * The strongest leads: pins in holes, holes in line, and faces that could touch, the likeliest first. They are found as
 * if the part were free, which needs no solver. If it is not, only those that its constraints allow are kept.
 */
export function* strongLeads(situation: Situation): Work<Lead[]> {
  const { rules } = situation.operation
  const axes = rules.includes(coaxialAxes) ? yield* axisLeads(situation, inHand(situation)) : []
  const flat = rules.includes(againstFaces) ? yield* faceLeads(situation, inHand(situation)) : []
  const fits = axes.slice(0, MOST.axes).filter((lead) => isFitAtHand(situation, lead))
  const faces = flat.map((lead) => ({ ...lead, missesFit: fits.some(({ along }) => pointsAlong(along, lead.along)) }))
  if (isFree(situation))
    return [...axes.slice(0, 2), ...faces.slice(0, 1), ...axes.slice(2, MOST.axes), ...faces.slice(1, MOST.faces)]

  const leads: Lead[] = []
  for (const { members, worth, spot } of axes) {
    const solution = leads.length < MOST.axes && (yield* firstSolved(situation, members))
    if (solution) leads.push({ ...solvedLead(situation, solution), worth, spot })
  }
  const isCentring = leads.length > 0
  for (const lead of faces) {
    const solution = leads.length < MOST.axes + MOST.faces && (yield* firstSolved(situation, lead.rivals.slice(0, 4)))
    if (solution)
      leads.push({
        ...lead,
        ...arrangementOf(situation, solution.configuration),
        missesFit: lead.missesFit && isCentring,
      })
  }
  return leads
}

/** The best single constraint of some other `rules`, as the papers rank them. */
export function* plainLeads(situation: Situation, rules: readonly Rule[]): Work<Lead[]> {
  const candidates = yield* candidatesAt(situation, inHand(situation), rules)
  const solution = candidates.length > 0 && (yield* firstSolved(situation, candidates, extend))
  return solution ? [solvedLead(situation, solution)] : []
}
