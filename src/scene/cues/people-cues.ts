import { toWorld } from '../../geometry/pose.ts'
import { pointOn } from '../../geometry/proximity.ts'
import { clamp } from '../../geometry/scalar.ts'
import type { Vec3 } from '../../geometry/vector.ts'
import { addScaled, distance, lerp, scale, Z_AXIS } from '../../geometry/vector.ts'
import type { Person } from '../../studio/state/team.ts'
import type { Pen } from '../pen.ts'
import { rayOf } from '../stage.ts'

/** In millimetres at their hand: a visor, and a hand. */
const VISOR: Vec3 = [75, 35, 45]
const HAND = 12
/** Someone who is nearer than this, in millimetres at one's own hand, would only be in the way. */
const ELBOW_ROOM = 200

const SIGNS = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
] as const

/** Each of the others as a visor with a name, their hands, and where they point. */
export function drawPeople(pen: Pen, people: readonly Person[]): void {
  for (const { name, colour, head, hands, pointer, scale: theirs, holding } of people) {
    const size = clamp(theirs, [0.3 * pen.handScale, 2 * pen.handScale])
    const away = head ? distance(head.position, pen.eye.position) / pen.handScale : 0
    if (head && away > ELBOW_ROOM) {
      const corner = (index: number, z: number) =>
        toWorld(head, scale([SIGNS[index % 4]![0] * VISOR[0], SIGNS[index % 4]![1] * VISOR[1], z * VISOR[2]], size))
      for (let i = 0; i < 4; i++) {
        pen.line(corner(i, -1), corner(i + 1, -1), colour, 5)
        pen.line(corner(i, -1), corner(i, 1), colour, 2.5)
      }
      pen.label(name, addScaled(head.position, Z_AXIS, 2 * VISOR[1] * size), colour, 0.5, 9 * Math.max(1, away / 600))
    }
    for (const hand of hands) {
      pen.ball(hand.position, colour, (HAND * size) / pen.handScale)
      pen.line(hand.position, pointOn(rayOf(hand), 4 * HAND * size), colour, 1.5)
    }
    if (pointer) {
      const [from, to] = pointer
      pen.line(lerp(to, from, Math.min(1, (150 * pen.handScale) / distance(from, to))), to, colour, 0.6)
      pen.ball(to, colour, 3)
    }
    const spot = pointer?.[1] ?? holding.values().next().value?.position
    if (spot) pen.label(name, spot, colour, 1.4, 7)
  }
}
