import { sectionAt } from './curve.ts'
import { sure } from './doubt.ts'
import { edgesOf } from './edges.ts'
import { spanOf } from './faces.ts'
import { chance, pickFrom, size, snap, someRound, tidy } from './picking.ts'
import { DATUMS, planeOf } from './planes.ts'
import { roundReference } from './reference.ts'
import { senseAt } from './solid.ts'
import { flanksOf } from './sweep.ts'
import { add, areParallel, cornersOf, dot, flatten, frameAt, lift, minus, radians, range } from './vector.ts'

/** Random features that are fitted to a solid's hollows and round faces. */

/** Across a concave edge, where that is square to one of the part's planes. */
export function rib(dice, { solid }) {
  const hollows = edgesOf(solid).filter(({ kind }) => kind === 'concave')
  const edge = pickFrom(dice, hollows)
  const { curve, from, to } = edge
  const quarters = range(8).map((i) => (i * Math.PI * curve.radius) / 2)
  const places = curve.radius ? quarters : [snap(dice.between(from, to))]
  const section = sectionAt(
    curve,
    pickFrom(
      dice,
      places.filter((s) => s >= from && s <= to).map((s) => ({ s })),
    ).s,
  )
  const plane = Object.keys(DATUMS).find((name) => areParallel(DATUMS[name], section.w))
  sure(plane, 'the edge is askew')
  const on = { plane, offset: tidy([dot(section.origin, DATUMS[plane])])[0] }
  const drawn = (at) => tidy(flatten(planeOf(solid, on), lift(section, at)))
  const feet = flanksOf(edge).map(({ way }) => drawn(add([0, 0], way, size(dice, 1, 7))))
  const short = dice.pick([0, 0, 0.2, -0.02])
  const points = feet.map((foot, i) => tidy(add(foot, minus(feet[1 - i], foot), short)))
  const sizes = { thickness: size(dice, 0.5, 3), draft: dice.pick([undefined, undefined, 3, 10]) }
  return { type: 'rib', ...on, figure: { shape: 'line', points }, feet, corner: drawn([0, 0]), ...sizes }
}

/** A place on a cylinder, well inside the face. */
export function roundSpot(dice, solid) {
  const { face } = someRound(dice, solid)
  const { surface, sense } = face
  const frame = frameAt(add(surface.origin, surface.axis, -dot(surface.origin, surface.axis)), surface.axis)
  const [height, angle] = [size(dice, ...spanOf(face)), radians(dice.pick([0, 90, 180, 270, 30, 135, 200]))]
  const at = (turn, rise) =>
    lift(frame, add([0, 0], [Math.cos(angle + turn), Math.sin(angle + turn)], surface.rho), height + rise)
  const isOn = (step) => [at(step / surface.rho, 0), at(0, step)].every((p) => senseAt(solid, surface, p) === sense)
  sure([-0.3, 0, 0.3].every(isOn), 'the hole is off its face')
  return roundReference(face, tidy(at(0, 0)))
}

/** A groove or a ridge at the part's girth, about its Z axis. */
export function helix(dice, { solid }) {
  const box = solid.mesh.boundingBox()
  const girth = Math.min(...cornersOf(box).flatMap(([x, y]) => [Math.abs(x), Math.abs(y)]))
  const [inner, low, tall] = [snap(girth) - size(dice, 0.5, 2), size(dice, box.min[2], box.max[2]), size(dice, 1, 3)]
  sure(inner >= 2, 'the part is too slim')
  const points = [
    [inner, low],
    [inner + size(dice, 2, 4), low + tall],
  ]
  return {
    type: 'helix',
    plane: dice.pick(['XZ', 'YZ']),
    offset: 0,
    figure: { shape: 'rectangle', points },
    axis: 'y',
    mode: dice.pick(['union', 'subtract']),
    pitch: tall + size(dice, 0.5, 4),
    turns: dice.pick([0.4, 1, 1.25, 2]),
    hand: dice.pick(['right', 'left']),
    reverse: chance(dice, 0.4),
  }
}
