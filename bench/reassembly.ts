import type { ConstraintSystem } from '../src/constraints/system.ts'
import { needSamples } from '../tests/support/peers.ts'
import { seeded } from '../tests/support/random.ts'
import { HANDS, reassemble } from '../tests/support/reassembly.ts'
import { seatedParts } from '../tests/support/seatings.ts'
import { ASSEMBLIES, openAssembly } from './assemblies.ts'
import type { Benchmark, Finding } from './measure.ts'

/** Each part is brought back this many times, by hands that the fit has not seen. */
const ROUNDS = { unseen: 4, fitted: 1 }
const TARGETS = {
  carried: { home: 92, offered: 98 },
  near: { home: 97, offered: 99 },
  pausing: { home: 92, offered: 98 },
}

export function trialsIn(system: ConstraintSystem, hand: keyof typeof HANDS, rounds: number) {
  const seatings = seatedParts(system)
  return Array.from({ length: rounds * seatings.length }, (_, index) => {
    const seating = seatings[index % seatings.length]!
    const attempt = (nexts: number) => reassemble(system, seating, HANDS[hand], seeded(1000 + index), nexts)
    const isHome = ({ miss }: ReturnType<typeof attempt>) => miss <= 1e-3
    const first = attempt(0)
    const home = isHome(first)
    return {
      part: seating.part.id,
      home,
      offered: home || isHome(attempt(1)) || isHome(attempt(2)),
      unwarned: !home && first.constraints.length > 0 && !first.choice?.close,
      warned: home && first.choice?.close === true,
      disturbed: first.disturbed,
    }
  })
}

export const reassembly: Benchmark = async () => {
  needSamples()
  const figures: Finding[] = []
  for (const set of ['unseen', 'fitted'] as const) {
    const systems: ConstraintSystem[] = []
    for (const path of ASSEMBLIES[set]) systems.push(await openAssembly(path))
    for (const hand of ['carried', 'near', 'pausing'] as const) {
      const trials = systems.flatMap((system) => trialsIn(system, hand, ROUNDS[set]))
      const share = (name: string, outcome: Exclude<keyof (typeof trials)[number], 'part'>) => ({
        name,
        value: (100 * trials.filter((trial) => trial[outcome]).length) / trials.length,
        unit: '%',
      })
      figures.push(
        { ...share(`${set} files, ${hand}: home at once, of ${trials.length}`, 'home'), atLeast: TARGETS[hand].home },
        { ...share('  within two nexts', 'offered'), atLeast: TARGETS[hand].offered },
        share('  elsewhere, with no close choice shown', 'unwarned'),
        share('  home, with a close choice shown', 'warned'),
        { ...share('  moved another part', 'disturbed'), atMost: 0 },
      )
    }
  }
  return figures
}
