import type { Body } from '../geometry/body.ts'
import { centreOf, diagonalOf, extentOf } from '../geometry/box.ts'
import { bvhOf, facesOfTriangles } from '../geometry/collision-mesh.ts'
import { IDENTITY, type Pose, toWorld, turnAbout } from '../geometry/pose.ts'
import { aboutAxis } from '../geometry/rotation.ts'
import { scale, subtract, unit } from '../geometry/vector.ts'
import { BroadPhase } from './broad-phase.ts'
import { hasTriangles, hierarchyOf } from './hierarchy.ts'
import { facesOf } from './leading-faces.ts'
import { Neighbourhood } from './neighbourhood.ts'
import { Passage } from './passage.ts'
import { pickByRay, pickByTouch } from './picking.ts'
import { CollisionWatch } from './watch.ts'

/**
 * The searches run tens of times slower until the JIT has compiled them, so they are warmed up with this many moves.
 */
const MOVES = 200
const MOVES_TO_A_PICK = 20
let rehearsalsLeft = 6

/** Tumbles a body through a copy of itself. */
function rehearse(body: Body): void {
  const poseAt = (step: number): Pose =>
    turnAbout(
      centreOf(body.bounds),
      aboutAxis([1, 2, 3], step / 16),
      scale(extentOf(body.bounds), 0.7 + 0.4 * Math.cos(step / 5)),
    )
  const neighbourhood = new Neighbourhood([
    { id: 'resting', body, pose: IDENTITY, fixed: true },
    { id: 'moving', body, pose: poseAt(0), fixed: false },
  ])
  const watch = new CollisionWatch(neighbourhood)
  const passage = new Passage(watch)
  const broadPhase = new BroadPhase(neighbourhood, [['moving']])
  for (let step = 1; step <= MOVES; step++) {
    const poses = new Map([['moving', poseAt(step)]])
    watch.update(broadPhase, { left: 500 })
    passage.begin(broadPhase, poses)
    passage.proceed({ left: 500 })
    neighbourhood.move(poses)
    if (step % MOVES_TO_A_PICK !== 0) continue
    const [parts, origin] = [[...neighbourhood.parts], toWorld(poseAt(step), body.centroid)]
    pickByTouch(parts, origin, diagonalOf(body.bounds))
    pickByRay(parts, { origin, direction: unit(subtract(body.centroid, origin)) })
  }
}

/** Builds a body's collision and picking data ahead of time, so that no frame has to. */
export function prepareCollisions(body: Body): void {
  if (!hasTriangles(body)) return
  hierarchyOf(body)
  facesOf(body)
  bvhOf(body)
  facesOfTriangles(body)
  if (rehearsalsLeft-- > 0) rehearse(body)
}
