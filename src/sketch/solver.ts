import type { GcsWrapper } from '@salusoft89/planegcs'
import { along, apart, between, type Vec2 } from '../geometry/planar.ts'
import { Refusal } from '../model/refusal.ts'
import { type Drawing, ORIGIN } from '../model/sketch.ts'
import { blended, type Followed, follow } from './continuation.ts'
import { curveIn, positionOf } from './drawing.ts'
import { formOf, measureIn } from './relations.ts'
import { type Arm, armsOf, bearingsFor, overturned, reachOf } from './sides.ts'
import { type Attempt, fixedPointsOf, type Solved, solveOnce, type Values, type Wish } from './solve-once.ts'

/** What has moved, besides the dimensions. */
export interface Motion {
  /** A point that is being dragged to `at`. */
  readonly held?: { readonly point: string; readonly at: Vec2 }
  /** The drawing with its projected curves where they now belong. */
  readonly projected?: Drawing
}

export type Solver = (drawing: Drawing, values: Values, motion?: Motion) => Solved

/** A large change of a dimension is first tried in this many even steps. */
const STEPS = 6

let loading: Promise<Solver> | undefined

/** FreeCAD's sketch solver, which is loaded on first use. */
export function loadSolver(): Promise<Solver> {
  loading ??= Promise.all([import('@salusoft89/planegcs'), import('./loose-curves.ts')])
    .then(async ([library, { sparingLooseCurves }]): Promise<Solver> => {
      const module = await library.init_planegcs_module({ print: () => {}, printErr: () => {} })
      const gcs = new library.GcsWrapper(new module.GcsSystem(), module)
      gcs.debug_mode = library.DebugMode.NoDebug
      return sparingLooseCurves((drawing, values, motion = {}) => solve(gcs, changeOf(drawing, values, motion)))
    })
    .catch((error: unknown) => {
      loading = undefined
      throw error
    })
  return loading
}

/** The change from a drawing to what is asked of it, parametrised from 0 to 1. */
function changeOf(start: Drawing, values: Values, { held, projected = start }: Motion) {
  const dimensions = start.relations.flatMap((relation) => {
    const [from, value] = [measureIn(start, relation), values[relation.id]!]
    const range = formOf(start, relation).form.range?.(from!, value, relation)
    if (range) return { id: relation.id, from: range[0], to: range[1] }
    if (from !== undefined && relation.kind !== 'x' && relation.kind !== 'y' && !(value > 0)) {
      throw new Refusal(`The dimension "${relation.id}" must be greater than zero, not ${value}.`)
    }
    // An angle of more than 180° is the same corner, measured the other way round.
    const to = relation.kind === 'angle' ? Math.min(value % 360, 360 - (value % 360)) : value
    return from === undefined ? [] : { id: relation.id, from, to }
  })
  const fixed = fixedPointsOf(start)
  const projectedAt = (share: number) => (share === 1 ? projected : blended(start, projected, share))
  return {
    start,
    isHeld: held !== undefined,
    isLarge: dimensions.some(({ from, to }) => Math.abs(to - from) > 0.1 * Math.abs(from) + 1e-6),
    crossesAxis: dimensions.some(({ from, to }) => from * to < -1e-9),
    valuesAt: (share: number): Values =>
      Object.fromEntries(dimensions.map(({ id, from, to }) => [id, share === 1 ? to : from + (to - from) * share])),
    /** A guess, with the projected curves put where they are by then. */
    placedAt(share: number, guess: Drawing): Drawing {
      const now = projectedAt(share)
      return {
        ...guess,
        points: guess.points.map((point) =>
          fixed.has(point.id) ? { ...point, at: positionOf(now, point.id) } : point,
        ),
        curves: guess.curves.map((curve) => (curve.projects ? curveIn(now, curve.id)! : curve)),
      }
    },
    pullAt: (share: number): Wish[] =>
      held
        ? [{ from: ORIGIN, to: held.point, by: between(positionOf(start, held.point), held.at, share), weight: 1 }]
        : [],
  }
}

type Change = ReturnType<typeof changeOf>

function solveInSteps(gcs: GcsWrapper, change: Change): Attempt {
  let drawing = change.placedAt(1, change.start)
  for (let step = 1; change.isLarge && step < STEPS; step++)
    drawing = solveOnce(gcs, drawing, change.valuesAt(step / STEPS)).drawing ?? drawing
  return solveOnce(gcs, drawing, change.valuesAt(1), change.pullAt(1))
}

/**
 * Soft constraints that keep each arm as it is, the shorter the stiffer, so that free geometry moves before any arm
 * flips.
 */
function stiffnessOf(drawing: Drawing, arms: readonly Arm[]): Wish[] {
  const spans = arms.filter(({ to }) => !curveIn(drawing, to))
  const lengths = spans.map(({ from, to }) => apart(positionOf(drawing, from), positionOf(drawing, to)) + 1e-9)
  const shortest = Math.min(...lengths)
  return spans.map((arm, index) => ({
    ...arm,
    by: reachOf(drawing, arm),
    weight: Math.sqrt(shortest / lengths[index]!),
  }))
}

/** A solve with soft constraints does not report whether the relations hold, so one without them follows. */
function solveWishing(gcs: GcsWrapper, guess: Drawing, values: Values, wishes: readonly Wish[]): Attempt {
  const near = solveOnce(gcs, guess, values, wishes)
  return near.drawing && wishes.length > 0 ? solveOnce(gcs, near.drawing, values) : near
}

/**
 * The drawing before the change, with any new relation met. If that flips an arm, it is tried again with stiff arms.
 */
function settle(gcs: GcsWrapper, { start, valuesAt }: Change, arms: readonly Arm[]): Attempt {
  const isSound = ({ drawing }: Attempt) =>
    drawing && arms.every((arm) => along(reachOf(start, arm), reachOf(drawing, arm)) >= 0)
  const plain = solveOnce(gcs, start, valuesAt(0))
  if (!plain.drawing || isSound(plain)) return plain
  const stiff = solveWishing(gcs, start, valuesAt(0), stiffnessOf(start, arms))
  return isSound(stiff) ? stiff : plain
}

/** Keeps every arm's side, except that an unsized line may reverse in a drag, or if a change of sign requires it. */
function solve(gcs: GcsWrapper, change: Change): Solved {
  const arms = armsOf(change.start)
  const sized = arms.filter(({ isSized }) => isSized)
  try {
    return solveKeepingSides(gcs, change, change.isHeld ? sized : arms)
  } catch (error) {
    if (!(error instanceof Refusal && change.crossesAxis)) throw error
    return solveKeepingSides(gcs, change, sized)
  }
}

/** Takes the direct solution if it flips no arm. Otherwise it uses continuation, so that no branch is jumped. */
function solveKeepingSides(gcs: GcsWrapper, change: Change, arms: readonly Arm[]): Solved {
  const quick = solveInSteps(gcs, change)
  const bearingsOf = bearingsFor(change.start, arms)
  const hasSidesOf = (drawing: Drawing) => quick.drawing && !overturned(bearingsOf(drawing), bearingsOf(quick.drawing))
  if (quick.drawing && hasSidesOf(change.start)) return quick

  const settled = settle(gcs, change, arms)
  if (!settled.drawing) return solutionOf(quick)
  if (quick.drawing && hasSidesOf(settled.drawing)) return quick

  const led = (wishesAt: (share: number, last: Drawing) => Wish[]): Followed =>
    follow(
      settled.drawing,
      bearingsOf,
      (share, guess, last) =>
        solveWishing(gcs, change.placedAt(share, guess), change.valuesAt(share), wishesAt(share, last)).drawing,
    )
  const plain = led(change.pullAt)
  const isLoose = !plain.arrived && !change.isHeld && settled.freedom > 0
  const { drawing, arrived, obstacle } = isLoose ? led((_, last) => stiffnessOf(last, arms)) : plain
  if (arrived && quick.drawing && hasSidesOf(drawing)) return quick
  if (arrived || change.isHeld) return solutionOf(solveOnce(gcs, drawing, change.valuesAt(1)))

  const wrong = solutionOf(quick).drawing
  const turned = obstacle ?? overturned(bearingsOf(settled.drawing), bearingsOf(wrong))!
  throw new Refusal(
    `The sketch cannot follow this change without turning "${turned.of}" over to its other side. Change it less, or redraw it.`,
  )
}

function solutionOf(attempt: Attempt): Solved {
  if (attempt.drawing) return attempt
  if (attempt.conflicting.length === 0)
    throw new Refusal('No shape meets all the dimensions and relations of this sketch.')
  throw new Refusal(
    `The sketch is over-constrained: ${attempt.conflicting.join(', ')} cannot all hold. Delete one of them.`,
  )
}
