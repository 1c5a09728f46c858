import { compose, invert, translation } from '../../geometry/pose.ts'
import { type Vec3, ZERO } from '../../geometry/vector.ts'
import { type Document, featuresOf, lookUp, withRows } from '../../model/document.ts'
import { type Sizes, withSizes } from '../../model/primitive.ts'
import { Refusal } from '../../model/refusal.ts'
import type { Command } from './command.ts'
import { checkSizes } from './parts.ts'

/** `shift` moves the primitive's origin, in its own coordinates, while everything else stays where it is. */
export const setSizes =
  (id: string, sizes: Sizes, shift: Vec3 = ZERO): Command =>
  ({ document }) => {
    const feature = lookUp(document.features, id, 'feature or constraint')
    if (feature.type !== 'primitive') throw new Refusal(`"${id}" is not a primitive, and has no sizes to set.`)
    const primitive = withSizes(feature.primitive, sizes)
    checkSizes(primitive)
    const resized = withRows(document, { features: [{ ...feature, primitive }] })
    return { document: shift.some(Boolean) ? withOriginShifted(resized, id, shift) : resized, summary: `Resized ${id}` }
  }

function withOriginShifted(document: Document, feature: string, shift: Vec3): Document {
  const part = [...document.parts.values()].find(({ features }) => features[0] === feature)!
  const motion = translation(shift)
  const users = [...document.features.values()].flatMap((user) =>
    user.type === 'boolean' && user.tool === part.id ? { ...user, pose: compose(user.pose, motion) } : [],
  )
  const own = featuresOf(document, part).flatMap((later) =>
    later.type === 'boolean' ? { ...later, pose: compose(invert(motion), later.pose) } : [],
  )
  const instances = [...document.instances.values()]
    .filter((instance) => instance.part === part.id)
    .map((instance) => ({ ...instance, pose: compose(instance.pose, motion) }))
  return withRows(document, { features: [...users, ...own], instances })
}
