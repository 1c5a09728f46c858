import { type Body, elementsOfType } from '../geometry/body.ts'
import type { Box } from '../geometry/box.ts'
import { type BoxTree, buildBoxTree } from '../geometry/box-tree.ts'
import { groupBy } from '../geometry/collections.ts'
import type { Element, ElementType } from '../geometry/element.ts'
import { memoised } from '../geometry/memo.ts'
import { dot, type Vec3 } from '../geometry/vector.ts'
import { ANYWHERE, type Candidate, pointsAlong, type Search } from './candidates.ts'
import { Probe } from './probe.ts'
import type { Directions } from './rules/rule.ts'
import { COST, PIECE } from './work.ts'

type Tree = BoxTree<Element>

/** Elements of one type that point the same way. Most of a machined part falls into a handful of these. */
interface Bundle {
  readonly direction: Vec3
  readonly tree: Tree
  /** The subtrees that are small enough to be searched in one piece of work. */
  readonly pieces: readonly Tree[]
}

/** Directions are rounded to this, so the members of a bundle differ by less than `BUNDLE_SPREAD` radians. */
const BUNDLE_GRID = 1e-3
const BUNDLE_SPREAD = 2e-3
const LARGEST_PIECE = 24

const piecesOf = (tree: Tree, count: number): Tree[] =>
  count > LARGEST_PIECE && tree.children ? tree.children.flatMap((child) => piecesOf(child, count / 2)) : [tree]

const bundlesIn = memoised((_: Body) => new Map<ElementType, Bundle[]>())

function bundled(elements: readonly Element[]): Bundle[] {
  const groups = groupBy(elements, ({ direction }) => direction.map((value) => Math.round(value / BUNDLE_GRID)).join())
  return Array.from(groups.values(), (members) => {
    const tree = buildBoxTree(members, ({ bounds }) => bounds)!
    return { direction: members[0]!.direction, tree, pieces: piecesOf(tree, members.length) }
  })
}

function bundlesOf(body: Body, type: ElementType): Bundle[] {
  const made = bundlesIn(body)
  return made.get(type) ?? made.set(type, bundled(elementsOfType(body, type))).get(type)!
}

/** Builds the trees that Auto searches, ahead of the frame that first needs them. */
export function prepareSearch(body: Body): void {
  for (const type of ['plane', 'axis', 'cylinder', 'sphere'] as const) bundlesOf(body, type)
}

/** Whether two unit directions are within an angle of meeting the condition. `limits` are its cosine and its sine. */
function agree(directions: Directions, a: Vec3, b: Vec3, limits: readonly [number, number]): boolean {
  const cosine = dot(a, b)
  if (directions === 'square') return Math.abs(cosine) <= limits[1]
  if (directions === 'parallel') return Math.abs(cosine) >= limits[0]
  return directions === 'any' || (directions === 'same' ? cosine : -cosine) >= limits[0]
}

function isLarger(a: Box, b: Box): boolean {
  let excess = 0
  for (let k = 0; k < 3; k++) excess += a.max[k]! - a.min[k]! - (b.max[k]! - b.min[k]!)
  return excess > 0
}

/**
 * Descends a tree of the held part and several of another together. One is shared, as it keeps no state across a yield.
 */
class Descent {
  readonly probe = new Probe()
  /** The other part's subtrees that are still near: a stretch for each level of the held tree. */
  readonly targets: Tree[] = []
  end = 0
  visited = 0

  descend(node: Tree, from: number, along: Vec3 | undefined, found: Candidate[]): void {
    const to = this.end
    this.visited++
    if (node.children) {
      this.probe.placeBox(node.box)
      for (let i = from; i < to; i++) this.narrow(this.targets[i]!)
      if (this.end > to) this.descend(node.children[0], to, along, found)
      if (this.end > to) this.descend(node.children[1], to, along, found)
      this.end = to
    } else if (pointsAlong(node.item.direction, along)) {
      this.probe.place(node.item)
      for (let i = from; i < to; i++) this.meet(this.targets[i]!, found)
    }
  }

  private narrow(target: Tree): void {
    this.visited++
    if (!this.probe.isNear(target.box)) return
    if (!target.children || !isLarger(target.box, this.probe.bounds)) return void (this.targets[this.end++] = target)
    this.narrow(target.children[0])
    this.narrow(target.children[1])
  }

  private meet(target: Tree, found: Candidate[]): void {
    this.visited++
    if (target.children) {
      if (!this.probe.isNear(target.box)) return
      this.meet(target.children[0], found)
      this.meet(target.children[1], found)
      return
    }
    const candidate = this.probe.test(target.item)
    if (candidate) found.push(candidate)
  }

  /** Starts from those of `bundles` that the probe's direction agrees with. */
  begin(bundles: readonly Bundle[], directions: Directions, limits: readonly [number, number]): void {
    this.end = 0
    this.visited += bundles.length >> 2
    for (const { direction, tree } of bundles)
      if (agree(directions, this.probe.direction, direction, limits)) this.targets[this.end++] = tree
  }
}

const descent = new Descent()

/** Pairs bundles by direction, then descends their bounding-volume hierarchies together. */
export const searchTrees: Search = function* (held, others, rule, tolerance, options = ANYWHERE) {
  const angle = Math.min(Math.PI / 2, tolerance.angular + 2 * BUNDLE_SPREAD)
  const limits = [Math.cos(angle), Math.sin(angle)] as const
  const found: Candidate[] = []
  const { probe } = descent
  let spent = 0
  // Indexed loops, since `for…of` allocates an iterator inside a generator.
  for (let pair = 0; pair < rule.pairs.length; pair++) {
    const mine = bundlesOf(held.body, rule.pairs[pair]![0]).filter(({ direction }) =>
      pointsAlong(direction, options.along, BUNDLE_SPREAD),
    )
    for (let o = 0; o < others.length && mine.length > 0; o++) {
      const theirs = bundlesOf(others[o]!.body, rule.pairs[pair]![1])
      probe.aim(held, others[o]!, rule, tolerance, options)
      for (let b = 0; b < mine.length && theirs.length > 0; b++) {
        const { direction, pieces } = mine[b]!
        for (let p = 0; p < pieces.length; p++) {
          const before = found.length
          descent.visited = 1
          probe.placeDirection(direction)
          descent.begin(theirs, rule.directions, limits)
          if (descent.end > 0) descent.descend(pieces[p]!, 0, options.along, found)
          spent += descent.visited * COST.perNodeVisited + (found.length - before) * COST.perCandidate
          if (spent < PIECE) continue
          yield spent
          spent = 0
          probe.aim(held, others[o]!, rule, tolerance, options)
        }
      }
    }
  }
  yield spent + COST.check
  return found
}
