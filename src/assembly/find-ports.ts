import type { Body } from '../geometry/body.ts'
import { areaOf, elementsOfType, findElement } from '../geometry/body.ts'
import type { Element, ElementType, Geometry } from '../geometry/element.ts'
import { lineGap, sharedLength } from '../geometry/element.ts'
import { memoised } from '../geometry/memo.ts'
import { areParallel } from '../geometry/vector.ts'
import type { Part } from '../model/document.ts'
import { gapIn, plainOutline, prismOutlines, roundOutline, slotOutlines } from './outlines.ts'
import type { Outline, Port } from './port.ts'
import { portOf } from './port.ts'
import type { Concept, Form } from './taxonomy.ts'
import { CONCEPTS, traitsOf } from './taxonomy.ts'
import { standardThread } from './threads.ts'

/** A cylindrical face with a gap wider than this, in radians, is a fillet or a rounded end, and is not a port. */
const WIDEST_GAP = 2.6

const isCoaxial = (a: Geometry, b: Geometry) => areParallel(a.direction, b.direction) && lineGap(a, b) < 0.01

function roundConcept(own: Outline, others: readonly Outline[]): Concept {
  const inLine = others.filter((other) => other !== own && isCoaxial(own, other))
  const adjoins = (other: Outline) => sharedLength(own, other) > -Math.max(own.radius, other.radius)
  const ends = own.open.filter(Boolean).length
  const hexagons = inLine.filter(({ walls }) => walls.length === 6)
  const standard = standardThread(2 * own.radius) !== undefined
  const narrower = inLine.filter(
    (other) => other.walls.length === 0 && other.radius < 0.95 * own.radius && adjoins(other),
  )
  if (own.hollow) {
    // The bore of a nut: a hexagon surrounds it, and is about as long.
    const nut = hexagons.some((hexagon) => !hexagon.hollow && sharedLength(own, hexagon) > 0.6 * own.length)
    if (standard && nut) return 'tapped hole'
    if (ends === 2) return 'through hole'
    return narrower.some(({ hollow }) => hollow) ? 'counterbore' : 'blind hole'
  }
  if (narrower.some((other) => !other.hollow && other.length > own.length)) return 'head'
  if (narrower.some((other) => other.hollow && sharedLength(own, other) > 0) && own.length < own.radius) return 'rim'
  // A shaft with a head that takes a spanner or a key is a screw.
  if (standard && ends === 1 && hexagons.some((hexagon) => sharedLength(own, hexagon) < own.radius)) return 'thread'
  return (['journal', 'stub', 'pin'] as const)[ends]!
}

function prismConcept({ hollow, walls }: Outline): Concept {
  if (walls.length === 6) return hollow ? 'hex socket' : 'hexagon'
  if (walls.length === 4) return hollow ? 'square hole' : 'key'
  return hollow ? 'pocket' : 'prism'
}

/** The ports that are recognised from a shape's geometry alone. */
export const findPorts = memoised((body: Body): readonly Port[] => {
  const cylinders = elementsOfType(body, 'cylinder').map((face) => ({ face, ...gapIn(body, face) }))
  const rounds = cylinders.filter(({ angle }) => angle < WIDEST_GAP).map(({ face }) => roundOutline(body, face))
  const halves = cylinders.filter(({ face, angle }) => face.hollow && Math.abs(angle - Math.PI) < 0.05)
  const prisms = prismOutlines(body)
  const extrusions = [...rounds, ...prisms]
  // The blend at a corner is an eighth of a sphere, and no ball.
  const spheres = elementsOfType(body, 'sphere').filter((face) => areaOf(body, face) > Math.PI * face.radius ** 2)
  return [
    ...rounds.map((outline) => portOf(outline, roundConcept(outline, extrusions))),
    ...slotOutlines(body, halves).map((outline) => portOf(outline, 'slot')),
    ...prisms.map((outline) => portOf(outline, prismConcept(outline))),
    ...spheres.map((face) => portOf(plainOutline(face), face.hollow ? 'socket' : 'ball')),
    ...elementsOfType(body, 'plane').map((face) => portOf(plainOutline(face), 'face')),
  ]
})

const FORMS: Partial<Record<ElementType, Form>> = {
  cylinder: 'round',
  plane: 'plane',
  sphere: 'sphere',
  circle: 'circle',
}

/** The concepts that a designer can give to an element. */
export const conceptsFor = ({ type, hollow }: Element): Concept[] =>
  CONCEPTS.filter((concept) => {
    const { form, female = hollow } = traitsOf(concept)
    return form !== undefined && form === FORMS[type] && female === hollow
  })

/**
 * A shape's ports with the designer's corrections. A correction is ignored if its face has gone or changed its type.
 */
export const portsOfPart = memoised((body: Body) =>
  memoised(({ ports: corrections = {} }: Part): readonly Port[] => {
    const ports = new Map(findPorts(body).map((port) => [port.id, port]))
    for (const [id, correction] of Object.entries(corrections)) {
      const element = findElement(body, id)
      if (!element) continue
      if (correction.concept === 'none') ports.delete(element.id)
      const concept = conceptsFor(element).find((name) => name === correction.concept)
      const outline = element.type === 'cylinder' ? roundOutline(body, element) : plainOutline(element)
      if (concept) ports.set(element.id, portOf(outline, concept, correction.pitch))
    }
    return [...ports.values()]
  }),
)
