import { connectionGraph } from '../assembly/connections.ts'
import { degreesOfFreedom } from '../constraints/allowable-motion.ts'
import { motionOf } from '../constraints/freedom.ts'
import { errorOf, posesIn } from '../constraints/system.ts'
import { partGrasp } from '../editor/active-grasp.ts'
import type { EditorState } from '../editor/editor.ts'
import { collisionsIn } from '../evaluation/interference.ts'
import { assemblyOf } from '../evaluation/model.ts'
import { toWorld } from '../geometry/pose.ts'
import { Grasp } from '../manipulation/grasp.ts'
import { gramsOf, partOf } from '../model/document.ts'

export interface RefusedStep {
  readonly line: number
  readonly reason: string
}

export type Report = ReturnType<typeof reportOf>

/** The model as it stands, in mid-grasp too. An unlimited slide is infinite, which JSON writes as null. */
export function reportOf({ model, activeGrasp }: EditorState, refused: readonly RefusedStep[]) {
  const system = partGrasp(activeGrasp)?.system ?? model.system
  const proposed = activeGrasp?.manipulator instanceof Grasp ? activeGrasp.manipulator.proposal?.constraints : undefined
  // In a feature's grasp both sides of a proposal lie inside the one part.
  const nameOf = (instance: string) => (activeGrasp?.target.type === 'feature' ? activeGrasp.target.instance : instance)
  return {
    parts: Array.from(system.instances.values(), ({ id, body, pose }) => {
      const motion = motionOf(system, id)
      const { name, density } = partOf(model.document, id)
      return {
        id,
        name,
        hidden: model.document.instances.get(id)!.hidden ?? false,
        at: pose.position,
        quaternion: pose.rotation,
        centroid: toWorld(pose, body.centroid),
        volume: body.volume,
        mass: density && gramsOf(body.volume, density),
        faces: body.faces,
        valid: body.valid,
        dof: degreesOfFreedom(motion),
        motion: { origin: motion.origin, axes: motion.axes, matrix: motion.matrix },
      }
    }),
    constraints: system.constraints.map((constraint) => ({
      id: constraint.id,
      kind: constraint.kind,
      a: constraint.a.instance,
      b: constraint.b.instance,
      error: errorOf(constraint, posesIn(system)),
      value: constraint.value,
      pitch: constraint.coupling?.pitch,
    })),
    connections: connectionGraph({ ...assemblyOf(model), system }).map(({ kind, a, b }) => ({ kind, a, b })),
    removals: Array.from(model.document.removals.values(), ({ id, parts }) => ({
      id,
      parts: parts.map(({ instance }) => instance),
    })),
    proposals: (proposed ?? []).map(({ kind, a, b, value }) => ({
      kind,
      a: nameOf(a.instance),
      b: nameOf(b.instance),
      value,
    })),
    choice: activeGrasp?.manipulator.choice ?? null,
    collisions: collisionsIn(system),
    refused,
    lost: [...model.lost],
    faults: Array.from(model.faults, ([id, reason]) => ({ id, reason })),
    sketches: [...model.document.features.values()].flatMap((feature) =>
      feature.type === 'sketch' ? { id: feature.id, dof: feature.freedom } : [],
    ),
  }
}
