import { provenance } from '../geometry/element-id.ts'
import { compose, type Pose, translation } from '../geometry/pose.ts'
import { activeFeatures, type Document, lookUp, ownerOf, type Part, partOf } from '../model/document.ts'
import { type BooleanFeature, type Feature, tagOf } from '../model/feature.ts'
import { Refusal } from '../model/refusal.ts'

/** One of the shapes that an instance is made of, with the way down to it. */
export interface Constituent {
  /** The first feature of the part, or of a tool at any depth. */
  readonly source: Feature
  /** Where that shape lies in the world. */
  readonly frame: Pose
  /** The tags of the Boolean features that brought it in, outermost first. */
  readonly path: readonly string[]
  /** The last of them, with the part that has it and where that part lies. */
  readonly boolean?: { readonly feature: BooleanFeature; readonly owner: Part; readonly frame: Pose }
}

export function constituentsOf(document: Document, instance: string): Constituent[] {
  const visit = (part: Part, frame: Pose, path: readonly string[], boolean?: Constituent['boolean']): Constituent[] =>
    activeFeatures(document, part).flatMap((feature, index) => {
      const origin = feature.type === 'primitive' && feature.origin
      if (feature.type !== 'boolean')
        return index === 0
          ? { source: feature, frame: origin ? compose(frame, translation(origin)) : frame, path, boolean }
          : []
      return visit(document.parts.get(feature.tool)!, compose(frame, feature.pose), [...path, tagOf(feature)], {
        feature,
        owner: part,
        frame,
      })
    })
  return visit(partOf(document, instance), lookUp(document.instances, instance, 'part').pose, [])
}

/** The shape that a face came from, and the face's role in it. */
export function constituentWith(
  document: Document,
  instance: string,
  face: string,
): (Constituent & { role: string }) | undefined {
  const { features, role } = provenance(face)
  const found = constituentsOf(document, instance).find(({ path }) => path.join('/') === features.join('/'))
  return found && { ...found, role }
}

/** The instance whose own history has a feature. */
export function instanceWith(document: Document, feature: string): string {
  const part = ownerOf(document, feature)
  const instance = [...document.instances.values()].find((candidate) => candidate.part === part.id)
  if (!instance)
    throw new Refusal(`"${feature}" belongs to a part that has been joined to another. Its values can still be set.`)
  return instance.id
}
