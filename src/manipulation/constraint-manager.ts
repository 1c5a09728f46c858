import { type AllowableMotion, degreesOfFreedom } from '../constraints/allowable-motion.ts'
import { constrain } from '../constraints/constrain.ts'
import { motionOf } from '../constraints/freedom.ts'
import type { ConstraintSystem, ResolvedConstraint } from '../constraints/system.ts'
import { findElement } from '../geometry/body.ts'
import { faceOfAxis } from '../geometry/element-id.ts'
import { isFinitePose, type Pose } from '../geometry/pose.ts'
import { NO_ROTATION, normalised } from '../geometry/rotation.ts'
import type { Range } from '../geometry/scalar.ts'
import { bodyOfSurfaces, type Surface } from '../geometry/surfaces.ts'
import { ZERO } from '../geometry/vector.ts'
import type { ConstraintKind } from '../model/constraint.ts'
import { lookUp } from '../model/document.ts'
import type { NewId } from '../model/ids.ts'
import { countingIds } from '../model/ids.ts'
import { Refusal } from '../model/refusal.ts'
import { Grasp } from './grasp.ts'
import type { GraspOptions } from './grasp-state.ts'
import type { Choice } from './manipulator.ts'

export interface SurfaceReference {
  readonly part: string
  readonly surface: string
}

export interface ManagedConstraint {
  readonly id: string
  readonly kind: ConstraintKind
  readonly a: SurfaceReference
  readonly b: SurfaceReference
  readonly value?: number
}

export type ManagerGraspOptions = Pick<
  GraspOptions,
  'operation' | 'loosen' | 'recognise' | 'filters' | 'settings' | 'scale'
>

const described = ({ id, kind, a, b, value }: ResolvedConstraint): ManagedConstraint => {
  const [from, to] = [a, b].map(({ instance, element }) => ({ part: instance, surface: faceOfAxis(element) }))
  return { id, kind, a: from!, b: to!, ...(value !== undefined && { value }) }
}

function completed({ position = ZERO, rotation = NO_ROTATION }: Partial<Pose>): Pose {
  return { position, rotation: normalised(rotation) }
}

/**
 * Validates, enforces and recognises constraints between rigid parts, with no scene graph and no kernel: the
 * application describes its surfaces, sends the hand's pose each frame, and reads the parts' poses back.
 */
export class ConstraintManager {
  private settled: ConstraintSystem = { instances: new Map(), constraints: [] }
  private current: Grasp | undefined

  addPart(
    id: string,
    surfaces: readonly Surface[],
    { fixed = false, ...placement }: Partial<Pose> & { fixed?: boolean } = {},
  ): void {
    const pose = completed(placement)
    if (this.settled.instances.has(id)) throw new Refusal(`There is already a part "${id}".`)
    if (surfaces.length === 0 || !isFinitePose(pose))
      throw new Refusal(`"${id}" needs at least one surface, and a finite pose.`)
    this.change((system) => ({
      ...system,
      instances: new Map(system.instances).set(id, { id, body: bodyOfSurfaces(surfaces), pose, fixed }),
    }))
  }

  /** Removes a part and its constraints. */
  removePart(id: string): void {
    lookUp(this.settled.instances, id, 'part')
    this.change(({ instances, constraints }) => ({
      instances: new Map([...instances].filter(([other]) => other !== id)),
      constraints: constraints.filter(({ a, b }) => a.instance !== id && b.instance !== id),
    }))
  }

  setFixed(id: string, fixed: boolean): void {
    this.change((system) => ({
      ...system,
      instances: new Map(system.instances).set(id, { ...lookUp(system.instances, id, 'part'), fixed }),
    }))
  }

  /** Moves `a` to `b` by the least motion, and returns the constraint's id. A conflict throws, with nothing moved. */
  constrain(
    kind: ConstraintKind,
    a: SurfaceReference,
    b: SurfaceReference,
    terms: { value?: number; slide?: Range; swing?: Range } = {},
  ): string {
    const id = this.idSource()(kind)
    this.change((system) => constrain(system, { ...terms, id, kind, a: this.elementOf(a), b: this.elementOf(b) }))
    return id
  }

  unconstrain(id: string): void {
    if (!this.settled.constraints.some((constraint) => constraint.id === id))
      throw new Refusal(`There is no constraint "${id}".`)
    this.change((system) => ({
      ...system,
      constraints: system.constraints.filter((constraint) => constraint.id !== id),
    }))
  }

  grasp(part: string, hand: Partial<Pose>, options: ManagerGraspOptions = {}): void {
    this.change((system) => system)
    this.current = new Grasp(this.settled, part, completed(hand), this.idSource(), { ...options, collisions: 'ignore' })
  }

  /** One frame, `ms` after the last: validate, enforce, recognise. */
  move(hand: Partial<Pose>, ms: number): void {
    this.grasped().move(completed(hand), ms)
  }

  /** Confirms the proposals without waiting for the hand to hold still. */
  confirm(): void {
    this.grasped().confirm()
  }

  /** Goes on to the next placement on offer, before or after a confirmation. With no other, it throws. */
  next(): void {
    this.grasped().next()
  }

  drop(): void {
    this.settled = this.grasped().drop()
    this.current = undefined
  }

  poseOf(part: string): Pose {
    const { pose } = lookUp(this.settled.instances, part, 'part')
    return this.current?.placed(part).pose ?? pose
  }

  motionOf(part: string): Pick<AllowableMotion, 'origin' | 'axes' | 'matrix'> & { dof: number } {
    const motion = motionOf(this.current?.system ?? this.settled, lookUp(this.settled.instances, part, 'part').id)
    return { dof: degreesOfFreedom(motion), origin: motion.origin, axes: motion.axes, matrix: motion.matrix }
  }

  get constraints(): ManagedConstraint[] {
    return (this.current ?? this.settled).constraints.map(described)
  }

  /** The constraints that are proposed, best first. */
  get proposals(): Omit<ManagedConstraint, 'id'>[] {
    return (this.current?.proposal?.constraints ?? []).map(described).map(({ id: _, ...proposal }) => proposal)
  }

  /** Which of several placements is proposed or confirmed, if there are several. */
  get choice(): Choice | undefined {
    return this.current?.choice
  }

  private change(update: (system: ConstraintSystem) => ConstraintSystem): void {
    if (this.current) throw new Refusal(`Drop "${this.current.part}" first.`)
    this.settled = update(this.settled)
  }

  private grasped(): Grasp {
    if (!this.current) throw new Refusal('Nothing is grasped.')
    return this.current
  }

  private idSource(): NewId {
    const taken = new Set(this.settled.constraints.map(({ id }) => id))
    return (stem) => {
      const id = countingIds(stem, (other) => taken.has(other))
      taken.add(id)
      return id
    }
  }

  private elementOf({ part, surface }: SurfaceReference) {
    const element = findElement(lookUp(this.settled.instances, part, 'part').body, surface)
    if (!element) throw new Refusal(`"${part}" has no surface "${surface}".`)
    return { instance: part, element }
  }
}
