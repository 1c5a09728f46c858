import { changesBetween } from './changes.ts'
import { type Document, featuresOf, type Part } from './document.ts'
import type { Feature } from './feature.ts'
import { isDatumFeature } from './features/datums.ts'
import { isMeshBlob } from './mesh-blob.ts'
import { Refusal } from './refusal.ts'

/** The features that leave a part's triangles alone, or carry them all together. So do datums. */
const FOR_MESHES: readonly Feature['type'][] = ['imported', 'sketch', 'reflect', 'scale']

export function isMeshPart({ features, blobs }: Document, part: Part): boolean {
  const base = features.get(part.features[0]!)
  const blob = base?.type === 'imported' && blobs.get(base.blob)
  return blob ? isMeshBlob(blob) : false
}

/** Refuses a mesh part for a `use` that only an exact solid has. */
export function checkExact(document: Document, part: Part, use: string): void {
  if (isMeshPart(document, part)) throw new Refusal(`"${part.name}" is a mesh, and ${use} needs an exact solid.`)
}

/** Refuses a change that gives a mesh part a feature which it can never have, or makes a pocket for one. */
export function checkMeshParts(document: Document, before: Document): void {
  if (document.blobs.size === 0) return
  for (const part of changesBetween(before.parts, document.parts).set)
    for (const feature of featuresOf(document, part)) {
      if (before.features.has(feature.id) || isDatumFeature(feature) || FOR_MESHES.includes(feature.type)) continue
      checkExact(document, part, `the ${feature.type.replaceAll('-', ' ')} feature`)
      const guest = feature.type === 'pocket' && document.instances.get(feature.link.instance)
      if (guest) checkExact(document, document.parts.get(guest.part)!, 'a pocket for it')
    }
}
