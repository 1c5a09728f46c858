import { expect } from 'vitest'
import { areaWithin } from '../../src/geometry/stroke.ts'
import { profileOf } from '../../src/sketch/profile.ts'
import { play } from './script.ts'
import { draw, sketch } from './sketching.ts'

/** Steps on the sketch "s". A shape's points are given as x, y, x, y and so on. */
export const shape = (name, ...numbers) =>
  draw(
    's',
    name,
    numbers.flatMap((x, i) => (i % 2 ? [] : [[x, numbers[i + 1]]])),
  )
export const relate = (kind, ...of) => ({ do: 'relate', sketch: 's', kind, of })
export const size = (kind, of, value, more = {}) => ({ do: 'dimension', sketch: 's', kind, of, value, ...more })
export const edit = (name, fields) => ({ do: name, sketch: 's', ...fields })
export const change = (values) => ({ do: 'set', id: 's', ...values })

/** Plays steps on a new sketch "s", or on the one in an editor. */
export async function drafted(steps, editor?) {
  const played = await play([editor ? [] : sketch('s'), steps], editor)
  const { drawing, freedom, ...rest } = played.document.features.get('s')
  return {
    ...played,
    drawing,
    freedom,
    fault: played.editor.state.model.faults.get('s'),
    at: (id) => drawing.points.find((point) => point.id === id).at,
    area: () =>
      profileOf({ ...rest, drawing, freedom })
        .regions.flat()
        .reduce((total, loop) => total + areaWithin(loop), 0),
  }
}

/** The sketch is fully constrained, and encloses this area. */
export function expectArea({ fault, freedom, area }, expected, digits = 6) {
  expect({ fault, freedom }).toEqual({ fault: undefined, freedom: 0 })
  expect(area()).toBeCloseTo(expected, digits)
}

/** A fully constrained rectangle about the origin, whose sizes are "wide" and "high". */
export const plate = (wide, high) => [
  shape('centred-rectangle', 0, 0, wide / 2, high / 2),
  size('length', ['line-1'], wide, { id: 'wide' }),
  size('length', ['line-2'], high, { id: 'high' }),
]
