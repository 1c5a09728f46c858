import { withMeetings } from '../assembly/meetings.ts'
import { portSnap } from '../assembly/snap.ts'
import { crossing } from '../assembly/split.ts'
import type { Command, CommandContext } from '../commands/command.ts'
import { withRemoval } from '../commands/connections.ts'
import { resizeByFace } from '../commands/resize.ts'
import { resculpt, sculptureOf } from '../commands/sculpts.ts'
import { movePoint, sketchNamed } from '../commands/sketches.ts'
import { setValues } from '../commands/values.ts'
import { ridersOf } from '../constraints/riders.ts'
import type { ConstraintSystem } from '../constraints/system.ts'
import { constituentsOf, constituentWith } from '../evaluation/feature-path.ts'
import { describeField } from '../evaluation/fields.ts'
import type { PlacedHandle } from '../evaluation/handles.ts'
import { assemblyOf } from '../evaluation/model.ts'
import { featureSystem } from '../evaluation/rebuild.ts'
import { referenceTo } from '../evaluation/references.ts'
import { withConstraintChanges, withSystemChanges } from '../evaluation/write-back.ts'
import { findElement } from '../geometry/body.ts'
import { isCopied } from '../geometry/element-id.ts'
import type { Vec2 } from '../geometry/planar.ts'
import { compose, invert, type Pose, relativeTo } from '../geometry/pose.ts'
import { turnBetween } from '../geometry/rotation.ts'
import { distance, norm, type Vec3 } from '../geometry/vector.ts'
import { Grasp } from '../manipulation/grasp.ts'
import type { Held } from '../manipulation/held.ts'
import type { GraspOptions } from '../manipulation/hold.ts'
import { Resize } from '../manipulation/resize.ts'
import { PlanarSlider, Slider } from '../manipulation/slider.ts'
import { TOOL } from '../model/constraint.ts'
import { lookUp, withRows } from '../model/document.ts'
import { valuesOf } from '../model/formulas.ts'
import { recipeOf } from '../model/recipe.ts'
import { Refusal } from '../model/refusal.ts'
import type { Drive, IconHandle } from '../sculpt/drive.ts'
import { prepareNow } from './preparation.ts'

/** What a hand takes hold of. */
export type Target = { readonly instance: string } & (
  | { readonly type: 'part' }
  | { readonly type: 'feature'; readonly feature: string }
  /** `at` is where it is grasped, in the part's coordinates. */
  | { readonly type: 'face'; readonly face: string; readonly at: Vec3 }
  | { readonly type: 'handle'; readonly handle: PlacedHandle }
  | { readonly type: 'point'; readonly sketch: string; readonly point: string }
  /** With a `spot` and no icon, a new load there. */
  | { readonly type: 'icon'; readonly sculpt: string; readonly icon?: IconHandle; readonly spot?: Vec2 }
)

/** Something in the hand. The document does not change until `finish` lets go and gives the command that records it. */
export interface Activity {
  readonly target: Target
  readonly held: Held
  readonly finish: () => Command
  /** Set while icons are driven. */
  readonly drive?: Drive
  /** What letting go now would do, for the kernel to preview. `state` changes whenever that does. */
  readonly draft?: () => { readonly state: string; readonly command: Command }
}

/** The grasp of a whole part, if that is what is going on. */
export const partGrasp = (activity: Activity | undefined): Grasp | undefined =>
  activity?.target.type === 'part' && activity.held instanceof Grasp ? activity.held : undefined

export interface HoldOptions extends Omit<GraspOptions, 'snap'> {
  /** Whether a part that is brought to a port is offered the whole connection. Default: false. */
  readonly snapping?: boolean
}

type Holding = Omit<Activity, 'target'>

export async function beginActivity(
  context: CommandContext,
  target: Target,
  hand: Pose,
  options: HoldOptions,
): Promise<Activity> {
  return { target, ...(await take(context, target, hand, options)) }
}

function take(context: CommandContext, target: Target, hand: Pose, options: HoldOptions): Holding | Promise<Holding> {
  switch (target.type) {
    case 'part':
      return graspPart(context, target.instance, hand, options)
    case 'feature':
      return graspFeature(context, target, hand, options)
    case 'face':
      return graspFace(context, target, hand, options)
    case 'handle':
      return graspHandle(context, target.handle, hand, options)
    case 'icon':
      return graspIcon(context, target, hand, options)
    case 'point':
      return graspPoint(context, target, hand, options)
  }
}

/** A drag whose every state is a command. */
function dragging(held: Slider | PlanarSlider, state: () => unknown, command: () => Command): Holding {
  return {
    held,
    draft: () => ({ state: String(state()), command: command() }),
    finish() {
      held.drop()
      return command()
    },
  }
}

function summaryOf(name: string, grasp: Grasp, before: ConstraintSystem): string {
  const broken = before.constraints.filter(({ id }) => !grasp.constraints.some((kept) => kept.id === id))
  if (grasp.made.length > 0) return `Placed ${name}: ${grasp.made.map(({ kind }) => kind).join(', ')}`
  return `${broken.length > 0 ? 'Loosened' : 'Moved'} ${name}`
}

/** Less than this, in millimetres at the hand, is a pull that did not take the part off. */
const LEAST_REMOVAL = 1

function graspPart(context: CommandContext, instance: string, hand: Pose, options: HoldOptions): Holding {
  const { document, system, newId } = context
  const { maintenance, snapping, operation = 'automatic', scale: handScale = 1 } = options
  const assembly = assemblyOf(context)
  prepareNow(assembly)
  const hidden = new Set([...document.instances.values()].filter((row) => row.hidden).map(({ id }) => id))
  const snap = snapping && operation === 'automatic' ? portSnap(assembly.portsOf) : undefined
  const held = new Grasp(system, instance, hand, newId, { ...options, hidden, snap })
  const from = system.parts.get(instance)!.pose
  return {
    held,
    finish() {
      const screwed = held.screwed !== undefined
      const dropped = held.drop()
      const to = dropped.parts.get(instance)!.pose
      const stayed =
        distance(from.position, to.position) < LEAST_REMOVAL * handScale &&
        norm(turnBetween(from.rotation, to.rotation)) < 0.02
      if (maintenance && stayed && !screwed) return () => ({ document, summary: `${instance} stayed where it was` })
      const after = screwed || maintenance ? withMeetings({ ...assembly, system: dropped }, [instance], newId) : dropped
      const movers = [instance, ...ridersOf(system, [instance])]
      const cameOff =
        maintenance && crossing(system, new Set(movers)).length > 0 && crossing(after, new Set(movers)).length === 0
      const changed = withSystemChanges(document, system, after)
      if (!cameOff)
        return () => ({
          document: changed,
          summary: screwed ? `Screwed ${instance}` : summaryOf(instance, held, system),
        })
      const path = [...held.path, to].map((pose) => compose(pose, invert(from)))
      return () => ({ document: withRemoval(context, changed, movers, path), summary: `Removed ${instance}` })
    },
  }
}

async function graspFeature(
  { document, bodies, newId }: CommandContext,
  { instance, feature: id }: Extract<Target, { type: 'feature' }>,
  hand: Pose,
  options: HoldOptions,
): Promise<Holding> {
  const found = constituentsOf(document, instance).find(
    ({ source, boolean }) => source.id === id || boolean?.feature.id === id,
  )
  if (!found) throw new Refusal(`"${instance}" has no feature "${id}".`)
  if (!found.boolean)
    throw new Refusal(`"${id}" is what "${instance}" began as. Move the whole part, or one of its later features.`)
  const { feature, owner, frame } = found.boolean
  const stock = await bodies.get(recipeOf(document, owner.id, feature.id))
  const tool = await bodies.get(recipeOf(document, feature.tool))
  const constraints = [...document.constraints.values()].filter((constraint) => constraint.feature === feature.id)
  const { system } = featureSystem(feature, stock, tool, constraints, frame)
  const held = new Grasp(system, TOOL, hand, newId, { ...options, collisions: 'ignore', isTool: true })
  return {
    held,
    finish() {
      const after = held.drop()
      const moved = { ...feature, pose: relativeTo(frame, after.parts.get(TOOL)!.pose) }
      return () => ({
        document: withRows(withConstraintChanges(document, system, after, feature.id), { features: [moved] }),
        summary: summaryOf(found.source.id, held, system),
      })
    },
  }
}

async function graspFace(
  context: CommandContext,
  { instance, face, at }: Extract<Target, { type: 'face' }>,
  hand: Pose,
  options: HoldOptions,
): Promise<Holding> {
  const element = findElement(lookUp(context.system.parts, instance, 'part').body, face)
  const own = element ? await referenceTo(context, { instance, element, at }) : face
  // A copy follows its original.
  const found = constituentWith(context.document, instance, isCopied(own) ? face : own)
  if (found?.source.type !== 'primitive')
    throw new Refusal('This face is not part of a primitive, so it has no size to change.')
  const held = new Resize(found.source.primitive, found.frame, found.role, hand, options)
  return dragging(
    held,
    () => held.value,
    () => resizeByFace(found.source.id, { [held.size]: held.value }, held.shift),
  )
}

function graspHandle(
  { document }: CommandContext,
  { owner, field, direction, rate }: PlacedHandle,
  hand: Pose,
  options: HoldOptions,
): Holding {
  const step = describeField(document, owner, field).measure === 'length' ? undefined : 1
  const held = new Slider(
    { value: valuesOf(document, owner)[field]!, direction, rate, step, allows: () => true },
    hand,
    options,
  )
  return dragging(
    held,
    () => held.value,
    () => setValues(owner, { [field]: held.value }),
  )
}

function graspPoint(
  { document }: CommandContext,
  { instance, sketch, point }: Extract<Target, { type: 'point' }>,
  hand: Pose,
  options: HoldOptions,
): Holding {
  const held = new PlanarSlider(
    compose(document.instances.get(instance)!.pose, sketchNamed(document, sketch).frame),
    hand,
    options,
  )
  return dragging(
    held,
    () => held.at,
    () => movePoint(sketch, point, held.at),
  )
}

async function graspIcon(
  context: CommandContext,
  { instance, sculpt, icon, spot }: Extract<Target, { type: 'icon' }>,
  hand: Pose,
  options: HoldOptions,
): Promise<Holding> {
  const open = await sculptureOf(context, sculpt)
  const sculpture = icon ? open : await open.withIcon('point', [spot!], { role: 'load' })
  const drive = sculpture.drive(
    context.document.instances.get(instance)!.pose,
    icon ?? { icon: sculpture.sculpting.icons.at(-1)!.id },
    hand,
    options,
  )
  return {
    held: drive,
    drive,
    finish: () => resculpt(sculpt, `Sculpted ${sculpt}`, () => sculpture.with({ icons: drive.drop() })),
  }
}
