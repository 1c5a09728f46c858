import { magnitude } from '../geometry/linear-algebra.ts'
import type { Vec2 } from '../geometry/planar.ts'
import type { Pose } from '../geometry/pose.ts'
import { relativeTo, toWorld, turnAbout } from '../geometry/pose.ts'
import type { Ray } from '../geometry/proximity.ts'
import { lengthToLine, lengthToPlane, pointOn } from '../geometry/proximity.ts'
import { fromTurn, rotate, turnBetween } from '../geometry/rotation.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { add, addScaled, cross, dot, mean, norm, scale, subtract, unit, ZERO } from '../geometry/vector.ts'
import type { HandOptions } from '../manipulation/hand.ts'
import { Hand } from '../manipulation/hand.ts'
import type { Manipulator } from '../manipulation/manipulator.ts'
import { Refusal } from '../model/refusal.ts'
import type { Icon } from '../model/sculpt.ts'
import { DEFAULT_SETTINGS, times } from '../recognition/settings.ts'
import { Deformation } from './deformation.ts'
import { isCurve } from './domain.ts'
import { confines, ORDERS } from './icon-shape.ts'
import { Spring } from './spring.ts'

/** An icon, or one handle of a curve or a region. */
export interface IconHandle {
  readonly icon: string
  readonly handle?: number
}

/** The length of the arrow that a normal or a derivative is turned by, in millimetres at the hand. */
const ICON_ARM = 22
/** A dead zone, in radians: a wrist that pulls also turns a little without meaning to. */
const IDLE_TURN = 0.2
/** A spring that is stretched this far, in millimetres at the hand, is felt at full strength. */
const FULL_STRETCH = 80

/** One hand on one icon. */
class Driver {
  readonly icon: Icon
  readonly hand: Hand
  tension = 0
  private readonly deformation: Deformation
  private readonly handles: readonly number[]
  private readonly start: Pose
  private readonly springs: readonly [force: Spring, torque: Spring]

  constructor(deformation: Deformation, { icon: id, handle }: IconHandle, hand: Pose, options: HandOptions) {
    const icon = deformation.icons.find((each) => each.id === id)
    if (!icon) throw new Refusal(`There is no icon "${id}".`)
    if (icon.asleep) throw new Refusal(`"${id}" is asleep. Wake it to move it.`)
    if (confines(icon)) throw new Refusal(`"${id}" holds all that is outside it. Add an icon inside it, and move that.`)
    if (handle !== undefined && !icon.at[handle]) throw new Refusal(`"${id}" has handles 0 to ${icon.at.length - 1}.`)
    const [length, width] = deformation.rig.domain.lengths
    this.deformation = deformation
    this.icon = icon
    this.handles = handle === undefined ? [...icon.at.keys()] : [handle]
    this.start = hand
    this.hand = new Hand(hand, times(DEFAULT_SETTINGS.tolerance, 0.5), options)
    this.springs = [new Spring(length * width), new Spring(length * width)]
  }

  /** How the icon's values change, for where the hand is now. */
  changes(): Vec3[] {
    const { icon, deformation, handles } = this
    const { pose, scale: handScale } = this.hand
    const travel = subtract(pose.position, this.start.position)
    const wrist = turnBetween(this.start.rotation, pose.rotation)
    const turn = scale(unit(wrist), Math.max(0, norm(wrist) - (this.hand.steady ? 0 : IDLE_TURN)))
    const [at] = icon.at as [Vec2]
    this.tension = Math.min(
      1,
      norm(add(travel, deformation.displacementAt(icon.at[handles[0]!]!))) / (FULL_STRETCH * handScale),
    )

    if (icon.form === 'point' && icon.role === 'constraint' && icon.holds !== 'position') {
      const lever = scale(travel, 1 / (ICON_ARM * handScale))
      if (icon.holds === 'normal')
        return [subtract(unit(add(rotate(fromTurn(turn), icon.values[0]!), lever)), icon.values[0]!)]
      const now = deformation.pointAt(at, ORDERS[icon.holds])
      return [
        addScaled(
          subtract(rotate(fromTurn(turn), now), now),
          lever,
          icon.holds.length === 1 ? 1 : 10 / deformation.rig.domain.lengths[0],
        ),
      ]
    }

    const points = handles.map((handle) => deformation.pointAt(icon.at[handle]!))
    const motion = turnAbout(mean(points), fromTurn(turn), travel)
    const moves = icon.at.map((_, handle) =>
      handles.includes(handle)
        ? subtract(toWorld(motion, points[handles.indexOf(handle)]!), points[handles.indexOf(handle)]!)
        : ZERO,
    )
    if (icon.role === 'constraint') return moves
    if (icon.form !== 'point')
      return this.sprung(0, moves, (icons) => handles.map((handle) => deformation.probe(icons, icon.at[handle]!)))
    const tangents = [ORDERS.u, ORDERS.v]
    const slopes = tangents.map((orders) => cross(turn, deformation.pointAt(at, orders)))
    const force = this.sprung(0, [travel, ZERO, ZERO], (icons) => [deformation.probe(icons, at)])
    const moments = this.sprung(1, [ZERO, ...slopes], (icons) =>
      tangents.map((orders) => deformation.probe(icons, at, orders)),
    )
    return [force[0]!, moments[1]!, moments[2]!]
  }

  /** The loads of a spring that is stretched by `stretches`. `measure` gives what is to follow them. */
  private sprung(which: 0 | 1, stretches: readonly Vec3[], measure: (icons: readonly Icon[]) => Vec3[]): Vec3[] {
    const { deformation, icon } = this
    const [spring, before] = [this.springs[which], measure(deformation.icons)]
    const loads = (stiffness: number) => stretches.map((stretch) => scale(stretch, stiffness))
    spring.adapt(magnitude(stretches.flat()), (stiffness) =>
      magnitude(
        measure(changed(deformation.icons, icon, loads(stiffness))).flatMap((now, index) =>
          subtract(now, before[index]!),
        ),
      ),
    )
    return loads(spring.stiffness)
  }
}

const changed = (icons: readonly Icon[], { id }: Icon, changes: readonly Vec3[]): Icon[] =>
  icons.map((icon) =>
    icon.id === id ? { ...icon, values: icon.values.map((value, index) => add(value, changes[index]!)) } : icon,
  )

/** Icons in the driving state, one to a hand. Poses are in the world, and `frame` is the part's. */
export class Drive implements Manipulator {
  deformation: Deformation
  private readonly start: Deformation
  private readonly frame: Pose
  private readonly options: HandOptions
  private readonly drivers: Driver[] = []

  constructor(deformation: Deformation, frame: Pose, handle: IconHandle, hand: Pose, options: HandOptions) {
    this.start = deformation
    this.deformation = new Deformation(deformation.rig, deformation.icons)
    this.frame = frame
    this.options = options
    this.join(handle, hand)
  }

  get driving(): string[] {
    return this.drivers.map(({ icon }) => icon.id)
  }

  get tension(): number {
    return this.drivers[0]!.tension
  }

  /** Puts another hand on an icon. */
  join(handle: IconHandle, hand: Pose): Manipulator {
    const driver = new Driver(this.start, handle, relativeTo(this.frame, hand), this.options)
    this.drivers.push(driver)
    return {
      move: (pose, ms) => this.follow(driver, pose, ms),
      get tension() {
        return driver.tension
      },
    }
  }

  move(hand: Pose, ms: number): void {
    this.follow(this.drivers[0]!, hand, ms)
  }

  /** With a mouse an icon moves along the normal, unless that points at the viewer. */
  underRay(ray: Ray): Vec3 | undefined {
    const { icon, hand } = this.drivers[0]!
    const normal = rotate(this.frame.rotation, this.start.normalAt(icon.at[0]!))
    const now = toWorld(this.frame, hand.pose.position)
    const sideways =
      isCurve(this.start.rig.domain.patch) ||
      (icon.form === 'point' && icon.role === 'constraint' && icon.holds === 'normal')
    const length = sideways ? undefined : lengthToLine(ray, now, normal)
    return length === undefined
      ? pointOn(ray, lengthToPlane(ray, now, ray.direction)!)
      : addScaled(now, normal, dot(subtract(pointOn(ray, length), now), normal))
  }

  drop(): readonly Icon[] {
    for (const { hand } of this.drivers) hand.release()
    this.update()
    return this.deformation.icons
  }

  private follow(driver: Driver, hand: Pose, ms: number): void {
    driver.hand.follow(relativeTo(this.frame, hand), ms)
    this.update()
  }

  private update(): void {
    const icons = this.drivers.reduce((all, driver) => changed(all, driver.icon, driver.changes()), this.start.icons)
    this.deformation = new Deformation(this.start.rig, icons, this.deformation)
  }
}
