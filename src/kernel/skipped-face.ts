import type { Poly_Triangulation, TopoDS_Shape } from 'replicad-opencascadejs'
import { Vector3 } from 'three'
import { leastBy } from '../geometry/collections.ts'
import type { Vec2 } from '../geometry/planar.ts'
import { sum } from '../geometry/scalar.ts'
import { distance, lerp, norm, type Vec3 } from '../geometry/vector.ts'
import type { FaceMesh, FaceNode } from './face-refinement.ts'
import type { Scope } from './scope.ts'
import type { Surface } from './surface.ts'
import { explore, matrixOf, toVec3 } from './topology.ts'

/** A face that the mesher has given triangles, and so points on its edges. */
export interface MeshedFace {
  readonly face: TopoDS_Shape
  readonly triangulation: Poly_Triangulation
}

/** Clipping ears takes time with the cube of this, at worst. */
const MOST_NODES = 4000
/** A corner that turns by less than this sine is part of a straight side. */
const STRAIGHT = 1e-3

interface Stop {
  readonly parameter: number
  readonly point: Vec3
}

/** The points that a neighbour has on an edge, which have to be the same for both. */
function sharedStops(scope: Scope, edge: TopoDS_Shape, meshed: readonly MeshedFace[]): Stop[] | undefined {
  const { oc, keep } = scope
  const asEdge = keep(oc.TopoDS.Edge(edge))
  for (const { face, triangulation } of meshed) {
    const polygon = oc.BRep_Tool.PolygonOnTriangulation(asEdge, triangulation, keep(face.Location()))
    if (!polygon || !keep(polygon).HasParameters()) continue
    const matrix = matrixOf(scope, face)
    return Array.from({ length: polygon.NbNodes() }, (_, index) => ({
      parameter: polygon.Parameter(index + 1),
      point: new Vector3(...toVec3(keep(triangulation.Node(polygon.Node(index + 1))))).applyMatrix4(matrix).toArray(),
    }))
  }
  return undefined
}

/** Points along a seam, a pole or a free edge, doubled in number until the chords are near enough. */
function ownStops(scope: Scope, edge: TopoDS_Shape, deflection: number): Stop[] {
  const { oc, keep } = scope
  const curve = keep(new oc.BRepAdaptor_Curve(keep(oc.TopoDS.Edge(edge))))
  const [first, last] = [curve.FirstParameter(), curve.LastParameter()]
  const corners = explore(scope, edge, 'VERTEX').map((each) =>
    toVec3(keep(oc.BRep_Tool.Pnt(keep(oc.TopoDS.Vertex(each))))),
  )
  for (let count = 2; ; count *= 2) {
    const stops = Array.from({ length: count + 1 }, (_, index) => {
      const parameter = first + ((last - first) * index) / count
      const point = toVec3(keep(curve.Value(parameter)))
      const corner = index % count === 0 ? leastBy(corners, (each) => distance(each, point)) : undefined
      return { parameter, point: corner ?? point }
    })
    const sags = ({ point }: Stop, at: number) =>
      at % 2 === 1 && distance(point, lerp(stops[at - 1]!.point, stops[at + 1]!.point, 0.5)) > deflection
    if (count > MOST_NODES || !stops.some(sags)) return stops
  }
}

/** Joins runs of nodes end to start, by their parameters. */
function chained([first, ...others]: readonly FaceNode[][]): FaceNode[] {
  const [loop, left] = [[...first!], new Set(others)]
  while (left.size > 0) {
    const [u, v] = loop.pop()!.uv
    const next = leastBy(left, ([start]) => Math.hypot(start!.uv[0] - u, start!.uv[1] - v))!
    left.delete(next)
    loop.push(...next)
  }
  return loop.slice(0, -1)
}

const turnOf = (a: Vec2, b: Vec2, c: Vec2) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])

/** Clips the ear with the shortest cut, again and again. Where the outline crosses itself, any corner will do. */
function earsOf(nodes: readonly FaceNode[]): Uint32Array {
  const [su, sv] = [0, 1].map((axis) => sum(nodes.map(({ tangents }) => norm(tangents[axis]!))) / nodes.length)
  const flat = nodes.map(({ uv }): Vec2 => [uv[0] * su!, uv[1] * sv!])
  const way = Math.sign(sum(flat.map((point, at) => turnOf(flat[0]!, point, flat[(at + 1) % flat.length]!))))
  const length = (a: Vec2, b: Vec2) => Math.hypot(a[0] - b[0], a[1] - b[1])
  const [ring, indices] = [[...nodes.keys()], [] as number[]]
  const earAt = (at: number) => [ring.at(at - 1)!, ring[at]!, ring[(at + 1) % ring.length]!]
  while (ring.length > 2) {
    let [best, least] = [0, Infinity]
    for (let at = 0; at < ring.length; at++) {
      const ear = earAt(at)
      const [a, b, c] = ear.map((index) => flat[index]!) as [Vec2, Vec2, Vec2]
      const covers = (index: number) =>
        !ear.includes(index) &&
        Math.min(
          way * turnOf(a, b, flat[index]!),
          way * turnOf(b, c, flat[index]!),
          way * turnOf(c, a, flat[index]!),
        ) >= 0
      if (length(a, c) >= least) continue
      const isEar = way * turnOf(a, b, c) > STRAIGHT * length(a, b) * length(b, c) && !ring.some(covers)
      const cost = length(a, c) + (isEar ? 0 : 1e9)
      if (cost < least) [best, least] = [at, cost]
    }
    indices.push(...earAt(best))
    ring.splice(best, 1)
  }
  return Uint32Array.from(indices)
}

/**
 * Triangles for a face that the mesher has skipped or left unfinished. They
 * meet those of its neighbours. A face with holes gets none.
 */
export function meshOfSkipped(
  scope: Scope,
  surface: Surface,
  meshed: readonly MeshedFace[],
  deflection: number,
): FaceMesh | undefined {
  const { oc, keep } = scope
  if (explore(scope, surface.face, 'WIRE').length !== 1) return undefined
  const runs = explore(scope, surface.face, 'EDGE').map((edge) => {
    const trace = keep(new oc.BRepAdaptor_Curve2d(keep(oc.TopoDS.Edge(edge)), surface.face))
    const run = (sharedStops(scope, edge, meshed) ?? ownStops(scope, edge, deflection)).map(({ parameter, point }) => {
      const found = keep(trace.Value(parameter))
      const uv: Vec2 = [found.X(), found.Y()]
      return { ...surface.at(uv), uv, point }
    })
    return edge.Orientation() === 'TopAbs_REVERSED' ? run.reverse() : run
  })
  const nodes = chained(runs)
  return nodes.length < 3 || nodes.length > MOST_NODES ? undefined : { nodes, indices: earsOf(nodes) }
}
