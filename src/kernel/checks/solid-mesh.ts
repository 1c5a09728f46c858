import { DoubleSide, Ray, Vector3 } from 'three'
import { MeshBVH } from 'three-mesh-bvh'
import { areaVector, indicesIn, type Mesh, triangleAt } from '../../geometry/body.ts'
import { geometryOf } from '../../geometry/collision-mesh.ts'
import type { Span } from '../../geometry/element.ts'
import { memoised } from '../../geometry/memo.ts'
import { clamp, legAt, milestones, sum } from '../../geometry/scalar.ts'
import { cross, dot, lerp, norm, pointAt, subtract, unit, type Vec3 } from '../../geometry/vector.ts'

/** Ray directions that a designed edge is unlikely to follow, so that rays seldom graze. */
export const SKEW_DIRECTIONS = [unit([0.61, 0.37, 0.7]), unit([-0.43, 0.83, 0.29]), unit([0.53, -0.19, -0.79])] as const

/** Covers the tolerances of edges, in millimetres. */
const LEAST_SLACK = 2e-3

/**
 * Caps on the distance from a triangle to its face, in deflections: for one triangle, and on average. A larger estimate
 * means that the face is damaged.
 */
const [MOST_SLACK, MEAN_SLACK] = [12, 3]

/** The normals along a side of a curved triangle may be out by this, in radians. */
const TWIST = 0.02

/** A point of a triangle, with its outward normal. The true face is within `slack` of it. */
export interface Spot {
  readonly point: Vec3
  readonly normal: Vec3
  readonly slack: number
}

/** Where a ray passes through a triangle. */
export interface Hit {
  readonly distance: number
  readonly triangle: number
  readonly enters: boolean
}

const [ray, target, nearest] = [new Ray(), new Vector3(), new Vector3()]

/** Point and volume queries on a solid's triangles, as a check that is independent of the kernel's B-rep algorithms. */
export class SolidMesh {
  readonly mesh: Mesh
  /** How far even a flat triangle may be from its face, since its corners have single precision. */
  readonly precision: number
  readonly area: number
  readonly volume: number
  /** The most by which `volume` can differ from the true one. */
  readonly volumeSlack: number
  private readonly bvh: MeshBVH
  private readonly slacks: Float32Array
  private readonly areas: Float32Array
  private readonly mostSlack: number

  constructor(mesh: Mesh) {
    this.mesh = mesh
    this.bvh = new MeshBVH(geometryOf(mesh.positions, mesh), { indirect: true })
    this.precision = LEAST_SLACK + 1e-6 * mesh.positions.reduce((most, value) => Math.max(most, Math.abs(value)), 0)
    const count = mesh.indices.length / 3
    this.slacks = new Float32Array(count)
    this.areas = new Float32Array(count)
    const apex = pointAt(mesh.positions, 0)
    let [area, volume, volumeSlack, mostSlack] = [0, 0, 0, this.precision]
    for (let index = 0; index < count; index++) {
      const corners = triangleAt(mesh, index)
      const vector = areaVector(corners)
      const slack = this.precision + Math.min(2 * this.sagOf(index), MOST_SLACK * mesh.deflection)
      this.slacks[index] = slack
      this.areas[index] = norm(vector) / 2
      area += this.areas[index]!
      volume += dot(subtract(corners[0], apex), vector) / 6
      volumeSlack += this.areas[index]! * slack
      mostSlack = Math.max(mostSlack, slack)
    }
    this.area = area
    this.volume = volume
    this.volumeSlack = Math.min(volumeSlack, area * (this.precision + MEAN_SLACK * mesh.deflection))
    this.mostSlack = mostSlack
  }

  /** The sagitta: an arc is off its chord by an eighth of the chord's length times the angle that its normal turns. */
  private sagOf(triangle: number): number {
    const { indices, positions, normals } = this.mesh
    let sag = 0
    for (let side = 0; side < 3; side++) {
      const from = 3 * indices[3 * triangle + side]!
      const to = 3 * indices[3 * triangle + ((side + 1) % 3)]!
      let product = 0
      for (let k = 0; k < 3; k++)
        product += (positions[to + k]! - positions[from + k]!) * (normals[to + k]! - normals[from + k]!)
      sag = Math.max(sag, Math.abs(product) / 8)
    }
    return sag
  }

  /** The faces that another solid does not have. */
  patchesNotIn(other: SolidMesh): Mesh['patches'] {
    const theirs = new Set(other.mesh.patches.map(({ span }) => other.markOf(span)))
    return this.mesh.patches.filter(({ span }) => !theirs.has(this.markOf(span)))
  }

  /** A fingerprint of a face's triangles: the sums of their corners and of their areas. */
  private markOf([start, count]: Span): string {
    const { indices, positions } = this.mesh
    const sums = [0, 0, 0, 0]
    for (let corner = 3 * start; corner < 3 * (start + count); corner++) {
      for (let k = 0; k < 3; k++) sums[k]! += positions[3 * indices[corner]! + k]!
      sums[3]! += this.areas[Math.floor(corner / 3)]!
    }
    return sums.map((total) => Math.round(1000 * total)).join()
  }

  isFlat(triangle: number): boolean {
    return this.slacks[triangle]! < 1.01 * this.precision
  }

  /** In order along the ray. */
  hitsAlong(origin: Vec3, direction: Vec3, from = 0, to = Infinity): Hit[] {
    ray.origin.set(...origin)
    ray.direction.set(...direction)
    return this.bvh
      .raycast(ray, DoubleSide, from, to)
      .map(({ distance, faceIndex, face }) => ({
        distance,
        triangle: faceIndex!,
        enters: face!.normal.dot(ray.direction) < 0,
      }))
      .sort((a, b) => a.distance - b.distance)
  }

  /** The winding number of the surface about a point: 1 inside a sound solid, and 0 outside it. */
  windingAt(point: Vec3, direction: Vec3 = SKEW_DIRECTIONS[0]): number {
    return sum(this.hitsAlong(point, direction).map(({ enters }) => (enters ? -1 : 1)))
  }

  /** The winding number, or undefined unless the point is clear of all triangles and three rays agree. */
  sureWindingAt(point: Vec3): number | undefined {
    const [first, ...others] = SKEW_DIRECTIONS.map((direction) => this.windingAt(point, direction))
    return others.every((other) => other === first) && !this.mayBeWithin(point, 0) ? first : undefined
  }

  /** Whether one of the true faces may be within `reach` of a point. `counts` chooses among their triangles. */
  mayBeWithin(point: Vec3, reach: number, counts = (_triangle: number) => true): boolean {
    return this.someNear(
      point,
      reach + this.mostSlack,
      (index, gap) => gap <= reach + this.slacks[index]! && counts(index),
    )
  }

  /**
   * Whether a point lies straight behind a triangle that `counts`, by less than `depth`; in front, if that is negative.
   */
  isSurelyBehind(point: Vec3, depth: number, counts: (triangle: number) => boolean): boolean {
    return this.someNear(point, Math.abs(depth), (index, gap) => {
      if (gap > Math.abs(depth) - this.slacks[index]! || !counts(index)) return false
      const corners = triangleAt(this.mesh, index)
      if (depth * dot(subtract(corners[0], point), areaVector(corners)) <= 0) return false
      // Bound the space behind a triangle by the true face's normals, so that it ends where the face does.
      const normalAt = (corner: number) => pointAt(this.mesh.normals, this.mesh.indices[3 * index + (corner % 3)]!)
      const margin = this.slacks[index]! / 2 + (this.isFlat(index) ? 0 : TWIST * gap)
      return corners.every((from, i) => {
        const [side, offset] = [subtract(corners[(i + 1) % 3]!, from), subtract(point, from)]
        const normal = lerp(normalAt(i), normalAt(i + 1), clamp(dot(offset, side) / dot(side, side), [0, 1]))
        return dot(offset, unit(cross(normal, side))) > margin
      })
    })
  }

  private someNear(point: Vec3, reach: number, matches: (triangle: number, gap: number) => boolean): boolean {
    target.set(...point)
    return this.bvh.shapecast({
      intersectsBounds: (box) => box.distanceToPoint(target) <= reach,
      intersectsTriangle: (triangle, index) =>
        matches(index, triangle.closestPointToPoint(target, nearest).distanceTo(target)),
    })
  }

  spotOn(triangle: number, turn = 0): Spot {
    const [a, b, c] = triangleAt(this.mesh, triangle)
    // A low-discrepancy sequence spreads spots evenly over a large triangle, and keeps them off its lines of symmetry.
    const [along, out] = [0.618034, 0.754878].map((step) => 0.08 + 0.84 * ((0.45 + turn * step) % 1))
    return {
      point: lerp(a, lerp(b, c, along!), Math.sqrt(out!)),
      normal: unit(areaVector([a, b, c])),
      slack: this.slacks[triangle]!,
    }
  }

  /** About `count` sample points on these faces: half shared out by area, and half equally among the faces. */
  spots(count: number, patches = this.mesh.patches): Spot[] {
    const faces = patches.map(({ span }) => ({
      first: span[0],
      marks: milestones(indicesIn([span]).map((index) => this.areas[index]!)),
    }))
    const total = sum(faces.map(({ marks }) => marks.at(-1)!))
    let owed = 0.5
    return faces.flatMap(({ first, marks }) => {
      const area = marks.at(-1)!
      owed += (count / 2) * (area / total + 1 / faces.length)
      const own = Math.floor(owed)
      owed -= own
      return Array.from({ length: area > 0 ? own : 0 }, (_, i) =>
        this.spotOn(first + legAt(marks, (area * (i + 0.5)) / own).next - 1, i),
      )
    })
  }
}

export const solidMeshOf = memoised((mesh: Mesh) => new SolidMesh(mesh))
