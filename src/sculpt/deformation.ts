import { BufferAttribute, BufferGeometry } from 'three'
import { MeshBVH } from 'three-mesh-bvh'
import { memoised } from '../geometry/memo.ts'
import type { Vec2 } from '../geometry/planar.ts'
import type { Net, Orders, Patch } from '../geometry/spline.ts'
import { applyStencil } from '../geometry/spline.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { across, add, cross, scale, unit, Z_AXIS } from '../geometry/vector.ts'
import type { Icon, Sculpting } from '../model/sculpt.ts'
import type { Domain } from './domain.ts'
import { domainOf, isCurve, restAt, stencilIn } from './domain.ts'
import type { BandSolver, Influence } from './influence.ts'
import { influenceOf } from './influence.ts'
import { Skin } from './skin.ts'
import type { Mirror } from './symmetry.ts'
import { mirrorOf, withTwins } from './symmetry.ts'

/** A patch's influence fields, solved for one layout of icons. Changing the icons' values needs no new solve. */
export interface Rig {
  readonly domain: Domain
  readonly mirror: Mirror | undefined
  readonly influence: Influence
}

const RECENT_RIGS = 4
const rigsOf = memoised((_: Patch) => new Map<string, Promise<Rig>>())

const awake = (mirror: Mirror | undefined, icons: readonly Icon[]) =>
  withTwins(
    mirror,
    icons.filter(({ asleep }) => !asleep),
  )

/** The resistance to stretching is divided by the area, so that a setting acts the same on surfaces of any size. */
export function rigFor(patch: Patch, sculpting: Sculpting, solve: BandSolver): Promise<Rig> {
  const { icons, stretch, bend, detail, edges } = sculpting
  const key = JSON.stringify({ ...sculpting, icons: icons.map(({ values: _, ...layout }) => layout) })
  const rigs = rigsOf(patch)
  const make = async () => {
    const domain = domainOf(patch, detail)
    const mirror = mirrorOf(domain, sculpting.mirror)
    const area = domain.lengths[0] * domain.lengths[isCurve(patch) ? 0 : 1]
    return {
      domain,
      mirror,
      influence: await influenceOf(domain, awake(mirror, icons), { alpha: stretch / area, beta: bend, edges }, solve),
    }
  }
  const rig = rigs.get(key) ?? make().catch((error: unknown) => (rigs.delete(key), Promise.reject(error)))
  rigs.delete(key)
  rigs.set(key, rig)
  for (const old of [...rigs.keys()].slice(0, -RECENT_RIGS)) rigs.delete(old)
  return rig
}

const skinsOf = memoised((_: Patch) => ({
  spans: '',
  skin: undefined as Skin | undefined,
  shows: undefined as Deformation | undefined,
}))

/** A surface or a curve as some icons shape it. */
export class Deformation {
  readonly rig: Rig
  readonly icons: readonly Icon[]
  /** The icons that act, twins included. */
  readonly acting: readonly Icon[]
  readonly displacement: Net & { readonly points: Float64Array }
  private tree: MeshBVH | undefined

  /** `reuse` is a deformation that is no longer needed, whose memory this one takes over. */
  constructor(rig: Rig, icons: readonly Icon[], reuse?: Deformation) {
    this.rig = rig
    this.icons = icons
    this.acting = awake(rig.mirror, icons)
    this.displacement = { ...rig.domain.grid, points: rig.influence.displace(this.acting, reuse?.displacement.points) }
  }

  /** The displacement at one place for other icon values, without computing the whole surface. */
  probe(icons: readonly Icon[], at: Vec2, orders?: Orders): Vec3 {
    return this.rig.influence.probe(awake(this.rig.mirror, icons), stencilIn(this.rig.domain, at, orders))
  }

  /** Derivatives are per millimetre. */
  displacementAt(at: Vec2, orders?: Orders): Vec3 {
    return applyStencil(stencilIn(this.rig.domain, at, orders), this.displacement.points)
  }

  pointAt(at: Vec2, orders?: Orders): Vec3 {
    return add(restAt(this.rig.domain, at, orders), this.displacementAt(at, orders))
  }

  normalAt(at: Vec2): Vec3 {
    const { patch } = this.rig.domain
    const tangent = unit(this.pointAt(at, [1, 0]))
    return isCurve(patch)
      ? unit(across(Z_AXIS, tangent))
      : scale(unit(cross(tangent, this.pointAt(at, [0, 1]))), patch.outwards)
  }

  /** The display mesh. Deformations of one patch share it, and it shows whichever asked for it last. */
  get skin(): Skin {
    const { domain } = this.rig
    const shared = skinsOf(domain.patch)
    if (shared.spans !== domain.grid.spans.join())
      Object.assign(shared, { spans: domain.grid.spans.join(), skin: new Skin(domain) })
    if (shared.shows !== this) shared.skin!.show(this.displacement.points)
    shared.shows = this
    return shared.skin!
  }

  get bvh(): MeshBVH {
    const { positions, indices } = this.skin
    this.tree ??= new MeshBVH(
      new BufferGeometry()
        .setAttribute('position', new BufferAttribute(positions.slice(), 3))
        .setIndex(new BufferAttribute(indices, 1)),
      { indirect: true },
    )
    return this.tree
  }
}
