import { mitredOffset } from '../../geometry/mitred-offset.ts'
import { normalOf } from '../../geometry/planar.ts'
import { signOf } from '../../geometry/scalar.ts'
import { scale } from '../../geometry/vector.ts'
import { Refusal } from '../../model/refusal.ts'
import { FaceNamer } from '../face-namer.ts'
import { type NamedShape } from '../named-shape.ts'
import { renamed } from '../naming.ts'
import type { Scope } from '../scope.ts'
import { indexShapes } from '../topology.ts'
import { applyBoolean } from './boolean.ts'
import { directionFor, planeFor } from './profiles.ts'
import { prism, type SolidOf } from './solids.ts'
import { Obstacle } from './ways.ts'

type Prism = SolidOf<'prism'>

/** How far a prism can run from its profile, up to `most`, before its taper shrinks a side to nothing. */
export function taperReach({ profile, taper = 0 }: Prism, most: number): number {
  const keepsSides = (height: number) =>
    profile.regions.flat().every((loop) => mitredOffset(loop, height * Math.tan(taper))?.length === loop.length)
  if (keepsSides(most)) return most
  let [good, bad] = [0, most]
  while (bad - good > 1e-3) {
    const middle = (good + bad) / 2
    if (keepsSides(middle)) good = middle
    else bad = middle
  }
  return good
}

const sideIdsOf = ({ profile }: Prism) => new Set(profile.regions.flat(2).map(({ id }) => id))

/** A prism that lies to one side of its profile, with its sides drafted. */
function leaning(scope: Scope, solid: Prism): NamedShape {
  const { oc, keep } = scope
  const { profile, from, to, taper = 0 } = solid
  const upright = prism(scope, solid)
  const neutral = { origin: profile.frame.position, direction: scale(normalOf(profile.frame), signOf(from + to)) }
  const sides = sideIdsOf(solid)
  const maker = keep(new oc.BRepOffsetAPI_DraftAngle(upright.shape))
  const isAdded = indexShapes(scope, upright.shape, 'FACE').shapes.every((face, index) => {
    if (!upright.faceIds[index]!.some((id) => sides.has(id))) return true
    maker.Add(keep(oc.TopoDS.Face(face)), directionFor(scope, neutral.direction), taper, planeFor(scope, neutral), true)
    return maker.AddDone()
  })
  if (isAdded) maker.Build(scope.progress())
  if (!isAdded || !maker.IsDone()) throw new Obstacle('the kernel cannot work out where the tapered sides meet')
  const namer = new FaceNamer(scope, keep(maker.Shape()))
  namer.inherit(upright, (face) => [keep(maker.ModifiedShape(face))])
  return namer.finish('')
}

/** A prism, with its taper if it has one. The sides behind the profile are told apart as the second of their curves. */
export function tapered(scope: Scope, solid: Prism): NamedShape {
  const { from, to, taper } = solid
  if (!taper) return prism(scope, solid)
  const depth = Math.max(Math.abs(from), Math.abs(to))
  const reach = taperReach(solid, depth)
  if (reach < depth)
    throw new Refusal(
      `The taper shrinks a side to nothing after ${Number(reach.toFixed(2))} mm. Lessen the taper or the depth.`,
    )
  if (from * to >= 0) return leaning(scope, solid)
  const sides = sideIdsOf(solid)
  const behind = renamed(leaning(scope, { ...solid, to: 0 }), (id) => [sides.has(id) ? `${id}.2` : id])
  return applyBoolean(scope, 'union', leaning(scope, { ...solid, from: 0 }), [behind], '')
}
