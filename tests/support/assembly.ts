import { readFileSync } from 'node:fs'
import { block, cylinder, drilled, fix, unite } from './script.ts'
import { draw, extrude, sketch } from './sketching.ts'

export const stock = (kind, id, options = {}) => ({ do: 'stock', kind, id, ...options })
export const connect = (a, b, options = {}) => ({ do: 'connect', a, b, ...options })
export const disconnect = (a, b?, options = {}) => ({ do: 'disconnect', a, b, ...options })
export const say = (text, options = {}) => ({ do: 'say', text, ...options })
export const port = (part, point) => ({ part, port: point })

/** A plain round-headed bolt, with its tip at `at`. */
export const bolt = (id, at, { radius = 4, length = 22, turn } = {}) => [
  cylinder(id, radius, length),
  cylinder(`${id}-head`, radius + 3, 5, [0, 0, length]),
  unite(id, `${id}-head`),
  { do: 'shift', part: id, by: at, turn },
]

/** A fixed 120 × 20 × 10 bar with Ø8 holes at X = −40, 0 and 40. */
export const BAR = [
  drilled('bar', [120, 20, 10], 4, [
    [-40, 0],
    [0, 0],
    [40, 0],
  ]),
  fix('bar'),
]

export const stepsOf = (example: string): object[] =>
  readFileSync(`examples/${example}.jsonl`, 'utf8')
    .split('\n')
    .flatMap((line) => (line.startsWith('{') ? JSON.parse(line) : []))

/** A 60 × 40 × 10 plate, with a slot 8 wide between centres at X = ±10. */
export const slotted = (id) => [
  block(id, [60, 40, 10]),
  sketch('s', id, { face: [0, 0, 10] }),
  draw('s', 'slot', [
    [-10, 0],
    [10, 0],
    [0, 4],
  ]),
  extrude('e', 's', { mode: 'subtract', extent: 'through' }),
]
