import { NoAnswer, sure, Unknown } from './doubt.ts'
import { edgesOf, oddEdgesOf, touchesItself } from './edges.ts'
import { facesOf, patchesOf } from './faces.ts'
import { areJoinedAlike, lieAlike } from './likeness.ts'
import { planeOf } from './planes.ts'
import { faceFor, isMadeBy, roundFor } from './reference.ts'
import { slabUnder } from './slab.ts'
import { subtract, trimmed, unite } from './solid.ts'
import { coincide, offset, plane, runsAlong } from './surface.ts'
import { add, isZero } from './vector.ts'

/**
 * Edits of the faces themselves. The judge extends no faces. It looks for another history that gives the same faces,
 * but for those that are edited; `state.again(id, feature)` is the state with one feature changed or left out.
 */

function attempt(make) {
  try {
    return make()
  } catch (error) {
    if (error instanceof Unknown || error instanceof NoAnswer) return undefined
    throw error
  }
}

/** A feature with each size changed in turn that could move one of its faces this far. */
function variantsOf(feature, by) {
  const { type, size, figure } = feature
  const rates = { depth: 1, secondDepth: 1, height: 1, headDepth: 1, radius: 1, diameter: 2, headDiameter: 2 }
  return [by, -by].flatMap((step) => [
    ...Object.entries(rates).flatMap(([field, rate]) =>
      feature[field] + rate * step > 0.1 ? { ...feature, [field]: feature[field] + rate * step } : [],
    ),
    ...(type === 'add' && size?.[2] + step > 0.1 ? [{ ...feature, size: add(size, [0, 0, step]) }] : []),
    ...(figure?.shape === 'circle'
      ? [{ ...feature, figure: { ...figure, points: figure.points.with(1, add(figure.points[1], [step, 0])) } }]
      : []),
  ])
}

/** A face moved along its normals. A fillet that is tangent to it goes along. */
function shifted(state, id, face, by) {
  const { solid: stock, features } = state
  sure(patchesOf(face).length === 1 && !touchesItself(stock), 'the face is in pieces')
  const target = { ...face, surface: offset(face.surface, by * face.sense) }
  const rim = [...edgesOf(stock), ...oddEdgesOf(stock)].filter(({ faces }) => faces.includes(face))
  const across = ({ faces }) => faces.find((other) => other !== face)
  const fillets = rim.filter(({ kind }) => kind === 'smooth').map(across)
  const isFillet = ({ surface }) => features.some((each) => each.type === 'fillet' && isMadeBy(each.id, surface.name))
  sure(fillets.every(isFillet), 'a face that is tangent to it is no fillet')
  const becomes = (old, fresh) =>
    fillets.includes(old)
      ? old.surface.name === fresh.surface.name && old.sense === fresh.sense
      : lieAlike(old === face ? target : old, fresh)
  const pushed = () => {
    const walls = rim.map(across)
    sure(
      walls.every(({ surface }) => runsAlong(surface, face.surface.axis)),
      'a wall leans',
    )
    const [slab] = [slabUnder({ id, stock, depth: by }, face, () => false)].flat()
    const sides = walls.map(({ surface }) => ({ ...surface, box: slab.box }))
    const tool = { ...slab, surfaces: [...slab.surfaces, ...sides] }
    return by > 0 ? unite([stock, tool]) : subtract(stock, tool)
  }
  const makers = [
    ...features
      .filter((each) => face.sources.some(({ name }) => isMadeBy(each.id, name)))
      .flatMap((each) => variantsOf(each, by).map((variant) => () => state.again(each.id, variant).solid)),
    ...(face.surface.kind === 'plane' ? [pushed, () => trimmed(stock, target.surface, -face.sense, id)] : []),
  ]
  for (const make of makers) {
    const solid = attempt(make)
    if (solid?.surfaces.some((each) => coincide(each, target.surface)) && areJoinedAlike(stock, solid, becomes))
      return solid
  }
  throw new Unknown('no other history moves just that face')
}

export const faceMoved = (state, { id, face, distance }) => shifted(state, id, faceFor(state.solid, face), distance)

export function resized(state, { id, face: reference, diameter }) {
  const face = roundFor(state.solid, reference)
  const by = (diameter / 2 - face.surface.rho) * face.sense
  sure(!isZero(by), 'it has that diameter')
  return shifted(state, id, face, by)
}

/** The solid as it would be without a feature, and the faces that it then lacks. It must have no new ones. */
export function without(state, id) {
  sure(
    state.features.some((each) => each.id === id),
    'what made the faces is gone',
  )
  const solid = sure(
    attempt(() => state.again(id).solid),
    'something is built on it',
  )
  const [old, fresh] = [facesOf(state.solid), facesOf(solid)]
  const isOld = (face) =>
    old.some((other) => lieAlike(other, face) && patchesOf(other).length >= patchesOf(face).length)
  sure(fresh.every(isOld) && !touchesItself(state.solid), 'a face would come to light')
  return { solid, gone: old.filter((face) => !fresh.some((other) => lieAlike(face, other))) }
}

export function healed(state, { of, faces }) {
  const { solid, gone } = without(state, of)
  const picked = faces.map((face) => faceFor(state.solid, face))
  sure(
    gone.every((face) => picked.includes(face)) && picked.every((face) => gone.includes(face)),
    'other faces go with it',
  )
  return solid
}

export function split({ solid: stock }, feature) {
  const { id, face, keep, offset: by = 0 } = feature
  const flat = ({ origin, w }) => ({ surface: plane(origin, w), sense: 1 })
  const { surface, sense } = face ? faceFor(stock, face) : flat(planeOf(stock, feature))
  const knife = offset(surface, face ? by * sense : 0)
  sure(knife.kind === 'plane' || knife.rho > 0.2, 'the surface shrinks to nothing')
  const solid = trimmed(stock, knife, keep === 'front' ? sense : -sense, id)
  const least = Math.min(solid.mesh.volume(), stock.mesh.volume() - solid.mesh.volume())
  if (least < 1e-9 && knife.kind === 'plane') throw new NoAnswer('the plane misses the part')
  sure(least > 1, 'it cuts off too little to be sure of')
  return solid
}
