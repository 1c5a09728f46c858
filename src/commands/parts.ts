import { worldBounds } from '../collision/neighbourhood.ts'
import { aggregateOf, hasFixedPart, supportsOf } from '../constraints/system.ts'
import { withInstancePoses } from '../evaluation/write-back.ts'
import { centreOf, uniteAll } from '../geometry/box.ts'
import { compose, type Pose, toWorld, turnAbout } from '../geometry/pose.ts'
import type { Quaternion } from '../geometry/rotation.ts'
import { NO_ROTATION } from '../geometry/rotation.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { norm, subtract } from '../geometry/vector.ts'
import { type Document, lookUp, withoutRows, withRows } from '../model/document.ts'
import { assign } from '../model/formulas.ts'
import { instancesIn, nameOf, type Subject } from '../model/groups.ts'
import { hasId } from '../model/ids.ts'
import { captioned } from '../model/measures.ts'
import { faultOf, type Primitive } from '../model/primitive.ts'
import { primitiveRecipe } from '../model/recipe.ts'
import { Refusal } from '../model/refusal.ts'
import { displaced } from '../recognition/stops.ts'
import { newlyStruck } from '../recognition/travel.ts'
import type { Command } from './command.ts'
import { freeSpot } from './free-spot.ts'
import type { Quantities } from './values.ts'

export function checkUnused(document: Document, id: string): void {
  if (hasId(document, id)) throw new Refusal(`The id "${id}" is already in use.`)
}

function checkSizes(primitive: Primitive): void {
  const fault = faultOf(primitive)
  if (fault) throw new Refusal(fault)
}

/** With no `pose`, the part is stood on a free spot of the bench; with no `id`, it is numbered after `stem`. */
export const addPart =
  (
    primitive: Primitive,
    {
      id: wanted,
      stem = primitive.shape,
      pose,
      formulas = {},
    }: { id?: string; stem?: string; pose?: Pose; formulas?: Quantities } = {},
  ): Command =>
  async ({ document, system, bodies, newId }) => {
    checkSizes(primitive)
    const id = wanted ?? newId(stem)
    checkUnused(document, id)
    const spot = pose ?? freeSpot(system, await bodies.get(primitiveRecipe(primitive)))
    return {
      document: assign(
        withRows(document, {
          features: [{ id, type: 'primitive', primitive }],
          parts: [{ id, name: id, features: [id] }],
          instances: [{ id, part: id, pose: spot, fixed: false }],
        }),
        id,
        formulas,
      ),
      summary: `Added ${id}`,
      select: id,
    }
  }

export const setFixed =
  (subject: Subject, fixed: boolean): Command =>
  ({ document }) => ({
    document: withRows(document, {
      instances: instancesIn(document, subject).map((id) => ({ ...document.instances.get(id)!, fixed })),
    }),
    summary: `${fixed ? 'Fixed' : 'Unfixed'} ${nameOf(document, subject)}`,
  })

export const deletePart =
  (subject: Subject): Command =>
  ({ document }) => ({
    document: withoutRows(document, 'instances', instancesIn(document, subject)),
    summary: `Deleted ${nameOf(document, subject)}`,
  })

/** Displaces a free part, turning it about its centroid. What was placed on it comes along. */
export const shiftPart =
  (id: string, by: Vec3, rotation: Quaternion): Command =>
  ({ document, system }) => {
    const { body, pose, fixed } = lookUp(system.instances, id, 'part')
    const group = aggregateOf(system, [id])
    if (fixed) throw new Refusal(`"${id}" is fixed. Unfix it to move it.`)
    if (hasFixedPart(system, group) || supportsOf(system, id).length > 0) {
      throw new Refusal(`"${id}" is held by constraints. Grasp it to move it within them.`)
    }
    const motion = turnAbout(toWorld(pose, body.centroid), rotation, by)
    const poses = new Map(Array.from(group, (member) => [member, compose(motion, system.instances.get(member)!.pose)]))
    return { document: withInstancePoses(document, poses), summary: `Moved ${id}` }
  }

/** Moves a part with all that it is connected to, turning them about their middle. It is refused if they would collide. */
export const moveAggregate =
  (id: string, by: Vec3, rotation: Quaternion): Command =>
  ({ document, system }) => {
    const members = Array.from(aggregateOf(system, [id]), (member) => system.instances.get(member)!)
    const fixed = members.find((member) => member.fixed)
    if (fixed) throw new Refusal(`"${fixed.id}" is fixed. Unfix it to move it.`)
    const motion = turnAbout(centreOf(uniteAll(members.map(worldBounds))), rotation, by)
    const moved = members.map((member) => displaced(member, motion))
    const struck = newlyStruck(system, moved)
    if (struck !== undefined) throw new Refusal(`"${id}" cannot go there: "${struck}" is in the way.`)
    return {
      document: withInstancePoses(document, new Map(moved.map((member) => [member.id, member.pose]))),
      summary: by.some(Boolean) ? `Moved ${id} by ${captioned(norm(by), 'length', document.unit)}` : `Turned ${id}`,
      select: id,
    }
  }

/** Stands a part's aggregate on a point. */
export const standAt =
  (id: string, point: Vec3): Command =>
  (context) => {
    const box = uniteAll(
      Array.from(aggregateOf(context.system, [id]), (member) => worldBounds(context.system.instances.get(member)!)),
    )
    const [x, y] = centreOf(box)
    return moveAggregate(id, subtract(point, [x, y, box.min[2]]), NO_ROTATION)(context)
  }
