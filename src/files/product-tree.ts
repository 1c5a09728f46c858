import { distinct, groupBy } from '../geometry/collections.ts'
import { memoised } from '../geometry/memo.ts'
import { unboxedPose } from '../geometry/unboxed.ts'
import type { ProductNode, ProductTree } from '../kernel/kernel.ts'
import { contentHash } from '../model/content-hash.ts'
import { type Document, EMPTY_DOCUMENT, type Group, type Instance, withRows } from '../model/document.ts'
import { idsFor, runningIds } from '../model/ids.ts'
import { type Recipe, recipeOf } from '../model/recipe.ts'

/** Instances are named after their parts: `bolt-1`, `bolt-2`. */
export const stemOf = (name: string) => name.trim().replaceAll(/\s+/g, '-').slice(0, 100)

const hashOf = memoised((shape: Uint8Array) => contentHash(shape))

export function fromProductTree({ parts, roots }: ProductTree<Uint8Array>): Document {
  const newId = idsFor(EMPTY_DOCUMENT, runningIds())
  const imports = parts.map(({ shape, name, colour, faceColours }) => ({
    id: newId('import'),
    name,
    paint: { ...(colour && { colour }), ...(faceColours && { faceColours }) },
    brep: shape,
    blob: hashOf(shape),
  }))
  const groups: Group[] = []
  const instances: Instance[] = []
  const visit = (node: ProductNode, group?: string) => {
    if ('part' in node) {
      const { id, name, paint } = imports[node.part]!
      const isRepainted = node.colour !== paint.colour || paint.faceColours !== undefined
      instances.push({
        id: newId(stemOf(name)),
        part: id,
        pose: unboxedPose(node.pose),
        fixed: false,
        ...(node.colour && isRepainted && { colour: node.colour }),
        ...(node.hidden && { hidden: true }),
        ...(group && { group }),
      })
      return
    }
    const id = newId('group')
    groups.push({ id, name: node.name, ...(group && { parent: group }) })
    for (const child of node.children) visit(child, id)
  }
  for (const root of roots) visit(root)
  return withRows(
    { ...EMPTY_DOCUMENT, blobs: new Map(imports.map(({ blob, brep }) => [blob, brep])) },
    {
      parts: imports.map(({ id, name, paint }) => ({ id, name, ...paint, features: [id] })),
      features: imports.map(({ id, blob }) => ({ id, type: 'imported', blob })),
      groups,
      instances,
    },
  )
}

export function toProductTree(document: Document): ProductTree<Recipe> {
  const used = distinct(Array.from(document.instances.values(), ({ part }) => part))
  const indexOf = new Map(used.map((id, index) => [id, index]))
  const instancesIn = groupBy(document.instances.values(), ({ group }) => group)
  const groupsIn = groupBy(document.groups.values(), ({ parent }) => parent)
  const nodesIn = (group?: string): ProductNode[] => [
    ...(instancesIn.get(group) ?? []).map(({ part, pose }) => ({ part: indexOf.get(part)!, pose })),
    ...(groupsIn.get(group) ?? []).map(({ id, name }) => ({ name, children: nodesIn(id) })),
  ]
  return {
    parts: used.map((id) => {
      const { name, colour, faceColours } = document.parts.get(id)!
      return { name, colour, faceColours, shape: recipeOf(document, id)! }
    }),
    roots: nodesIn(),
  }
}
