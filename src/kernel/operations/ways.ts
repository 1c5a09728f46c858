import { sum } from '../../geometry/scalar.ts'
import { Refusal } from '../../model/refusal.ts'
import type { Flaw } from '../checks/probes.ts'
import { unsoundness } from '../checks/soundness.ts'
import { isSound, type NamedShape, tessellationOf } from '../named-shape.ts'
import type { Scope } from '../scope.ts'
import { hasSolid, isAllSolid } from '../topology.ts'

/** One method of computing an operation's result. If it fails, it returns nothing or throws an `Obstacle`. */
export interface Way {
  /** Ways of one name share most of their work: if one hangs, the others are not tried. */
  readonly name: string
  readonly make: () => NamedShape | undefined
  /** Whether a valid result is only a fallback, to be used if no later way succeeds. */
  readonly isMakeshift?: (result: NamedShape) => boolean
  /** A multiple of the usual time limit. Default: 1. */
  readonly effort?: number
}

/** The failure of one way. Unlike a refusal, it lets other ways and other sizes be tried. */
export class Obstacle extends Error implements Flaw {
  readonly what: string
  readonly at: Flaw['at']

  constructor(what: string, at?: Flaw['at']) {
    super(what)
    this.what = what
    this.at = at
  }
}

/** An operation on a certain stock. */
export interface Task {
  /** In order of preference. */
  readonly ways: readonly Way[]
  /** Checks that a valid result is also the right shape for this operation. */
  readonly check?: (result: NamedShape) => Flaw | undefined
  /** What it starts from, the stock first. */
  readonly inputs: readonly NamedShape[]
  /** A multiple of the time limit of every way. Default: 1. */
  readonly effort?: number
  /** Whether it is meant to give a surface. One that starts from a surface may anyway. */
  readonly mayBeOpen?: boolean
}

export interface Failure {
  readonly result?: undefined
  readonly flaw: Flaw | undefined
  readonly overran: boolean
}

export type Outcome = { readonly result: NamedShape } | Failure

/** A way may take this long, in milliseconds, and more for each face and triangle that it starts from. */
const ALLOWANCE = { least: 3000, perFace: 20, perTriangle: 0.5 }

/** After this many ways have run out of time, no more are tried. */
const MOST_OVERRUNS = 2

function allowanceFor(scope: Scope, { inputs, effort = 1 }: Task): number {
  const faces = sum(inputs.map(({ faceIds }) => faceIds.length))
  const triangles = inputs[0] ? tessellationOf(scope, inputs[0]).mesh.indices.length / 3 : 0
  return effort * (ALLOWANCE.least + ALLOWANCE.perFace * faces + ALLOWANCE.perTriangle * triangles)
}

/** OpenCASCADE reports failure by throwing, which becomes undefined here. Any other error is rethrown. */
export function unlessItFails<Result>({ oc }: Scope, work: () => Result): Result | undefined {
  try {
    return work()
  } catch (error) {
    if (!(error instanceof WebAssembly.Exception)) throw error
    oc.decrementExceptionRefcount(error)
    return undefined
  }
}

export function orObstacle<Result>(scope: Scope, work: () => Result): Result | Obstacle | undefined {
  try {
    return unlessItFails(scope, work)
  } catch (error) {
    if (error instanceof Obstacle) return error
    throw error
  }
}

/** Checks a result, since `IsDone` does not mean valid, nor valid right. Invalid inputs excuse an invalid result. */
function judged(scope: Scope, task: Task, result: NamedShape): NamedShape | Flaw | undefined {
  const { check, inputs, mayBeOpen } = task
  if (!isSound(scope, result) && inputs.every((input) => isSound(scope, input))) return undefined
  if (!hasSolid(scope, result.shape))
    return mayBeOpen || inputs.some(({ shape }) => !hasSolid(scope, shape)) ? result : undefined
  // The remaining checks test whether points are inside, which means nothing for an open surface.
  if (!inputs.every(({ shape }) => isAllSolid(scope, shape))) return result
  return unsoundness(scope, result, inputs[0]) ?? check?.(result) ?? result
}

/** The result of the first way that passes the checks; or else the last flaw that was found. */
export function firstSound(scope: Scope, key: string, task: Task): Outcome {
  const ms = allowanceFor(scope, task)
  let flaw: Flaw | undefined
  let makeshift: NamedShape | undefined
  for (const { name, make, isMakeshift, effort = 1 } of task.ways) {
    if (scope.attempts.overrunsOf(key) >= MOST_OVERRUNS) break
    const verdict = scope.attempts.make({ key: `${key} ${name}`, ms: effort * ms }, () =>
      orObstacle(scope, () => {
        const result = make()
        return result && judged(scope, task, result)
      }),
    )
    if (verdict && 'shape' in verdict) {
      if (!isMakeshift?.(verdict)) return { result: verdict }
      makeshift = verdict
    } else flaw = verdict ?? flaw
  }
  if (makeshift) return { result: makeshift }
  return { flaw, overran: scope.attempts.overrunsOf(key) > 0 }
}

export function needing(stock: NamedShape | undefined): NamedShape {
  if (!stock) throw new Refusal('There is no solid before this feature to work on.')
  return stock
}
