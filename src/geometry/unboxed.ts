// V8 boxes each number that comes from a worker or from storage, and then also the results that it stores beside them.
// Copied once into fresh arrays they are plain doubles again, and a frame allocates far less.
import type { Body } from './body.ts'
import type { Box } from './box.ts'
import type { Element } from './element.ts'
import type { Pose } from './pose.ts'
import type { Quaternion } from './rotation.ts'
import type { Vec3 } from './vector.ts'

/** An array that starts with fractions stores whole numbers as doubles too, so that all have one V8 element kind. */
function unboxed<Numbers extends Vec3 | Quaternion>(numbers: Numbers): Numbers {
  const copy = numbers.length === 3 ? [0.5, 0.5, 0.5] : [0.5, 0.5, 0.5, 0.5]
  for (let i = 0; i < numbers.length; i++) copy[i] = numbers[i]!
  return copy as readonly number[] as Numbers
}

const unboxedBox = ({ min, max }: Box): Box => ({ min: unboxed(min), max: unboxed(max) })

export const unboxedPose = ({ position, rotation }: Pose): Pose => ({
  position: unboxed(position),
  rotation: unboxed(rotation),
})

const unboxedElement = ({
  type,
  origin,
  direction,
  radius,
  length,
  hollow,
  id,
  aliases,
  bounds,
  spans,
  pieces,
}: Element): Element => ({
  type,
  origin: unboxed(origin),
  direction: unboxed(direction),
  radius,
  length,
  hollow,
  id,
  aliases,
  bounds: unboxedBox(bounds),
  spans,
  pieces,
})

export const unboxedBody = (body: Body): Body => ({
  ...body,
  elements: body.elements.map(unboxedElement),
  bounds: unboxedBox(body.bounds),
  centroid: unboxed(body.centroid),
})
