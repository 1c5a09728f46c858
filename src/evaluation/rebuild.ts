import { restore } from '../constraints/satisfaction.ts'
import { type ConstraintSystem, resolveSystem, withPoses } from '../constraints/system.ts'
import type { Context } from '../features/context.ts'
import type { Other, Others } from '../features/linked/others.ts'
import { solvedSketch } from '../features/sketch.ts'
import { definitionOf } from '../features/table.ts'
import type { Body } from '../geometry/body.ts'
import { groupBy } from '../geometry/collections.ts'
import { compose, IDENTITY, type Pose } from '../geometry/pose.ts'
import { type Constraint, STOCK, TOOL } from '../model/constraint.ts'
import { type Document, featuresOf, type Part, rollBackMark, withRows } from '../model/document.ts'
import { type BooleanFeature, type Feature, isBase, type Sculpt } from '../model/feature.ts'
import { followedBy, hasMoved, poseSeenFrom } from '../model/links.ts'
import { applyLast, type Recipe } from '../model/recipe.ts'
import { Refusal } from '../model/refusal.ts'
import { type Sculpting, UNSCULPTED } from '../model/sculpt.ts'
import type { Sculpture } from '../sculpt/sculpture.ts'
import type { Surroundings } from '../sketch/projection.ts'
import type { BodyCache } from './body-cache.ts'
import { withDatums } from './datums.ts'

/** A Boolean's tool and stock as two parts, with the stock fixed at `frame`. */
export const featureSystem = (
  feature: BooleanFeature,
  stock: Body,
  tool: Body,
  constraints: readonly Constraint[],
  frame: Pose = IDENTITY,
) =>
  resolveSystem(
    [
      { id: STOCK, body: stock, pose: frame, fixed: true },
      { id: TOOL, body: tool, pose: frame === IDENTITY ? feature.pose : compose(frame, feature.pose), fixed: false },
    ],
    constraints,
  )

const beforeMark = (document: Document, part: Part | undefined) =>
  part ? featuresOf(document, part).slice(0, rollBackMark(part)) : []

/**
 * Goes through the parts' histories. Against a `previous` document, each is worked out again from its first change
 * onwards; with none, they are taken exactly as they are.
 */
export class Rebuild {
  document: Document
  readonly inner = new Map<string, ConstraintSystem>()
  readonly lost: string[] = []
  private readonly bodies: BodyCache
  private readonly previous: Document | undefined
  private readonly onFeature: (id: string) => void
  private readonly constraintsIn: Map<string | undefined, Constraint[]>
  private readonly parts = new Map<string, { recipe: Recipe | undefined; changed: boolean }>()

  constructor(document: Document, bodies: BodyCache, previous: Document | undefined, onFeature: (id: string) => void) {
    this.document = document
    this.bodies = bodies
    this.previous = previous
    this.onFeature = onFeature
    this.constraintsIn = groupBy(document.constraints.values(), ({ feature }) => feature)
  }

  /** What a stored feature built may be refused now, as when an older release let a wrong solid pass. It is then marked. */
  async bodyOf(id: string): Promise<Body> {
    try {
      return await this.bodies.get((await this.part(id, false)).recipe)
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      return this.bodies.get((await this.part(id, true)).recipe)
    }
  }

  private async part(id: string, afresh: boolean): Promise<{ recipe: Recipe | undefined; changed: boolean }> {
    const known = this.parts.get(id)
    if (known && !afresh) return known
    const { previous } = this
    const before = previous && beforeMark(previous, previous.parts.get(id))
    const features = beforeMark(this.document, this.document.parts.get(id))
    const history: Feature[] = []
    let recipe: Recipe | undefined
    let changed = afresh
    for (const [index, stored] of features.entries()) {
      let feature = stored
      changed ||= before !== undefined && before[index] !== stored
      if (feature.type === 'boolean' && !feature.suppressed) {
        const tool = await this.part(feature.tool, afresh)
        feature = await this.located(feature, recipe, tool.recipe)
        changed ||= tool.changed || feature !== stored
      }
      const followed = feature.suppressed ? [] : followedBy(feature)
      for (const other of followed) changed ||= await this.hasChanged(id, other)
      if (changed && !feature.suppressed)
        feature = await this.rebuilt(feature, history, recipe, await this.othersOf(id, followed))
      if (feature !== stored) this.document = withRows(this.document, { features: [feature] })
      history.push(feature)
      if (!feature.suppressed) recipe = applyLast(this.document, history, recipe)
    }
    const result = { recipe, changed: changed || (before !== undefined && before.length !== features.length) }
    this.parts.set(id, result)
    return result
  }

  /** Whether an instance that a part follows has another shape than before, or lies elsewhere as that part sees it. */
  private async hasChanged(part: string, other: string): Promise<boolean> {
    const { previous, document } = this
    if (!previous) return false
    const theirs = document.instances.get(other)?.part
    if (theirs === undefined || theirs !== previous.instances.get(other)?.part) return true
    return hasMoved(previous, document, part, other) || (await this.part(theirs, false)).changed
  }

  private async othersOf(part: string, followed: readonly string[]): Promise<Others> {
    const others = new Map<string, Other>()
    for (const id of followed) {
      const pose = poseSeenFrom(this.document, part, id)
      if (!pose) continue
      const theirs = this.document.instances.get(id)!.part
      const body = await this.bodyOf(theirs)
      others.set(id, { body, recipe: this.parts.get(theirs)!.recipe, pose })
    }
    return others
  }

  /** A Boolean's tool goes where its constraints put it. */
  private async located(
    feature: BooleanFeature,
    stock: Recipe | undefined,
    tool: Recipe | undefined,
  ): Promise<BooleanFeature> {
    const constraints = this.constraintsIn.get(feature.id)
    if (!constraints) return feature
    const { system, lost } = featureSystem(
      feature,
      await this.bodies.get(stock),
      await this.bodies.get(tool),
      constraints,
    )
    const poses = this.previous ? restore(system) : new Map<string, Pose>()
    this.lost.push(...lost)
    this.inner.set(feature.id, withPoses(system, poses))
    return poses.has(TOOL) ? { ...feature, pose: poses.get(TOOL)! } : feature
  }

  /** A feature that cannot be built is marked. What it last built stays, if that still fits on the stock. */
  private async rebuilt(
    feature: Feature,
    earlier: readonly Feature[],
    stock: Recipe | undefined,
    others: Others,
  ): Promise<Feature> {
    if (isBase(feature)) return feature
    this.onFeature(feature.id)
    const build = async (trial: Feature) => {
      await this.bodies.get(applyLast(this.document, [...earlier, trial], stock))
      return trial
    }
    const orMarked = (work: () => Promise<Feature>, fallback: (reason: string) => Promise<Feature> | Feature) =>
      work().catch((error: unknown) => (error instanceof Refusal ? fallback(error.message) : Promise.reject(error)))
    const context = { stock: withDatums(await this.bodies.get(stock), earlier), earlier, others }
    return orMarked(
      async () => build(await planned(feature, context, stock, this.bodies)),
      (fault) =>
        orMarked(
          () => build({ ...feature, fault }),
          () => ({ ...feature, fault, built: [] }),
        ),
    )
  }
}

/** Sculpting is loaded when it is first needed. */
export async function workedOut(
  feature: Sculpt,
  sculpting: Sculpting,
  recipe: Recipe | undefined,
  bodies: BodyCache,
): Promise<Sculpture> {
  const loaded = await import('../sculpt/sculpture.ts')
  return loaded.Sculpture.of(feature, sculpting, { recipe, stock: await bodies.get(recipe), kernel: bodies.kernel })
}

async function planned(
  { fault: _, ...rest }: Feature,
  context: Context,
  stock: Recipe | undefined,
  bodies: BodyCache,
): Promise<Feature> {
  const feature = 'built' in rest ? (definitionOf(rest).settle?.(rest, context) ?? rest) : rest
  if (feature.type === 'sculpt') {
    const sculpture = await workedOut(feature, feature.committed ?? UNSCULPTED, stock, bodies)
    return { ...feature, built: (feature.committed ? sculpture.checked() : sculpture).operations() }
  }
  if (feature.type === 'sketch') {
    const { others } = context
    const surroundings: Surroundings = others?.size ? { ...context.stock, others } : context.stock
    return solvedSketch(feature, { ...context, stock: surroundings })
  }
  return 'built' in feature ? { ...feature, built: definitionOf(feature).plan(feature, context).operations } : feature
}
