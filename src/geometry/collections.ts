export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>()
  for (const item of items) append(groups, keyOf(item), item)
  return groups
}

export function append<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key)
  if (group) group.push(item)
  else groups.set(key, [item])
}

/** Sorts items into groups: each joins the first group whose first member is `alike`. */
export function cluster<Item>(items: Iterable<Item>, alike: (a: Item, b: Item) => boolean): [Item, ...Item[]][] {
  const groups: [Item, ...Item[]][] = []
  for (const item of items) {
    const group = groups.find(([first]) => alike(first, item))
    if (group) group.push(item)
    else groups.push([item])
  }
  return groups
}

/** Connected components: two items that share a link are in one group. Groups and members keep their order. */
export function components<Item>(items: readonly Item[], linksOf: (item: Item) => Iterable<unknown>): Item[][] {
  const leader = items.map((_, index) => index)
  const find = (index: number): number => (leader[index] === index ? index : (leader[index] = find(leader[index]!)))
  const holders = new Map<unknown, number>()
  for (const [index, item] of items.entries()) {
    for (const link of linksOf(item)) {
      const [own, other] = [find(index), find(holders.get(link) ?? index)]
      leader[Math.max(own, other)] = Math.min(own, other)
      holders.set(link, index)
    }
  }
  return Array.from(groupBy(items.keys(), find).values(), (group) => group.map((index) => items[index]!))
}

export const distinct = <Item>(items: Iterable<Item>): Item[] => [...new Set(items)]

export const commonest = <Item>(items: Iterable<Item>): Item | undefined =>
  [...groupBy(items, (item) => item)].sort(([, a], [, b]) => b.length - a.length)[0]?.[0]

/** The item with the least `cost`; of equals, the first. */
export function leastBy<Item>(items: Iterable<Item>, cost: (item: Item) => number): Item | undefined {
  let best: Item | undefined
  let least = Infinity
  for (const item of items) {
    const value = cost(item)
    if (value < least) {
      best = item
      least = value
    }
  }
  return best
}

/** The items in order of `cost`, which is worked out once for each. */
export const sortedBy = <Item>(items: Iterable<Item>, cost: (item: Item) => number): Item[] =>
  Array.from(items, (item) => ({ item, cost: cost(item) }))
    .sort((a, b) => a.cost - b.cost)
    .map(({ item }) => item)
