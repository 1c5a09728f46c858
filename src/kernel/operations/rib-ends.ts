import { leastBy } from '../../geometry/collections.ts'
import { place } from '../../geometry/element.ts'
import { along, apart, headingOf, lift, minus, plus, polar, type Vec2 } from '../../geometry/planar.ts'
import { invert, type Pose } from '../../geometry/pose.ts'
import { isStraight, type Stroke, stretchOf, velocityAt } from '../../geometry/stroke.ts'
import { faceGeometry } from '../analytic.ts'
import { gapOf } from '../measures.ts'
import type { NamedShape } from '../named-shape.ts'
import type { Scope } from '../scope.ts'
import { explore, vertexAt } from '../topology.ts'

/** Carries a rib's top on past its last point, by at least some length. */
export type Extending = (chain: readonly Stroke[], by: number) => readonly Stroke[]

/** In millimetres. */
const TOUCHING = 1e-5

const headingAtEnd = (chain: readonly Stroke[]) => headingOf([0, 0], velocityAt(chain.at(-1)!, 1))

function withLineTo(chain: readonly Stroke[], to: Vec2): Stroke[] {
  const last = chain.at(-1)!
  return [...chain, { id: `${last.id}.${chain.length}-on`, from: last.to, to }]
}

export const straightOn: Extending = (chain, by) => {
  const last = chain.at(-1)!
  return isStraight(last)
    ? chain.with(-1, stretchOf(last, 0, 1 + by / apart(last.from, last.to)))
    : withLineTo(chain, polar(last.to, by, headingAtEnd(chain)))
}

/**
 * Goes straight on until it would leave the stock by a flat face, and then level with that face. A rib that climbs to the
 * rim of a round boss needs this: its corners stand clear of the boss there, and going straight on they would pass over it.
 */
export const alongExit =
  (scope: Scope, stock: NamedShape, frame: Pose): Extending =>
  (chain, by) => {
    const end = chain.at(-1)!.to
    const way = polar([0, 0], 1, headingAtEnd(chain))
    const exits = explore(scope, stock.shape, 'FACE').flatMap((face) => {
      const { type, origin, direction } = place(faceGeometry(scope, face), invert(frame))
      const normal: Vec2 = [direction[0], direction[1]]
      const rise = along(way, normal)
      if (type !== 'plane' || Math.abs(direction[2]) > 1e-6 || rise < 1e-6) return []
      const length = along(minus([origin[0], origin[1]], end), normal) / rise
      const at = plus(end, way, length)
      const isMet = length > -TOUCHING && gapOf(scope, vertexAt(scope, lift(frame, at)), face).distance < TOUCHING
      return isMet ? { length, level: plus(way, normal, -rise) } : []
    })
    const exit = leastBy(exits, ({ length }) => length)
    // A top that made no headway along its chord would fold the rib's outline over.
    if (!exit || along(exit.level, minus(end, chain[0]!.from)) < TOUCHING) return straightOn(chain, by)
    const reaching = exit.length > TOUCHING ? straightOn(chain, exit.length) : chain
    return withLineTo(reaching, polar(reaching.at(-1)!.to, by, headingOf([0, 0], exit.level)))
  }
