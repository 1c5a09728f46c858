import { distinct } from '../../src/geometry/collections.ts'
import { inner, zeros } from '../../src/geometry/linear-algebra.ts'
import { clamp, type Range, sum } from '../../src/geometry/scalar.ts'
import type { Evidence } from '../../src/recognition/placements/prospect.ts'
import type { Example } from './examples.ts'

/** The terms that can only count against a placement. The rest can only count for it. */
const AGAINST = ['besideFit', 'lever', 'pressing', 'pressingSupport', 'buried', 'buriedDeep', 'swallowed', 'fromMouth']
/**
 * The papers add any constraint that is within the tolerance. So that plain shapes do the same, a seat, an axis and a
 * second axis are each worth at least what a hand one tolerance away costs, which is 2.5 deviations. Leaving a pin
 * beside its hole costs as much.
 */
const CONSTRAINTS = ['touching', 'centred', 'pattern', 'besideFit']
const LEAST_WORTH = 2.5 ** 2 / 2

function rangeOf(name: string): Range {
  const least = CONSTRAINTS.includes(name) ? LEAST_WORTH : 0
  return AGAINST.includes(name) ? [-Infinity, -least] : [least, Infinity]
}

const STEPS = 400
/** The weight of a normal prior on each term, against the examples' own. */
const SHRINKAGE = 0.25
/** Files have mistakes: a design that is less likely than this stops pulling at the weights. */
const MISTAKES = 0.003

/** A conditional logit: the weights under which the right options are likeliest, by Adam's gradient ascent. */
function regress(examples: readonly Example[], start: Evidence, isFree: (name: string) => boolean): Evidence {
  const usable = examples.filter(({ options }) => options.some(({ isRight }) => isRight))
  const names = distinct(usable.flatMap(({ options }) => options.flatMap(({ evidence }) => Object.keys(evidence))))
  const tables = usable.map(({ options }) => options.map(({ evidence }) => names.map((name) => evidence[name] ?? 0)))
  const [weights, mean, square] = [names.map((name) => start[name] ?? 0), zeros(names.length), zeros(names.length)]
  for (let step = 0; step < STEPS; step++) {
    const gradient = weights.map((weight) => -SHRINKAGE * weight)
    for (const [n, { options, weight }] of usable.entries()) {
      const scores = options.map(({ likelihood }, i) => likelihood + inner(weights, tables[n]![i]!))
      const best = Math.max(...scores)
      const odds = scores.map((score) => Math.exp(score - best))
      const total = sum(odds)
      const right = sum(odds.filter((_, i) => options[i]!.isRight)) / total
      for (const [i, row] of tables[n]!.entries()) {
        const pull = (weight * (odds[i]! / total) * (Number(options[i]!.isRight) - right)) / (right + MISTAKES)
        for (let k = 0; k < row.length; k++) gradient[k]! += pull * row[k]!
      }
    }
    for (const [k, name] of names.entries()) {
      mean[k] = 0.9 * mean[k]! + 0.1 * gradient[k]!
      square[k] = 0.99 * square[k]! + 0.01 * gradient[k]! ** 2
      const moved = weights[k]! + (0.15 * (1 - step / STEPS) * mean[k]!) / (Math.sqrt(square[k]!) + 1e-9)
      if (isFree(name)) weights[k] = clamp(moved, rangeOf(name))
    }
  }
  return Object.fromEntries(names.map((name, k) => [name, Number(weights[k]!.toFixed(2))]))
}

/** The terms that tell kinds of placement apart, rather than one seat from another. */
const OF_KINDS = ['besideFit', 'centred', 'pattern', 'lever', 'fromMouth', 'arrivedAlong']

/**
 * Which seat is right is learnt from the files' own poses alone. The examples that are made up, of parts that stop
 * at the mouth or are put down elsewhere, then decide only between kinds: fitted together, they blur the first.
 */
export function fitWeights(examples: readonly Example[]): Evidence {
  const ofSeats = regress(
    examples.filter(({ isHome }) => isHome),
    {},
    () => true,
  )
  return regress(examples, ofSeats, (name) => OF_KINDS.includes(name))
}
