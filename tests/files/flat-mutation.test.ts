import fc from 'fast-check'
import { expect, test } from 'vitest'
import { tracerFor } from '../../src/files/flat/readers.ts'
import { withTraced } from '../../src/files/flat/sketched.ts'
import { Refusal } from '../../src/model/refusal.ts'
import { drawingSchema, EMPTY_DRAWING, isWhole } from '../../src/model/sketch.ts'
import { leastSizeOf } from '../../src/sketch/drawing.ts'
import { arc, at, block, dxf, insert, polygon, record, svg } from '../support/flat-files.ts'
import { SEED } from '../support/properties.ts'

const knots = [0, 0, 0, 1, 1, 1].flatMap((knot) => [40, knot])
const CURVES = [
  polygon([
    [0, 0],
    [9, 0, 1],
    [9, 5],
  ]),
  arc([1, 2], 3, 10, 200),
  record('ELLIPSE', at(10, [5, 0]), at(11, [8, 1]), 40, 0.5, 41, 1, 42, 4),
  record('SPLINE', 71, 2, knots, at(10, [0, 0]), at(10, [2, 6]), at(10, [4, 0])),
  record('SPLINE', 70, 1, at(11, [0, 0]), at(11, [2, 6]), at(11, [4, 0])),
]
const SAMPLES = {
  'a.dxf': dxf([insert('b', [1, 1], 41, 2, 42, 2, 50, 30)], { blocks: [block('b', [0, 0], CURVES)] }),
  'a.svg': svg(
    '<g transform="scale(2 1) skewX(9)"><path d="M1 2 C 3 4 5 6 7 1 Q 9 9 3 3 A 5 3 20 1 0 8 8 z"/></g><rect width="9" height="4" rx="1"/>',
  ),
}
const WORDS = ['0', '1', '-1', '2', '0.0001', '1e-12', '1e9', '1e999', '360', 'NaN', '', 'constructor']

test.each(Object.entries(SAMPLES))(
  '%s with any of its numbers changed is a sound drawing, or is refused',
  async (name, text) => {
    let drawn = 0
    const changes = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.constantFrom(...WORDS)), { minLength: 1, maxLength: 3 })
    const property = fc.asyncProperty(changes, async (edits) => {
      const pieces = text.split(/([\d.]+)/)
      for (const [place, word] of edits) pieces[1 + 2 * (place % (pieces.length >> 1))] = word
      const drawing = await tracerFor(name)(Buffer.from(pieces.join('')), {})
        .then((traced) => withTraced(EMPTY_DRAWING, traced).drawing)
        .catch((error) => (error instanceof Refusal ? undefined : Promise.reject(error)))
      if (!drawing) return
      drawn++
      expect(isWhole(drawingSchema.parse(drawing))).toBe(true)
      expect(Math.min(...drawing.curves.map((curve) => leastSizeOf(drawing, curve)))).toBeGreaterThan(1e-4)
    })
    await fc.assert(property, { seed: SEED, numRuns: 300 })
    expect(drawn).toBeGreaterThan(30)
  },
)
