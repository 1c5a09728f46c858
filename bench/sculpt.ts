import { sculptureOf } from '../src/commands/sculpts.ts'
import { solveBanded } from '../src/geometry/banded.ts'
import { IDENTITY, translation } from '../src/geometry/pose.ts'
import { countOf } from '../src/geometry/spline.ts'
import { influenceOf } from '../src/sculpt/influence.ts'
import { play } from '../tests/support/script.ts'
import type { Benchmark, Finding } from './measure.ts'
import { median, timed, timedAsync } from './measure.ts'

/** Spans each way, for about 300 to 30,000 degrees of freedom. */
const DETAILS = [8, 16, 26, 54, 98]
const STEPS = 200

/** A drag step is the solve and the display mesh, on a sheet with eight pins, a normal, a curve and a load. */
export const sculpting: Benchmark = async () => {
  const figures: Finding[] = []
  for (const detail of DETAILS) {
    const pins = [-40, -15, 15, 40].flatMap((x) => [-35, 35].map((y) => ({ do: 'icon', sculpt: 's', at: [[x, y, 0]] })))
    const { editor } = await play([
      { do: 'sheet', id: 's', part: 'sheet', length: 100, width: 100 },
      pins,
      { do: 'icon', sculpt: 's', holds: 'normal', at: [[-25, 0, 0]] },
      {
        do: 'icon',
        sculpt: 's',
        form: 'curve',
        role: 'load',
        at: [
          [30, -20, 0],
          [30, 20, 0],
        ],
      },
      { do: 'pull', sculpt: 's', hands: [{ icon: 'curve-1', by: [0, 0, 3] }] },
      { do: 'icon', sculpt: 's', id: 'pulled', at: [[0, 5, 0]] },
      { do: 'surface', sculpt: 's', detail },
    ])
    const sculpture = await editor.consult((context) => sculptureOf(context, 's'))
    const drive = sculpture.drive(IDENTITY, { icon: 'pulled' }, IDENTITY, { steady: true })
    const times = Array.from({ length: STEPS }, (_, step) =>
      timed(() => {
        drive.move(translation([Math.sin(step), 1, step / 20]), 11)
        return drive.deformation.skin
      }),
    )
    const freedoms = 3 * countOf(sculpture.deformation.rig.domain.grid)
    const isLargest = detail === DETAILS.at(-1)
    figures.push({
      name: `a drag step at ${freedoms} degrees of freedom, median`,
      value: median(times),
      unit: 'ms',
      ...(isLargest && { atMost: 4 }),
    })
    if (!isLargest) continue

    const { domain } = sculpture.deformation.rig
    const { icons, displacement } = drive.deformation
    let points = displacement.points
    const afresh = await timedAsync(async () => {
      const influence = await influenceOf(
        domain,
        icons,
        { alpha: 1e-4, beta: 1, edges: 'held' },
        async (matrix, sides) => solveBanded(matrix, sides),
      )
      points = influence.displace(icons)
    })
    const difference = points.reduce(
      (most, value, index) => Math.max(most, Math.abs(value - displacement.points[index]!)),
      0,
    )
    figures.push(
      { name: 'against assembling and solving afresh', value: afresh / median(times), unit: '×', atLeast: 50 },
      { name: 'the largest difference between the two', value: difference, unit: 'mm', atMost: 1e-6 },
    )
  }
  return figures
}
