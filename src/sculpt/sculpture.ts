import { Vector3 } from 'three'
import { elementIn } from '../features/context.ts'
import { lengthIn } from '../features/values.ts'
import { type Body, findElement, triangleAt } from '../geometry/body.ts'
import { leastBy } from '../geometry/collections.ts'
import { castRay } from '../geometry/collision-mesh.ts'
import type { Element } from '../geometry/element.ts'
import { leastSquares, transpose } from '../geometry/linear-algebra.ts'
import { memoised } from '../geometry/memo.ts'
import { minus, plus, type Vec2 } from '../geometry/planar.ts'
import { IDENTITY, type Pose } from '../geometry/pose.ts'
import type { Ray } from '../geometry/proximity.ts'
import { NO_ROTATION, type Quaternion } from '../geometry/rotation.ts'
import { countAlong, countOf, type Patch } from '../geometry/spline.ts'
import { across, add, distance, norm, pointAt, subtract, type Vec3 } from '../geometry/vector.ts'
import type { Kernel } from '../kernel/kernel.ts'
import type { HandOptions } from '../manipulation/hand.ts'
import { type Sculpt, tagOf } from '../model/feature.ts'
import { countingIds } from '../model/ids.ts'
import type { Operation } from '../model/operation.ts'
import type { Recipe } from '../model/recipe.ts'
import { Refusal, succeeds } from '../model/refusal.ts'
import { parsed } from '../model/schemas.ts'
import { type Icon, MOST_ICONS, type Sculpting, sculptingSchema } from '../model/sculpt.ts'
import { Deformation, rigFor } from './deformation.ts'
import { flatPatch, placeNear, restAt } from './domain.ts'
import { Drive, type IconHandle } from './drive.ts'
import { checkCrossings, checkIcons } from './faults.ts'
import { cornersOf } from './icon-shape.ts'
import {
  checkLayout,
  checkStroke,
  handlesAlong,
  type IconSetup,
  loadsKeeping,
  storable,
  withPresentValues,
} from './icons.ts'
import { marksOf, markUnder } from './marks.ts'
import { mirrorOf, snappedToMiddle } from './symmetry.ts'

/** What a sculpt needs of the model around it. */
export interface Surroundings {
  /** What the features before it made. */
  readonly stock: Body
  readonly recipe: Recipe | undefined
  readonly kernel: Kernel
}

const patchesOf = memoised((_: Body) => new Map<string, Promise<Patch>>())

function patchFor(
  { target, face = '', near, values }: Sculpt,
  { stock, recipe, kernel }: Surroundings,
): Promise<Patch> {
  const key = JSON.stringify([target, face, near, values.length, values.width])
  const patches = patchesOf(stock)
  const make = async () => {
    if (target !== 'face') return flatPatch(values.length!, target === 'sheet' ? values.width : undefined)
    elementIn({ stock, earlier: [] }, face)
    return kernel.patch(recipe!, face, near)
  }
  if (!patches.has(key))
    patches.set(
      key,
      make().catch((error: unknown) => (patches.delete(key), Promise.reject(error))),
    )
  for (const old of [...patches.keys()].slice(0, -8)) patches.delete(old)
  return patches.get(key)!
}

export interface Spot {
  /** In the unit square, and in the part's coordinates. */
  readonly at: Vec2
  readonly point: Vec3
}

/** A sculpt feature, worked out for one state of its icons. Each change gives a new one, or is refused. */
export class Sculpture {
  readonly feature: Sculpt
  readonly sculpting: Sculpting
  readonly deformation: Deformation
  readonly surroundings: Surroundings

  constructor(feature: Sculpt, sculpting: Sculpting, deformation: Deformation, surroundings: Surroundings) {
    this.feature = feature
    this.sculpting = sculpting
    this.deformation = deformation
    this.surroundings = surroundings
  }

  static async of(feature: Sculpt, sculpting: Sculpting, surroundings: Surroundings): Promise<Sculpture> {
    if (feature.target === 'face' && sculpting.edges === 'free')
      throw new Refusal('The edges of a face have to be held, or the solid would open.')
    if (feature.target !== 'face')
      for (const field of feature.target === 'sheet' ? ['length', 'width'] : ['length']) lengthIn(feature, field)
    const rig = await rigFor(await patchFor(feature, surroundings), sculpting, (matrix, sides) =>
      surroundings.kernel.solve(matrix, sides),
    )
    return new Sculpture(feature, sculpting, new Deformation(rig, sculpting.icons), surroundings)
  }

  get face(): Element | undefined {
    return findElement(this.surroundings.stock, this.feature.face ?? '')
  }

  checked(): this {
    checkIcons(this.deformation, this.sculpting.edges)
    checkCrossings(this.deformation, this.surroundings.stock, this.face)
    return this
  }

  with(change: Partial<Sculpting>): Promise<Sculpture> {
    return Sculpture.of(this.feature, parsed(sculptingSchema, { ...this.sculpting, ...change }), this.surroundings)
  }

  iconNamed(id: string): Icon {
    const icon = this.sculpting.icons.find((each) => each.id === id)
    if (!icon) throw new Refusal(`There is no icon "${id}".`)
    return icon
  }

  /** `places` are a point, a stroke, or two opposite corners. */
  withIcon(form: Icon['form'], places: readonly Vec2[], setup: IconSetup, wanted?: string): Promise<Sculpture> {
    const { deformation, sculpting } = this
    const isTaken = (id: string) => sculpting.icons.some((icon) => icon.id === id)
    const {
      role = 'constraint',
      holds = 'position',
      side = role === 'load' ? 'inside' : 'outside',
      asleep = false,
    } = setup
    if (wanted !== undefined && isTaken(wanted)) throw new Refusal(`There is already an icon "${wanted}".`)
    if (sculpting.icons.length >= MOST_ICONS) throw new Refusal(`A sculpt has at most ${MOST_ICONS} icons.`)
    if (form === 'curve' ? places.length < 2 : places.length !== (form === 'point' ? 1 : 2))
      throw new Refusal(
        `A ${form} takes ${{ point: 'one point', curve: 'two points or more', region: 'two corners' }[form]}.`,
      )
    if (form === 'curve') checkStroke(deformation.rig.domain, places)
    const handles =
      form === 'curve' ? handlesAlong(places) : form === 'region' ? cornersOf(places[0]!, places[1]!) : places
    const icon = {
      id: wanted ?? countingIds(form, isTaken),
      form,
      role,
      holds,
      side,
      asleep,
      at: handles.map((at) => snappedToMiddle(deformation.rig.mirror, at)),
    }
    checkLayout(deformation.rig.domain, icon)
    return this.with({ icons: [...sculpting.icons, withPresentValues(deformation, icon)] })
  }

  /** A constraint that is changed or woken holds the surface where it then is. A load keeps its force while it sleeps. */
  async withSetup(id: string, setup: IconSetup): Promise<Sculpture> {
    const old = this.iconNamed(id)
    const asked = { ...old, ...setup }
    checkLayout(this.deformation.rig.domain, asked)
    const switched = asked.role !== old.role
    // A constraint and a load use opposite values of `side` for the same area, so switching roles flips it.
    const side = switched && setup.side === undefined ? (asked.role === 'load' ? 'inside' : 'outside') : asked.side
    const icon = !switched && asked.role === 'load' ? asked : withPresentValues(this.deformation, { ...asked, side })
    const swap = (next: Icon) => this.with({ icons: this.sculpting.icons.map((each) => (each === old ? next : each)) })
    const result = await swap(icon)
    return switched && icon.role === 'load' && !icon.asleep
      ? swap(loadsKeeping(this.deformation, result.deformation, icon))
      : result
  }

  without(id: string): Promise<Sculpture> {
    return this.with({ icons: this.sculpting.icons.filter((icon) => icon !== this.iconNamed(id)) })
  }

  drive(frame: Pose, handle: IconHandle, hand: Pose, options: HandOptions): Drive {
    return new Drive(this.deformation, frame, handle, hand, options)
  }

  /** The result of dragging several icons at once, each by a given motion. */
  pulled(hands: readonly (IconHandle & { by: Vec3; rotation?: Quaternion })[]): Promise<Sculpture> {
    const drive = this.drive(IDENTITY, hands[0]!, IDENTITY, { steady: true })
    const manipulators = [drive, ...hands.slice(1).map((hand) => drive.join(hand, IDENTITY))]
    for (const [index, { by, rotation = NO_ROTATION }] of hands.entries())
      manipulators[index]!.move({ position: by, rotation }, 0)
    return this.with({ icons: drive.drop() })
  }

  /** The part's axes that it can be mirrored across. */
  get mirrors(): ('X' | 'Y' | 'Z')[] {
    return (['X', 'Y', 'Z'] as const).filter((axis) => succeeds(() => mirrorOf(this.deformation.rig.domain, axis)))
  }

  readonly marksOf = marksOf
  readonly markUnder = markUnder

  placeNear(point: Vec3): Vec2 {
    return placeNear(this.deformation.rig.domain, point)
  }

  /** The place on the surface that a tip touches, or else that a ray meets, to within `reach`. */
  spotUnder(ray: Ray, tip: Vec3 | undefined, reach: number): Spot | undefined {
    const { deformation } = this
    const { places, positions, indices } = deformation.skin
    if (indices.length === 0) {
      const miss = (point: Vec3) =>
        Math.min(tip ? distance(tip, point) : Infinity, norm(across(subtract(point, ray.origin), ray.direction)))
      return leastBy(
        places.map((at, vertex) => ({ at, point: pointAt(positions, vertex) })),
        ({ point }) => (miss(point) < reach ? miss(point) : Infinity),
      )
    }
    const hit =
      (tip && deformation.bvh.closestPointToPoint(new Vector3(...tip), undefined, 0, reach)) ||
      castRay(deformation.bvh, ray.origin, ray.direction)
    if (!hit) return undefined
    const [point, corners] = [hit.point.toArray(), pointAt(indices, hit.faceIndex!)]
    const [a, b, c] = triangleAt(deformation.skin, hit.faceIndex!)
    const [s, t] = leastSquares(transpose([subtract(b, a), subtract(c, a)]), subtract(point, a))
    const [first, second, third] = corners.map((vertex) => places[vertex]!) as [Vec2, Vec2, Vec2]
    return { point, at: plus(plus(first, minus(second, first), s), minus(third, first), t) }
  }

  /** What the kernel is to do. A face that has not moved is left as it is. */
  operations(): Operation[] {
    const { feature, deformation } = this
    const { target, face = '', near } = feature
    if (target === 'face')
      return deformation.displacement.points.some((value) => Math.abs(value) > 1e-7)
        ? [{ type: 'deform', face, near, net: storable(deformation.displacement) }]
        : []
    // The rest shape is flat and even, so its control points lie evenly too.
    const { grid } = deformation.rig.domain
    const placeOf = (index: number): Vec2 => [
      (Math.floor(index / countAlong(grid, 1)) - 1) / grid.spans[0],
      ((index % countAlong(grid, 1)) - 1) / (grid.spans[1] || 1),
    ]
    const points = Array.from({ length: countOf(grid) }, (_, index) =>
      add(restAt(deformation.rig.domain, placeOf(index)), pointAt(deformation.displacement.points, index)),
    ).flat()
    const thickness = target === 'sheet' && feature.values.thickness === 0 ? 0 : lengthIn(feature, 'thickness')
    return [{ type: 'sheet', name: tagOf(feature), net: storable({ ...grid, points }), thickness }]
  }
}
