import { provenance } from '../geometry/element-id.ts'
import { compose, type Pose } from '../geometry/pose.ts'
import {
  type BooleanFeature,
  type Document,
  type Feature,
  featuresOf,
  lookUp,
  type Part,
  partOf,
} from '../model/document.ts'

/** One of the shapes that an instance is made of, with the way down to it. */
export interface Constituent {
  /** The first feature of the part, or of a tool at any depth: a primitive or an import. */
  readonly source: Feature
  /** Where that shape lies in the world. */
  readonly frame: Pose
  /** The Boolean features that brought it in, outermost first. */
  readonly path: readonly string[]
  /** The last of them, with the part that has it and where that part lies. */
  readonly boolean?: { readonly feature: BooleanFeature; readonly owner: Part; readonly frame: Pose }
}

export function constituentsOf(document: Document, instance: string): Constituent[] {
  const visit = (part: Part, frame: Pose, path: readonly string[], boolean?: Constituent['boolean']): Constituent[] =>
    featuresOf(document, part).flatMap((feature) =>
      feature.type === 'boolean'
        ? visit(document.parts.get(feature.tool)!, compose(frame, feature.pose), [...path, feature.id], {
            feature,
            owner: part,
            frame,
          })
        : { source: feature, frame, path, boolean },
    )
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
