import { ANYWHERE, pointsAlong, type Search } from '../../src/recognition/candidates.ts'
import { Probe } from '../../src/recognition/probe.ts'

/** Tests every pair of elements of the right types: the definition of what `searchTrees` has to find. */
export const searchAllPairs: Search = function* (held, others, rule, tolerance, options = ANYWHERE) {
  const found = pairsMeeting(held, others, rule, tolerance, options)
  yield 0
  return found
}

function pairsMeeting(held, others, rule, tolerance, options) {
  const probe = new Probe()
  const found = []
  for (const other of others) {
    probe.aim(held, other, rule, tolerance, options)
    for (const [typeA, typeB] of rule.pairs) {
      const theirs = other.body.elements.filter(({ type }) => type === typeB)
      for (const a of held.body.elements) {
        if (a.type !== typeA || !pointsAlong(a.direction, options.along)) continue
        probe.place(a)
        for (const b of theirs) {
          const candidate = probe.test(b)
          if (candidate) found.push(candidate)
        }
      }
    }
  }
  return found
}
