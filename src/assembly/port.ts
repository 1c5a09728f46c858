import type { ConstraintSystem, PlacedInstance } from '../constraints/system.ts'
import type { Element, Geometry } from '../geometry/element.ts'
import { place } from '../geometry/element.ts'
import { faceOfAxis } from '../geometry/element-id.ts'
import type { Vec3 } from '../geometry/vector.ts'
import type { Concept, Traits } from './taxonomy.ts'
import { traitsOf } from './taxonomy.ts'
import type { Thread } from './threads.ts'
import { threadOf } from './threads.ts'

/** A place where a part can be connected, in its own coordinates. An extrusion's `length` is its capacity. */
export interface Port extends Geometry, Omit<Traits, 'threaded'> {
  /** The id of its face, or of one of them. */
  readonly id: string
  readonly concept: Concept
  /** What constraints on it refer to. */
  readonly element: Element
  /** Whether it can be entered at the end against its direction, and at the end along it. */
  readonly open: readonly [boolean, boolean]
  /** The flat sides of a prism or a slot. */
  readonly walls: readonly Element[]
  /** From the middle of a slot to the centre of one of its ends. */
  readonly reach?: Vec3
  readonly thread?: Thread
}

/** A port as the shape gives it, before it has a concept. */
export type Outline = Omit<Port, 'concept' | keyof Traits | 'thread'>

export function portOf(outline: Outline, concept: Concept, pitch?: number): Port {
  const { form, female, threaded, secondary } = traitsOf(concept)
  const thread = threaded ? threadOf(2 * outline.radius, pitch) : undefined
  return { ...outline, concept, form, female, secondary, thread }
}

export const isExtrusion = ({ form }: Port): boolean => form === 'round' || form === 'prism' || form === 'slot'

/** Whether an element is a port's own, its face or one of its walls. */
export const belongsTo = ({ id }: Element, port: Port): boolean =>
  faceOfAxis(id) === port.id || port.walls.some((wall) => wall.id === id)

export interface PlacedPort {
  readonly part: PlacedInstance
  readonly port: Port
  /** In the world. */
  readonly at: Geometry
}

export const placePort = (part: PlacedInstance, port: Port): PlacedPort => ({ part, port, at: place(port, part.pose) })

/** Parts and constraints, with the parts' ports. */
export interface Assembly {
  readonly system: ConstraintSystem
  readonly portsOf: (part: string) => readonly Port[]
}

export const placedPorts = ({ portsOf }: Assembly, part: PlacedInstance): PlacedPort[] =>
  portsOf(part.id).map((port) => placePort(part, port))

export const describePort = ({ concept, radius, form, thread }: Port): string =>
  form === 'round' || form === 'sphere'
    ? `${thread ? `M${thread.diameter}` : `Ø${Number((2 * radius).toFixed(2))}`} ${concept}`
    : concept
