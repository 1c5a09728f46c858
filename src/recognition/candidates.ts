import type { PlacedPart } from '../constraints/system.ts'
import type { Body } from '../geometry/body.ts'
import { elementsOfType } from '../geometry/body.ts'
import { type Box, boxPlacer, diagonalOf, gapBetween, placeBox } from '../geometry/box.ts'
import { type BoxTree, buildBoxTree } from '../geometry/box-tree.ts'
import { groupBy } from '../geometry/collections.ts'
import { type Element, type ElementType, type Geometry, place } from '../geometry/element.ts'
import { memoised } from '../geometry/memo.ts'
import { type Pose, relativeTo } from '../geometry/pose.ts'
import { rotate } from '../geometry/rotation.ts'
import { dot, type Vec3 } from '../geometry/vector.ts'
import type { ConstraintKind } from '../model/constraint.ts'
import { type Directions, deviation, type Rule } from './rules/rule.ts'
import type { Tolerance } from './settings.ts'

/** An element of the held part and one of another part that meet a rule within the tolerance. */
export interface Candidate {
  readonly kind: ConstraintKind
  readonly rule: Rule
  readonly a: Element
  readonly b: Element
  /** The part that `b` belongs to. */
  readonly part: string
  /** In millimetres and radians. */
  readonly gap: number
  readonly angle: number
  readonly rank: number
}

/** An element of the held part, in the other part's coordinates. */
interface Probe {
  readonly element: Element
  readonly geometry: Geometry
  readonly bounds: Box
  /** How much further than the tolerance it reaches. */
  readonly swing: number
}

const probeOf = (element: Element, relative: Pose, swing = 0): Probe => ({
  element,
  geometry: place(element, relative),
  bounds: placeBox(element.bounds, relative),
  swing,
})

function testPair(rule: Rule, a: Probe, b: Element, part: string, tolerance: Tolerance): Candidate | undefined {
  const reach = tolerance.linear * (rule.reach ?? 1) + a.swing
  if (gapBetween(a.bounds, b.bounds) > reach) return undefined
  const gap = rule.gap(a.geometry, b)
  if (gap > reach) return undefined
  const angle = deviation(rule.directions, a.geometry.direction, b.direction)
  if (angle > tolerance.angular) return undefined
  return { kind: rule.kind, rule, a: a.element, b, part, gap, angle, rank: rule.rank(a.geometry, b) }
}

/** The same pair as it stands now, if it still meets its rule. */
export const retest = ({ rule, a, b }: Candidate, held: PlacedPart, other: PlacedPart, tolerance: Tolerance) =>
  testPair(rule, probeOf(a, relativeTo(other.pose, held.pose)), b, other.id, tolerance)

/** Both are in the held part's coordinates. */
export interface SearchOptions {
  /** Only the held elements that point along this are looked at. */
  readonly along?: Vec3
  /** An element reaches further by as much as a turn of the angular tolerance about this point would move it. */
  readonly grip?: Vec3
}

export type Search = (
  held: PlacedPart,
  other: PlacedPart,
  rules: readonly Rule[],
  tolerance: Tolerance,
  options?: SearchOptions,
) => Candidate[]

export const pointsAlong = (direction: Vec3, along: Vec3 | undefined, slack = 1e-8) =>
  !along || Math.abs(dot(direction, along)) > 1 - slack

export function swingOf({ min, max }: Box, grip: Vec3 | undefined, { angular }: Tolerance): number {
  if (!grip) return 0
  const x = Math.max(grip[0] - min[0], max[0] - grip[0])
  const y = Math.max(grip[1] - min[1], max[1] - grip[1])
  const z = Math.max(grip[2] - min[2], max[2] - grip[2])
  return angular * Math.sqrt(x * x + y * y + z * z)
}

/** Tests every pair of elements of the right types: the definition of what `searchTrees` has to find. */
export const searchAllPairs: Search = (held, other, rules, tolerance, { along, grip } = {}) => {
  const relative = relativeTo(other.pose, held.pose)
  const found: Candidate[] = []
  for (const rule of rules) {
    for (const [typeA, typeB] of rule.pairs) {
      const theirs = other.body.elements.filter(({ type }) => type === typeB)
      for (const element of held.body.elements.filter(
        ({ type, direction }) => type === typeA && pointsAlong(direction, along),
      )) {
        const probe = probeOf(element, relative, swingOf(element.bounds, grip, tolerance))
        for (const b of theirs) {
          const candidate = testPair(rule, probe, b, other.id, tolerance)
          if (candidate) found.push(candidate)
        }
      }
    }
  }
  return found
}

/** Elements of one type that point the same way. Most of a machined part falls into a handful of these. */
interface Bundle {
  readonly direction: Vec3
  readonly tree: BoxTree<Element>
}

/** Directions are rounded to this, so the members of a bundle differ by less than `BUNDLE_SPREAD` radians. */
const BUNDLE_GRID = 1e-3
const BUNDLE_SPREAD = 2e-3

const bundlesOf = memoised((body: Body) => {
  const made = new Map<ElementType, Bundle[]>()
  return (type: ElementType): Bundle[] => {
    if (!made.has(type)) {
      const groups = groupBy(elementsOfType(body, type), ({ direction }) =>
        direction.map((value) => Math.round(value / BUNDLE_GRID)).join(),
      )
      made.set(
        type,
        Array.from(groups.values(), (elements) => ({
          direction: elements[0]!.direction,
          tree: buildBoxTree(elements, ({ bounds }) => bounds)!,
        })),
      )
    }
    return made.get(type)!
  }
})

/** Builds a body's trees ahead of the frame that first needs them. */
export function prepareSearch(body: Body): void {
  for (const type of ['plane', 'axis', 'cylinder', 'sphere'] as const) bundlesOf(body)(type)
}

/** The range of the dot product of two unit directions that are within `angle` of meeting the condition. */
function cosineTest(directions: Directions, angle: number): (cosine: number) => boolean {
  const [near, far] = [Math.cos(angle), Math.sin(angle)]
  switch (directions) {
    case 'same':
      return (cosine) => cosine >= near
    case 'opposite':
      return (cosine) => cosine <= -near
    case 'parallel':
      return (cosine) => Math.abs(cosine) >= near
    case 'square':
      return (cosine) => Math.abs(cosine) <= far
    case 'any':
      return () => true
  }
}

/** Pairs bundles by direction, then descends their bounding-volume hierarchies together. */
export const searchTrees: Search = (held, other, rules, tolerance, { along, grip } = {}) => {
  const relative = relativeTo(other.pose, held.pose)
  const placed = boxPlacer(relative)
  const whole = placed(held.body.bounds)
  const found: Candidate[] = []
  for (const rule of rules) {
    const reach = tolerance.linear * (rule.reach ?? 1)
    const furthest = reach + swingOf(held.body.bounds, grip, tolerance)
    const agree = cosineTest(rule.directions, Math.min(Math.PI / 2, tolerance.angular + 2 * BUNDLE_SPREAD))

    const meet = (probe: Probe, node: BoxTree<Element>): void => {
      if (gapBetween(probe.bounds, node.box) > reach + probe.swing) return
      if (node.children) {
        meet(probe, node.children[0])
        meet(probe, node.children[1])
        return
      }
      const candidate = testPair(rule, probe, node.item, other.id, tolerance)
      if (candidate) found.push(candidate)
    }
    const descend = (node: BoxTree<Element>, targets: readonly BoxTree<Element>[]): void => {
      const bounds = placed(node.box)
      const swing = swingOf(node.box, grip, tolerance)
      const near = narrow(targets, bounds, reach + swing, diagonalOf(bounds) + 2 * reach)
      if (near.length === 0) return
      if (node.children) {
        descend(node.children[0], near)
        descend(node.children[1], near)
        return
      }
      if (!pointsAlong(node.item.direction, along)) return
      const probe = { element: node.item, geometry: place(node.item, relative), bounds, swing }
      for (const target of near) meet(probe, target)
    }

    for (const [typeA, typeB] of rule.pairs) {
      const theirs = bundlesOf(other.body)(typeB).filter(({ tree }) => gapBetween(tree.box, whole) <= furthest)
      for (const bundle of theirs.length > 0 ? bundlesOf(held.body)(typeA) : []) {
        if (!pointsAlong(bundle.direction, along, BUNDLE_SPREAD)) continue
        const direction = rotate(relative.rotation, bundle.direction)
        const targets: BoxTree<Element>[] = []
        for (const target of theirs) if (agree(dot(direction, target.direction))) targets.push(target.tree)
        if (targets.length > 0) descend(bundle.tree, targets)
      }
    }
  }
  return found
}

/** The subtrees within reach of `bounds`, opened until their diagonals are at most `largest`. */
function narrow(
  nodes: readonly BoxTree<Element>[],
  bounds: Box,
  reach: number,
  largest: number,
  near: BoxTree<Element>[] = [],
) {
  for (const node of nodes) {
    if (gapBetween(node.box, bounds) > reach) continue
    if (node.children && diagonalOf(node.box) > largest) narrow(node.children, bounds, reach, largest, near)
    else near.push(node)
  }
  return near
}

export const sameCandidate = (x: Candidate, y: Candidate): boolean =>
  x.a === y.a && x.b === y.b && x.part === y.part && x.kind === y.kind

/** The papers' ranking of single constraints: by kind, and then by closeness. A unit is one tolerance. */
export const costOf = ({ rank, gap, angle }: Candidate, { linear, angular }: Tolerance): number =>
  rank + gap / linear + (0.5 * angle) / angular
