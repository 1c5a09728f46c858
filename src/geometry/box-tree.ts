import { areWithin, type Box, rayMeetsBox, unite } from './box.ts'
import type { Ray } from './proximity.ts'

/** A bounding-volume hierarchy with one item to a leaf. */
export type BoxTree<Item> =
  | { readonly box: Box; readonly item: Item; readonly children?: undefined }
  | { readonly box: Box; readonly item?: undefined; readonly children: readonly [BoxTree<Item>, BoxTree<Item>] }

export function buildBoxTree<Item>(items: Iterable<Item>, boxOf: (item: Item) => Box): BoxTree<Item> | undefined {
  const leaves = Array.from(items, (item) => ({ box: boxOf(item), item, children: undefined }))
  return leaves.length > 0 ? branch(leaves) : undefined
}

/** The axis along which the boxes' middles are furthest apart. */
function widestAxis(nodes: readonly { readonly box: Box }[]): number {
  let widest = 0
  let width = -1
  for (let axis = 0; axis < 3; axis++) {
    let least = Infinity
    let most = -Infinity
    for (let i = 0; i < nodes.length; i++) {
      const { min, max } = nodes[i]!.box
      const middle = min[axis]! + (max[axis]! - min[axis]!) * 0.5
      least = Math.min(least, middle)
      most = Math.max(most, middle)
    }
    if (most - least > width) widest = axis
    width = Math.max(width, most - least)
  }
  return widest
}

function branch<Item>(nodes: BoxTree<Item>[]): BoxTree<Item> {
  if (nodes.length === 1) return nodes[0]!
  const axis = widestAxis(nodes)
  nodes.sort((a, b) => a.box.min[axis]! + a.box.max[axis]! - b.box.min[axis]! - b.box.max[axis]!)
  const half = nodes.length >> 1
  const children = [branch(nodes.slice(0, half)), branch(nodes.slice(half))] as const
  return { box: unite(children[0].box, children[1].box), item: undefined, children }
}

/** The items whose boxes lie within `reach` of `box`. */
export function itemsNear<Item>(tree: BoxTree<Item> | undefined, box: Box, reach: number, found: Item[] = []): Item[] {
  if (!tree || !areWithin(tree.box, box, reach)) return found
  if (tree.children) return itemsNear(tree.children[1], box, reach, itemsNear(tree.children[0], box, reach, found))
  found.push(tree.item)
  return found
}

/** The items whose boxes a ray passes through. */
export function itemsAlong<Item>(tree: BoxTree<Item> | undefined, ray: Ray, found: Item[] = []): Item[] {
  if (!tree || !rayMeetsBox(tree.box, ray.origin, ray.direction)) return found
  if (tree.children) return itemsAlong(tree.children[1], ray, itemsAlong(tree.children[0], ray, found))
  found.push(tree.item)
  return found
}
