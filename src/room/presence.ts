import { z } from 'zod'
import { partGrasp } from '../editor/active-grasp.ts'
import { distinct } from '../geometry/collections.ts'
import { memoised } from '../geometry/memo.ts'
import type { Pose } from '../geometry/pose.ts'
import { idSchema, poseSchema, vectorSchema } from '../model/schemas.ts'
import type { Person } from '../studio/state/team.ts'
import type { Studio } from '../studio/studio.ts'
import { ROOM_LIMITS } from './limits.ts'

const rounded = (values: readonly number[]) => values.map((value) => Math.round(value * 1e4) / 1e4)

const presenceSchema = z.object({
  name: z.string().transform((name) => name.slice(0, ROOM_LIMITS.nameCharacters)),
  head: poseSchema.optional(),
  hands: z.array(poseSchema).max(2).default([]),
  pointer: z.tuple([vectorSchema, vectorSchema]).optional(),
  scale: z.number().min(1e-4).max(1e4).default(1),
  held: z.object({ parts: z.array(idSchema), poses: z.array(poseSchema) }).optional(),
})

/** No more parts than this are shown moving, so that a message stays small. */
const MOST_MOVING = 200

const brief = ({ position, rotation }: Pose) => ({ position: rounded(position), rotation: rounded(rotation) })

/** What the others are told of this designer, in model coordinates. */
export function presenceOf(name: string, { editor, eye, hands, handScale, aim }: Studio) {
  const { activeGrasp, model } = editor.state
  const grasp = partGrasp(activeGrasp)
  const parts = activeGrasp
    ? distinct([activeGrasp.target.instance, ...(grasp?.moving ?? [])]).slice(0, MOST_MOVING)
    : []
  return {
    name,
    head: brief(eye),
    hands: hands.map(brief),
    scale: Number(handScale.toPrecision(3)),
    pointer: aim && [rounded(aim.pointer.ray.origin), rounded(aim.point)],
    held: activeGrasp && {
      parts,
      poses: parts.map((id) => brief((grasp?.placed(id) ?? model.system.instances.get(id)!).pose)),
    },
  }
}

const COLOURS = ['#8d4bc4', '#0f8a8a', '#c23b7a', '#a8620a', '#4a7a18', '#3d5fd0']

const checked = memoised((state: object) => presenceSchema.safeParse(state).data)

/** The people whose presence makes sense. */
export const peopleIn = (states: ReadonlyMap<number, object>, self: number): Person[] =>
  [...states].flatMap(([client, state]) => {
    const presence = client === self || typeof state !== 'object' ? undefined : checked(state)
    if (!presence) return []
    const { held, ...rest } = presence
    const holding = new Map(held?.poses.slice(0, held.parts.length).map((pose, index) => [held.parts[index]!, pose]))
    return { ...rest, client, holding, colour: COLOURS[client % COLOURS.length]! }
  })
