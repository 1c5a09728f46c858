import type { TopoDS_Shape } from 'replicad-opencascadejs'
import { append } from '../geometry/collections.ts'
import { memoised } from '../geometry/memo.ts'
import type { Vec2 } from '../geometry/planar.ts'
import { angleAbout, cross, dot, negate, scale, unit, type Vec3 } from '../geometry/vector.ts'
import type { Scope } from './scope.ts'
import { type Surface, surfaceOf } from './surface.ts'
import { explore, indexShapes, type ShapeIndex, toVec3 } from './topology.ts'

/** Faces that meet at less than this angle, in radians, are tangent. */
export const SMOOTH = 0.01

export type Pair<Item> = readonly [Item, Item]

/** The local geometry of two faces at a point of their common edge. */
export interface Wedge {
  readonly point: Vec3
  readonly tangent: Vec3
  readonly uvs: Pair<Vec2>
  readonly normals: Pair<Vec3>
  /** Square to the edge, into each face. */
  readonly inwards: Pair<Vec3>
  /** From one normal to the other, in radians: positive on a convex edge, and negative on a concave one. */
  readonly angle: number
}

/** An edge between two faces, which are given by index. It runs with the first on its left. */
export interface Crease {
  readonly index: number
  readonly edge: TopoDS_Shape
  readonly faces: Pair<number>
  readonly vertices: Pair<number>
  /** From 0 at its first vertex to 1 at its second. */
  readonly at: (share: number) => Wedge
}

/** Which faces, edges and vertices of a solid meet. Seams and degenerate edges have no `Crease`. */
export class Adjacency {
  readonly faces: ShapeIndex
  readonly edges: ShapeIndex
  readonly surfaceOf: (face: number) => Surface
  private readonly scope: Scope
  private readonly vertices: ShapeIndex
  private readonly uses = new Map<number, { face: number; edge: TopoDS_Shape }[]>()
  private readonly ends: Pair<number>[] = []
  private readonly edgesAt = new Map<number, number[]>()
  private readonly creases = new Map<number, Crease | undefined>()

  constructor(scope: Scope, shape: TopoDS_Shape) {
    this.scope = scope
    this.faces = indexShapes(scope, shape, 'FACE')
    this.edges = indexShapes(scope, shape, 'EDGE')
    this.vertices = indexShapes(scope, shape, 'VERTEX')
    const surfaces = memoised((face: TopoDS_Shape) => surfaceOf(scope, face))
    this.surfaceOf = (face) => surfaces(this.faces.shapes[face]!)
    for (const [face, each] of this.faces.shapes.entries())
      for (const edge of explore(scope, each, 'EDGE')) append(this.uses, this.edges.indexOf(edge), { face, edge })
    for (const [index, uses] of this.uses) {
      const vertices = explore(scope, uses[0]!.edge, 'VERTEX')
      const end = (orientation: string) =>
        this.vertices.indexOf(vertices.find((vertex) => vertex.Orientation() === orientation) ?? uses[0]!.edge)
      // A reversed edge reports its vertices reversed too, so the forward vertex is always its start.
      this.ends[index] = [end('TopAbs_FORWARD'), end('TopAbs_REVERSED')]
      for (const vertex of new Set(this.ends[index])) append(this.edgesAt, vertex, index)
    }
  }

  crease(index: number): Crease | undefined {
    if (!this.creases.has(index)) this.creases.set(index, this.made(index))
    return this.creases.get(index)
  }

  creasesOf(edges: readonly TopoDS_Shape[]): Crease[] {
    return edges.flatMap((edge) => this.crease(this.edges.indexOf(edge)) ?? [])
  }

  creasesAt(vertex: number): Crease[] {
    return this.edgesAt.get(vertex)!.flatMap((index) => this.crease(index) ?? [])
  }

  creasesAround(face: number): Crease[] {
    return this.creasesOf(explore(this.scope, this.faces.shapes[face]!, 'EDGE'))
  }

  private made(index: number): Crease | undefined {
    const { oc, keep } = this.scope
    const [first, second, third] = this.uses.get(index) ?? []
    if (!first || !second || third || first.face === second.face) return undefined
    const curve = keep(new oc.BRepAdaptor_Curve(keep(oc.TopoDS.Edge(first.edge))))
    const [start, end] = [curve.FirstParameter(), curve.LastParameter()]
    const sense = first.edge.Orientation() === 'TopAbs_REVERSED' ? -1 : 1
    const [point, derivative, flat] = [keep(new oc.gp_Pnt()), keep(new oc.gp_Vec()), keep(new oc.gp_Pnt2d())]
    const sideOf = ({ face, edge }: typeof first) => {
      const surface = this.surfaceOf(face)
      const trace = keep(new oc.BRepAdaptor_Curve2d(keep(oc.TopoDS.Edge(edge)), surface.face))
      return (parameter: number) => {
        trace.D0(parameter, flat)
        const uv: Vec2 = [flat.X(), flat.Y()]
        return { uv, normal: surface.at(uv).normal }
      }
    }
    const sides = [sideOf(first), sideOf(second)] as const
    const at = (share: number): Wedge => {
      const parameter = start + (end - start) * (sense > 0 ? share : 1 - share)
      curve.D1(parameter, point, derivative)
      const tangent = scale(unit(toVec3(derivative)), sense)
      const [left, right] = [sides[0](parameter), sides[1](parameter)]
      return {
        point: toVec3(point),
        tangent,
        uvs: [left.uv, right.uv],
        normals: [left.normal, right.normal],
        inwards: [cross(left.normal, tangent), cross(tangent, right.normal)],
        angle: angleAbout(tangent, left.normal, right.normal),
      }
    }
    return { index, edge: first.edge, faces: [first.face, second.face], vertices: this.ends[index]!, at }
  }
}

/** `count` wedges along a crease, none of them at its ends. */
export const wedgesOf = ({ at }: Crease, count: number): Wedge[] =>
  Array.from({ length: count }, (_, i) => at((i + 0.5) / count))

export const isSmooth = (crease: Crease): boolean => wedgesOf(crease, 3).every(({ angle }) => Math.abs(angle) < SMOOTH)

export const isConvex = ({ at }: Crease): boolean => at(0.5).angle > 0

/** The way in which a crease leaves one of its vertices. */
export const headingFrom = ({ vertices, at }: Crease, vertex: number): Vec3 =>
  vertices[0] === vertex ? at(0).tangent : negate(at(1).tangent)

export const wedgeAt = ({ vertices, at }: Crease, vertex: number): Wedge => at(vertices[0] === vertex ? 0 : 1)

export const pointOf = (crease: Crease, vertex: number): Vec3 => wedgeAt(crease, vertex).point

/** Whether two edges are tangent at a vertex that they share. */
export const areTangent = (a: Crease, b: Crease, vertex: number): boolean =>
  dot(headingFrom(a, vertex), headingFrom(b, vertex)) < -Math.cos(SMOOTH)
