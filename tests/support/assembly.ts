import { readFileSync } from 'node:fs'
import { cylinder, drilled, fix, unite } from './script.ts'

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
