import { withMeetings } from '../assembly/meetings.ts'
import { portSnap } from '../assembly/snap.ts'
import { crossing } from '../assembly/split.ts'
import type { Command, CommandContext } from '../commands/command.ts'
import { withRemoval } from '../commands/connections.ts'
import { resizeByFace } from '../commands/resize.ts'
import { resculpt, sculptureOf } from '../commands/sculpts.ts'
import { movePoint, sketchNamed } from '../commands/sketches.ts'
import { dependentsOf } from '../constraints/dependents.ts'
import type { ConstraintSystem } from '../constraints/system.ts'
import { constituentsOf, constituentWith } from '../evaluation/feature-path.ts'
import type { PlacedHandle } from '../evaluation/handles.ts'
import { assemblyOf } from '../evaluation/model.ts'
import { featureSystem } from '../evaluation/rebuild.ts'
import { referenceTo } from '../evaluation/references.ts'
import { withConstraintChanges, withSystemChanges } from '../evaluation/write-back.ts'
import { findElement } from '../geometry/body.ts'
import { distinct } from '../geometry/collections.ts'
import { isCopied } from '../geometry/element-id.ts'
import type { Vec2 } from '../geometry/planar.ts'
import { compose, invert, type Pose, relativeTo } from '../geometry/pose.ts'
import { turnBetween } from '../geometry/rotation.ts'
import { distance, norm, type Vec3 } from '../geometry/vector.ts'
import { Grasp } from '../manipulation/grasp.ts'
import type { GraspOptions } from '../manipulation/grasp-state.ts'
import type { Manipulator } from '../manipulation/manipulator.ts'
import { Resize } from '../manipulation/resize.ts'
import { PlanarSlider, Slider } from '../manipulation/slider.ts'
import { TOOL } from '../model/constraint.ts'
import { LENGTH_UNITS, lookUp, withRows } from '../model/document.ts'
import { nameOf } from '../model/groups.ts'
import { recipeOf } from '../model/recipe.ts'
import { Cancelled, Refusal } from '../model/refusal.ts'
import type { Drive, IconHandle } from '../sculpt/drive.ts'
import { prepareNow } from './preparation.ts'
import { type Pull, pullOf } from './value-grasps.ts'

/** What a hand takes hold of. */
export type Target = { readonly instance: string } & (
  | { readonly type: 'part' /** The other parts that move with it as one. */; readonly together?: readonly string[] }
  | { readonly type: 'feature'; readonly feature: string }
  /** `at` is where it is grasped, in the part's coordinates. */
  | { readonly type: 'face'; readonly face: string; readonly at: Vec3 }
  | { readonly type: 'handle'; readonly handle: PlacedHandle }
  | { readonly type: 'pull'; readonly pull: Pull }
  | { readonly type: 'point'; readonly sketch: string; readonly point: string }
  /** With a `spot` and no icon, a new load there. */
  | { readonly type: 'icon'; readonly sculpt: string; readonly icon?: IconHandle; readonly spot?: Vec2 }
)

/** Something in the hand. The document does not change until `finish` lets go and gives the command that records it. */
export interface ActiveGrasp {
  readonly target: Target
  readonly manipulator: Manipulator
  readonly finish: () => Command
  /** Set while icons are driven. */
  readonly drive?: Drive
  /** What letting go now would do, for the kernel to preview. `state` changes whenever that does. */
  readonly draft?: () => { readonly state: string; readonly command: Command }
}

/** The grasp of a whole part, if that is what is going on. */
export const partGrasp = (activeGrasp: ActiveGrasp | undefined): Grasp | undefined =>
  activeGrasp?.target.type === 'part' && activeGrasp.manipulator instanceof Grasp ? activeGrasp.manipulator : undefined

export interface GraspSetup extends Omit<GraspOptions, 'snap' | 'together'> {
  /** Whether a part that is brought to a port is offered the whole connection. Default: false. */
  readonly snapping?: boolean
}

type Started = Omit<ActiveGrasp, 'target'>

export async function startGrasp(
  context: CommandContext,
  target: Target,
  hand: Pose,
  options: GraspSetup,
): Promise<ActiveGrasp> {
  return { target, ...(await take(context, target, hand, options)) }
}

function take(context: CommandContext, target: Target, hand: Pose, options: GraspSetup): Started | Promise<Started> {
  switch (target.type) {
    case 'part':
      return graspPart(context, target, hand, options)
    case 'feature':
      return graspFeature(context, target, hand, options)
    case 'face':
      return graspFace(context, target, hand, options)
    case 'handle':
      return graspValue(context, pullOf(context.document, target.handle), hand, options)
    case 'pull':
      return graspValue(context, target.pull, hand, options)
    case 'icon':
      return graspIcon(context, target, hand, options)
    case 'point':
      return graspPoint(context, target, hand, options)
  }
}

/** A drag whose every state is a command. */
function dragging(manipulator: Slider | PlanarSlider, state: () => unknown, command: () => Command): Started {
  return {
    manipulator,
    draft: () => ({ state: String(state()), command: command() }),
    finish() {
      manipulator.drop()
      return command()
    },
  }
}

function summaryOf(name: string, grasp: Grasp, before: ConstraintSystem): string {
  const kept = new Set(grasp.constraints.map(({ id }) => id))
  const broken = before.constraints.filter(({ id }) => !kept.has(id))
  if (grasp.made.length > 0) return `Placed ${name}: ${grasp.made.map(({ kind }) => kind).join(', ')}`
  return `${broken.length > 0 ? 'Loosened' : 'Moved'} ${name}`
}

/** Less than this, in millimetres at the hand, is a pull that did not take the part off. */
const LEAST_REMOVAL = 1

function graspPart(
  context: CommandContext,
  { instance, together = [] }: Extract<Target, { type: 'part' }>,
  hand: Pose,
  options: GraspSetup,
): Started {
  const { document, system, newId } = context
  const { maintenance, snapping, operation = 'automatic', scale: handScale = 1 } = options
  const assembly = assemblyOf(context)
  prepareNow(assembly)
  const hidden = new Set([...document.instances.values()].filter((row) => row.hidden).map(({ id }) => id))
  const snap = snapping && operation === 'automatic' ? portSnap(assembly.portsOf) : undefined
  const manipulator = new Grasp(system, instance, hand, newId, { ...options, hidden, snap, together })
  const inHand = distinct([instance, ...together])
  const name = nameOf(document, inHand)
  const from = system.instances.get(instance)!.pose
  return {
    manipulator,
    finish() {
      const screwed = manipulator.screwed !== undefined
      const dropped = manipulator.drop()
      const to = dropped.instances.get(instance)!.pose
      const stayed =
        distance(from.position, to.position) < LEAST_REMOVAL * handScale &&
        norm(turnBetween(from.rotation, to.rotation)) < 0.02
      if (maintenance && stayed && !screwed)
        return () => ({ document, summary: `${name} stayed where ${inHand.length > 1 ? 'they were' : 'it was'}` })
      const after = screwed || maintenance ? withMeetings({ ...assembly, system: dropped }, inHand, newId) : dropped
      const movers = [...inHand, ...dependentsOf(system, inHand)]
      const cameOff =
        maintenance && crossing(system, new Set(movers)).length > 0 && crossing(after, new Set(movers)).length === 0
      const changed = withSystemChanges(document, system, after)
      if (!cameOff)
        return () => ({
          document: changed,
          summary: screwed ? `Screwed ${name}` : summaryOf(name, manipulator, system),
        })
      const path = [...manipulator.path, to].map((pose) => compose(pose, invert(from)))
      return () => ({ document: withRemoval(context, changed, movers, path), summary: `Removed ${name}` })
    },
  }
}

async function graspFeature(
  { document, bodies, newId }: CommandContext,
  { instance, feature: id }: Extract<Target, { type: 'feature' }>,
  hand: Pose,
  options: GraspSetup,
): Promise<Started> {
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
  const manipulator = new Grasp(system, TOOL, hand, newId, { ...options, collisions: 'ignore', isTool: true })
  return {
    manipulator,
    finish() {
      const after = manipulator.drop()
      const moved = { ...feature, pose: relativeTo(frame, after.instances.get(TOOL)!.pose) }
      return () => ({
        document: withRows(withConstraintChanges(document, system, after, feature.id), { features: [moved] }),
        summary: summaryOf(found.source.id, manipulator, system),
      })
    },
  }
}

async function graspFace(
  context: CommandContext,
  { instance, face, at }: Extract<Target, { type: 'face' }>,
  hand: Pose,
  options: GraspSetup,
): Promise<Started> {
  const element = findElement(lookUp(context.system.instances, instance, 'part').body, face)
  const own = element ? await referenceTo(context, { instance, element, at }) : face
  // A copy follows its original.
  const found = constituentWith(context.document, instance, isCopied(own) ? face : own)
  if (found?.source.type !== 'primitive')
    throw new Refusal('This face is not part of a primitive, so it has no size to change.')
  const manipulator = new Resize(found.source.primitive, found.frame, found.role, hand, options)
  return dragging(
    manipulator,
    () => manipulator.value,
    () => resizeByFace(found.source.id, { [manipulator.size]: manipulator.value }, manipulator.shift),
  )
}

function graspValue({ document }: CommandContext, { track, command }: Pull, hand: Pose, options: GraspSetup): Started {
  const manipulator = new Slider({ ...track, unit: LENGTH_UNITS[document.unit], allows: () => true }, hand, options)
  // Setting a value to what it is would only take its formula away.
  const isUntouched = () => options.round && manipulator.value === track.value
  return dragging(
    manipulator,
    () => manipulator.value,
    () => (isUntouched() ? () => Promise.reject(new Cancelled()) : command(manipulator.value)),
  )
}

function graspPoint(
  { document }: CommandContext,
  { instance, sketch, point }: Extract<Target, { type: 'point' }>,
  hand: Pose,
  options: GraspSetup,
): Started {
  const manipulator = new PlanarSlider(
    compose(document.instances.get(instance)!.pose, sketchNamed(document, sketch).frame),
    hand,
    options,
  )
  return dragging(
    manipulator,
    () => manipulator.at,
    () => movePoint(sketch, point, manipulator.at),
  )
}

async function graspIcon(
  context: CommandContext,
  { instance, sculpt, icon, spot }: Extract<Target, { type: 'icon' }>,
  hand: Pose,
  options: GraspSetup,
): Promise<Started> {
  const open = await sculptureOf(context, sculpt)
  const sculpture = icon ? open : await open.withIcon('point', [spot!], { role: 'load' })
  const drive = sculpture.drive(
    context.document.instances.get(instance)!.pose,
    icon ?? { icon: sculpture.sculpting.icons.at(-1)!.id },
    hand,
    options,
  )
  return {
    manipulator: drive,
    drive,
    finish: () => resculpt(sculpt, `Sculpted ${sculpt}`, () => sculpture.with({ icons: drive.drop() })),
  }
}
