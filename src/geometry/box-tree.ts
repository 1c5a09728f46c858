import { type Box, boxAround, centreOf, extentOf, gapBetween, rayMeetsBox, uniteAll } from './box.ts'
import type { Ray } from './proximity.ts'

/** A bounding-volume hierarchy with one item to a leaf. */
export type BoxTree<Item> =
  | { readonly box: Box; readonly item: Item; readonly children?: undefined }
  | { readonly box: Box; readonly item?: undefined; readonly children: readonly [BoxTree<Item>, BoxTree<Item>] }

export function buildBoxTree<Item>(items: Iterable<Item>, boxOf: (item: Item) => Box): BoxTree<Item> | undefined {
  const leaves = Array.from(items, (item) => ({ box: boxOf(item), item, children: undefined }))
  return leaves.length > 0 ? branch(leaves) : undefined
}

function branch<Item>(nodes: BoxTree<Item>[]): BoxTree<Item> {
  if (nodes.length === 1) return nodes[0]!
  const spread = extentOf(boxAround(nodes.map(({ box }) => centreOf(box))))
  const axis = spread.indexOf(Math.max(...spread))
  nodes.sort((a, b) => a.box.min[axis]! + a.box.max[axis]! - b.box.min[axis]! - b.box.max[axis]!)
  const half = nodes.length >> 1
  const children = [branch(nodes.slice(0, half)), branch(nodes.slice(half))] as const
  return { box: uniteAll(children.map(({ box }) => box)), item: undefined, children }
}

/** The items whose boxes lie within `reach` of `box`. */
export function itemsNear<Item>(tree: BoxTree<Item> | undefined, box: Box, reach: number, found: Item[] = []): Item[] {
  if (!tree || gapBetween(tree.box, box) > reach) return found
  if (tree.children) for (const child of tree.children) itemsNear(child, box, reach, found)
  else found.push(tree.item)
  return found
}

/** The items whose boxes a ray passes through. */
export function itemsAlong<Item>(tree: BoxTree<Item> | undefined, ray: Ray, found: Item[] = []): Item[] {
  if (!tree || !rayMeetsBox(tree.box, ray.origin, ray.direction)) return found
  if (tree.children) for (const child of tree.children) itemsAlong(child, ray, found)
  else found.push(tree.item)
  return found
}
