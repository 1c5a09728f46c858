import { segmentsOf } from '../../geometry/body.ts'
import { distanceToSegment } from '../../geometry/proximity.ts'
import { across, addScaled, distance, dot, norm, subtract, type Vec3 } from '../../geometry/vector.ts'
import { type Adjacency, type Crease, SMOOTH, type Wedge, wedgesOf } from '../adjacency.ts'
import { edgeGeometry } from '../analytic.ts'
import { type NamedShape, spansOf, tessellationOf } from '../named-shape.ts'
import type { Scope } from '../scope.ts'
import { type Change, type Flaw, firstFlaw, meshOf } from './probes.ts'
import type { SolidMesh } from './solid-mesh.ts'

/** An edge where a shell's wall is more than the offset slabs of its faces: a mitre, or the rim of an opening. */
interface Junction {
  /** Whether the plane of an opening cuts a slab short there, away from the stock's own surface. */
  readonly trims: boolean
  /** Whether it is a concave edge of an open face. */
  readonly standsOnOpening: boolean
  /** Which of its faces is open, or −1. */
  readonly openSide: number
  /** Samples along it. The wall is sure to reach `depth` behind a closed face's tangent plane at each. */
  readonly wedges: readonly Wedge[]
  readonly depth: number
  /** Whether the wall may reach further than its thickness anywhere along it, other than in that mitre. */
  readonly isLoose: boolean
  readonly ends: readonly Vec3[]
  readonly segments: readonly (readonly [Vec3, Vec3])[]
  readonly reach: number
}

const SPOTS = 30
/** The depths at which a wall is tried, in thicknesses. */
const DEPTHS = [0.5, 0.95, 1.05, 2.3]

/** Predicts where a shell's walls should be, from distances to the stock's triangles. */
export class Walls {
  private readonly stock: SolidMesh
  private readonly thickness: number
  /** 1 for walls inside the stock, and −1 for walls outside it. */
  private readonly sense: number
  private readonly closed: SolidMesh['mesh']['patches']
  private readonly isClosed: (triangle: number) => boolean
  private readonly junctions: readonly Junction[]

  constructor(scope: Scope, stock: NamedShape, adjacency: Adjacency, open: ReadonlySet<number>, thickness: number) {
    const { mesh, segments } = tessellationOf(scope, stock)
    this.stock = meshOf(scope, stock)
    this.thickness = Math.abs(thickness)
    this.sense = Math.sign(thickness)
    const gaps = [...open].flatMap((face) => spansOf(scope, stock, adjacency.faces.shapes[face]!))
    this.isClosed = (triangle) => !gaps.some(([start, count]) => triangle >= start && triangle < start + count)
    this.closed = mesh.patches.filter(({ span }) => this.isClosed(span[0]))
    this.junctions = adjacency.creasesOf(adjacency.edges.shapes).flatMap((crease: Crease) => {
      const opened = crease.faces.filter((face) => open.has(face)).length
      const angles = wedgesOf(crease, 3).map(({ angle }) => this.sense * angle)
      if (opened === 2 || (opened === 0 && Math.min(...angles) > -SMOOTH)) return []
      const own = segmentsOf(segments, spansOf(scope, stock, crease.edge))
      const sharp = angles.filter((angle) => Math.abs(angle) > SMOOTH)
      const stretch = Math.max(1, ...sharp.map((angle) => 1 / Math.abs(opened ? Math.sin(angle) : Math.cos(angle / 2))))
      const isFlat = crease.faces.every((face) => adjacency.surfaceOf(face).type === 'GeomAbs_Plane')
      const depth = isFlat ? this.thickness - this.stock.precision : 0.9 * this.thickness - mesh.deflection
      const wedges = opened && stretch < 1.001 ? [] : wedgesOf(crease, Math.max(4, own.length))
      return {
        trims: opened > 0 && sharp.some((angle) => angle < 0 && Math.abs(Math.cos(angle)) > SMOOTH),
        standsOnOpening: opened > 0 && sharp.some((angle) => this.sense * angle < 0),
        openSide: crease.faces.findIndex((face) => open.has(face)),
        wedges,
        depth,
        isLoose: opened ? stretch > 1.001 : edgeGeometry(scope, crease.edge).type === 'curve',
        ends: opened || crease.vertices[0] === crease.vertices[1] ? [] : [crease.at(0).point, crease.at(1).point],
        segments: own,
        reach: 1.5 * stretch * this.thickness + mesh.deflection,
      }
    })
  }

  /** Whether a point lies square behind a closed face, and less deep than a wall. */
  isInSlab(point: Vec3): boolean {
    return this.stock.isSurelyBehind(point, this.sense * this.thickness, this.isClosed)
  }

  /** Whether a point is in the mitre between two diverging walls, or in the lip that extends a wall to an opening. */
  isInMitre(point: Vec3): boolean {
    return this.isBetweenWalls(point, 0.5, (depth) => depth)
  }

  /** `window` is how far from a wedge it may be, in steps between wedges. */
  private isBetweenWalls(point: Vec3, window: number, deepest: (sure: number) => number): boolean {
    const slack = this.stock.mesh.deflection
    return this.junctions.some(({ wedges, depth, openSide, reach }) =>
      wedges.some(({ point: foot, tangent, normals, inwards, angle }, i) => {
        const offset = subtract(point, foot)
        const step = distance(foot, wedges[i === 0 ? 1 : i - 1]!.point)
        if ((openSide < 0 ? this.sense * angle > 0 : angle < 0) || Math.abs(dot(offset, tangent)) > window * step)
          return false
        return normals.every((normal, side) =>
          side === openSide
            ? dot(offset, normal) < -slack && norm(across(offset, tangent)) < reach
            : dot(offset, inwards[side]!) < slack && -this.sense * dot(offset, normal) < deepest(depth),
        )
      }),
    )
  }

  private isAt(point: Vec3, counts: (junction: Junction) => boolean): boolean {
    return this.junctions.some(
      (junction) =>
        counts(junction) && junction.segments.some((segment) => distanceToSegment(point, segment) <= junction.reach),
    )
  }

  private probes(): Vec3[] {
    return this.stock
      .spots(SPOTS + 2 * this.closed.length, this.closed)
      .flatMap(({ point, normal }, i) =>
        DEPTHS.filter((_, k) => (i + k) % 2 === 0).map((depth) =>
          addScaled(point, normal, -this.sense * depth * this.thickness),
        ),
      )
  }

  /** For an outward shell: whether a point is in front of an open face, and not in the wall of a boss on that face. */
  private coversOpening(point: Vec3): boolean {
    const isInFront =
      this.sense < 0 && this.stock.isSurelyBehind(point, -this.thickness, (triangle) => !this.isClosed(triangle))
    return isInFront && !this.isAt(point, ({ standsOnOpening }) => standsOnOpening) && !this.isInSlab(point)
  }

  private mayHold(point: Vec3): boolean {
    const { stock, thickness, junctions } = this
    const isAtCorner = ({ ends, reach }: Junction) => ends.some((end) => distance(point, end) <= reach)
    // Round the outside of a bend, the wedges are further apart than on the edge itself.
    const mayBeMitre = () =>
      this.isAt(point, () => true) && this.isBetweenWalls(point, 3, (sure) => thickness + 4 * (thickness - sure))
    return (
      stock.mayBeWithin(point, 1.001 * thickness, this.isClosed) ||
      this.isAt(point, ({ isLoose }) => isLoose) ||
      junctions.some(isAtCorner) ||
      mayBeMitre()
    )
  }

  /** Whether some sample point is clear of all the walls, so that a cavity would remain. */
  leaveRoom(): boolean {
    const isClear = (point: Vec3) =>
      !this.stock.mayBeWithin(point, this.thickness, this.isClosed) && !this.isInMitre(point)
    return this.sense < 0 || this.probes().some((point) => this.stock.windingAt(point) > 0 && isClear(point))
  }

  /** Checks that a shell has its walls, at their thickness, and nothing else. */
  flawOf({ before, after, probes }: Change): Flaw | undefined {
    return firstFlaw([...this.probes(), ...probes], (point, holds) => {
      const [was, is] = [holds(before, point), holds(after, point)]
      if (was === undefined || is === undefined) return undefined
      if (was !== this.sense > 0) return is && 'a wall would break through the surface'
      if (!is) return this.isInSlab(point) && !this.isAt(point, ({ trims }) => trims) && 'a wall would be too thin'
      if (this.coversOpening(point)) return 'a wall would cover an opening'
      return !this.mayHold(point) && 'a wall would be too thick'
    })
  }
}
