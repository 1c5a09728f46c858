import { z } from 'zod'
import type { Target } from '../editor/active-grasp.ts'
import { constituentsOf } from '../evaluation/feature-path.ts'
import { handlesOf } from '../evaluation/handles.ts'
import { leastBy } from '../geometry/collections.ts'
import { type Pose, toWorld } from '../geometry/pose.ts'
import { multiply, NO_ROTATION } from '../geometry/rotation.ts'
import { addScaled, type Vec3, ZERO } from '../geometry/vector.ts'
import { CONSTRAINT_KINDS } from '../model/constraint.ts'
import { lookUp } from '../model/document.ts'
import { numberOf } from '../model/formulas.ts'
import { instancesIn } from '../model/groups.ts'
import { Refusal } from '../model/refusal.ts'
import { idSchema as id, parsed, quantitySchema, vectorSchema } from '../model/schemas.ts'
import { closestSurface, duplicateCylinder, equalRadius, type Filter, withoutKind } from '../recognition/filters.ts'
import { RECOGNITION_MODES, type RecognitionMode } from '../recognition/modes.ts'
import { pickAt, rotationOf, type ScriptContext, step, turnSchema } from './step.ts'

const FRAME_MS = 1000 / 90
/** Ten minutes. */
const ms = z.number().min(0).max(600_000)
const flag = z.boolean().optional()
const [coordinate, component] = [z.number().min(-1e9).max(1e9), z.number()]
/** It is not normalised, so that a recording plays back to the last bit. */
const rotationSchema = z
  .tuple([component, component, component, component])
  .refine((rotation) => Math.abs(Math.hypot(...rotation) - 1) < 1e-6, 'expected a quaternion of length 1')
const frameSchema = z.tuple([
  ms,
  coordinate,
  coordinate,
  coordinate,
  component,
  component,
  component,
  component,
  z.literal([0, 1]),
])

const FILTERS = new Map<string, Filter>([
  ['equal-radius', equalRadius()],
  ['duplicate-cylinder', duplicateCylinder()],
  ...CONSTRAINT_KINDS.map((kind) => [`closest-${kind}`, closestSurface(kind)] as const),
  ...CONSTRAINT_KINDS.map((kind) => [`no-${kind}`, withoutKind(kind)] as const),
])

function heldBy({ editor, hand }: ScriptContext) {
  const { activeGrasp } = editor.state
  if (!activeGrasp || !hand) throw new Refusal('Nothing is grasped.')
  return { activeGrasp, hand }
}

function liveValueOf(script: ScriptContext) {
  const { liveValue } = heldBy(script).activeGrasp.manipulator
  if (!liveValue) throw new Refusal('There is no distance or size to give a value to.')
  return liveValue
}

/** Plays the frames of `duration`, with the hand at `poseAt` of the share of it that has passed. */
function playFrames(
  script: ScriptContext,
  duration: number,
  suspended: boolean,
  poseAt: (from: Pose, share: number) => Pose,
): void {
  const { activeGrasp, hand } = heldBy(script)
  const frames = Math.max(1, Math.round(duration / FRAME_MS))
  for (let frame = 1; frame <= frames; frame++) {
    script.hand = poseAt(hand, frame / frames)
    activeGrasp.manipulator.move(script.hand, FRAME_MS, suspended)
  }
}

/** What a grasp step takes hold of, and where the hand closes unless it says. */
function aimOf(
  { editor }: ScriptContext,
  instance: string,
  feature?: string,
  face?: Vec3,
): { target: Target; at: Vec3 } {
  const { document, system } = editor.state.model
  const { body, pose } = lookUp(system.instances, instance, 'part')
  if (face && feature !== undefined) throw new Refusal('Grasp either a feature or a face.')
  if (face)
    return {
      target: { type: 'face', instance, face: pickAt(editor, instance, 'face', face).element.id, at: face },
      at: toWorld(pose, face),
    }
  if (feature === undefined) return { target: { type: 'part', instance }, at: toWorld(pose, body.centroid) }
  const frame = constituentsOf(document, instance).find(({ source }) => source.id === feature)?.frame ?? pose
  return { target: { type: 'feature', instance, feature }, at: frame.position }
}

/** A sub-assembly is taken by its largest part. */
function aimAtSeveral(script: ScriptContext, id: string, others: readonly string[] = []): { target: Target; at: Vec3 } {
  const { document, system } = script.editor.state.model
  const instance = leastBy(instancesIn(document, id), (member) => -system.instances.get(member)!.body.volume) ?? id
  const together = instancesIn(document, [id, ...others]).filter((member) => member !== instance)
  return { target: { type: 'part', instance, together }, at: aimOf(script, instance).at }
}

async function handleOf(
  { editor }: ScriptContext,
  instance: string,
  field: string,
  feature = '',
): Promise<{ target: Target; at: Vec3 }> {
  const handle = (await editor.consult((context) => handlesOf(context, instance, feature))).find(
    (each) => each.field === field,
  )
  if (!handle) throw new Refusal(`"${instance}" has no feature "${feature}" with a handle for "${field}".`)
  return { target: { type: 'handle', instance, handle }, at: handle.origin }
}

export const HAND_STEPS = {
  grasp: step(
    {
      part: id,
      with: z.array(id).optional(),
      feature: id.optional(),
      face: vectorSchema.optional(),
      handle: id.optional(),
      at: vectorSchema.optional(),
      rotation: rotationSchema.optional(),
      scale: z.number().min(1e-6).max(1e6).optional(),
      steady: flag,
      round: flag,
      operation: z.enum(Object.keys(RECOGNITION_MODES) as RecognitionMode[]).optional(),
      loosen: flag,
      recognise: flag,
      stopAtContact: flag,
      snap: flag,
      maintenance: flag,
      filters: z.array(z.enum([...FILTERS.keys()])).default([]),
    },
    async (
      script,
      {
        part,
        with: others,
        feature,
        face,
        handle,
        at,
        rotation = NO_ROTATION,
        stopAtContact,
        snap,
        filters,
        ...options
      },
    ) => {
      const isSeveral = others !== undefined || script.editor.state.model.document.groups.has(part)
      if (isSeveral && (feature ?? face ?? handle) !== undefined)
        throw new Refusal('A feature, a face or a handle is grasped on one part.')
      const aim = isSeveral
        ? aimAtSeveral(script, part, others)
        : handle === undefined
          ? aimOf(script, part, feature, face)
          : await handleOf(script, part, handle, feature)
      const hand = { position: at ?? aim.at, rotation }
      // A report finds the collisions for itself, so the frames need not.
      const collisions = stopAtContact || options.maintenance ? 'stop' : 'ignore'
      await script.editor.grasp(aim.target, hand, {
        ...options,
        collisions,
        snapping: snap,
        filters: filters.map((name) => FILTERS.get(name)!),
      })
      script.hand = hand
    },
  ),
  move: step(
    { by: vectorSchema.optional(), turn: turnSchema.optional(), ms, suspend: flag },
    (script, { by = ZERO, turn, ms, suspend = false }) =>
      playFrames(script, ms, suspend, (from, share) => ({
        position: addScaled(from.position, by, share),
        rotation: multiply(rotationOf(turn, share), from.rotation),
      })),
  ),
  wait: step({ ms, suspend: flag }, (script, { ms, suspend = false }) => {
    if (script.editor.state.activeGrasp) playFrames(script, ms, suspend, (from) => from)
  }),
  frames: step({ frames: z.array(frameSchema) }, (script, { frames }) => {
    const { activeGrasp } = heldBy(script)
    for (const [duration, x, y, z, i, j, k, w, suspended] of frames) {
      script.hand = { position: [x, y, z], rotation: parsed(rotationSchema, [i, j, k, w]) }
      activeGrasp.manipulator.move(script.hand, duration, suspended === 1)
    }
  }),
  nudge: step({ steps: z.int() }, (script, { steps }) => liveValueOf(script).step(steps)),
  confirm: step({ value: quantitySchema.optional() }, (script, { value }) => {
    if (value === undefined) return heldBy(script).activeGrasp.manipulator.confirm?.()
    liveValueOf(script).set(numberOf(script.editor.state.model.document, value))
  }),
  next: step({}, (script) => {
    const { manipulator } = heldBy(script).activeGrasp
    if (!manipulator.next) throw new Refusal('Only a part or a feature has placements to go through.')
    manipulator.next()
  }),
  drop: step({}, ({ editor }) => editor.drop()),
}
