import { append } from '../../geometry/collections.ts'
import { type Geometry, geometry } from '../../geometry/element.ts'
import { fitCircle, fitLine } from '../../geometry/fit.ts'
import { nextCorner } from '../../geometry/mesh-lines.ts'
import { addScaled, angleBetween, dot, mean, pointAt, subtract, type Vec3, Z_AXIS } from '../../geometry/vector.ts'
import type { TopologyGraph } from '../topology-graph.ts'
import type { MeshFace } from './face-forms.ts'
import { CREASE, triangleAcross } from './facets.ts'
import { radiusAt } from './round-surface.ts'
import { triangleOf } from './shells.ts'
import type { Skin } from './skin.ts'
import { type Squarer, tidyLength, tidyPoint } from './squaring.ts'

/** Two faces that meet in more runs than this have a ragged border, which is taken as one curve. */
const MOST_RUNS = 100

/** Joins sides that follow each other into runs of vertices, which break at sharp turns. */
function runsOf({ positions, indices }: Skin, corners: readonly number[]): number[][] {
  const endOf = (corner: number) => indices[nextCorner(corner)]!
  const wayOf = (corner: number) => subtract(pointAt(positions, endOf(corner)), pointAt(positions, indices[corner]!))
  const leaving = new Map(corners.map((corner) => [indices[corner]!, corner]))
  const following = new Map<number, number>()
  for (const corner of corners) {
    const next = leaving.get(endOf(corner))
    if (next !== undefined && angleBetween(wayOf(corner), wayOf(next)) < CREASE) following.set(corner, next)
  }
  const [followers, left] = [new Set(following.values()), new Set(corners)]
  // What is left once the open runs have been followed is loops.
  return [...corners.filter((corner) => !followers.has(corner)), ...corners].flatMap((start) => {
    const run = [indices[start]!]
    for (let at: number | undefined = start; at !== undefined && left.delete(at); at = following.get(at))
      run.push(endOf(at))
    return run.length > 1 ? [run] : []
  })
}

/** The rim of a cylinder or a cone takes its axis from the face, so that the two agree exactly. */
function rimOf({ surface }: MeshFace, points: readonly Vec3[], tolerance: number): Geometry | undefined {
  if (!surface || surface.type === 'sphere') return undefined
  const { origin, direction } = surface
  const height = dot(subtract(mean(points), origin), direction)
  if (points.some((point) => Math.abs(dot(subtract(point, origin), direction) - height) > tolerance)) return undefined
  const centre = tidyPoint(addScaled(origin, direction, height), direction)
  return geometry('circle', centre, direction, { radius: tidyLength(radiusAt(surface, centre)) })
}

function formOf(points: readonly Vec3[], faces: readonly MeshFace[], tolerance: number, square: Squarer): Geometry {
  const rim = faces.map((face) => rimOf(face, points, tolerance)).find(Boolean)
  const form = rim ?? fitLine(points) ?? (points.length > 5 ? fitCircle(points) : undefined)
  if (!form) return geometry('curve', mean(points), Z_AXIS)
  if (rim) return rim
  const direction = square(form.direction, form.length + form.radius)
  const sizes = { length: tidyLength(form.length), radius: tidyLength(form.radius) }
  return geometry(form.type, tidyPoint(form.origin, direction), direction, sizes)
}

/** The edges and vertices where a mesh's faces meet each other, or end. */
export function edgesOf(skin: Skin, faces: readonly MeshFace[], square: Squarer) {
  const { positions, indices, tolerance } = skin
  const faceAt = new Int32Array(indices.length / 3)
  for (const [index, { triangles }] of faces.entries()) for (const triangle of triangles) faceAt[triangle] = index
  const between = new Map<string, number[]>()
  for (let corner = 0; corner < indices.length; corner++) {
    const [own, across] = [faceAt[triangleOf(corner)]!, triangleAcross(skin, corner)]
    if (across === undefined) append(between, `${own}`, corner)
    else if (own < faceAt[across]!) append(between, `${own} ${faceAt[across]}`, corner)
  }

  const segments: number[] = []
  const edges: TopologyGraph['edges'][number][] = []
  const vertices = new Map<number, TopologyGraph['vertices'][number] & { index: number }>()
  const vertexAt = (vertex: number, meeting: readonly number[]) => {
    const point = pointAt(positions, vertex)
    if (!vertices.has(vertex)) vertices.set(vertex, { index: vertices.size, faces: [], point, apex: false })
    vertices.get(vertex)!.faces.push(...meeting)
    return vertices.get(vertex)!.index
  }
  for (const [key, corners] of between) {
    const meeting = key.split(' ').map(Number)
    const beside = meeting.map((index) => faces[index]!)
    const runs = runsOf(skin, corners)
    for (const group of runs.length > MOST_RUNS ? [runs] : runs.map((run) => [run])) {
      const start = segments.length / 6
      const lines = group.map((run) => run.map((vertex) => pointAt(positions, vertex)))
      for (const line of lines) for (let i = 1; i < line.length; i++) segments.push(...line[i - 1]!, ...line[i]!)
      edges.push({
        index: edges.length,
        faces: meeting,
        ends: [group[0]![0]!, group[0]!.at(-1)!].map((vertex) => vertexAt(vertex, meeting)),
        geometry: lines[1]
          ? geometry('curve', mean(lines.flat()), Z_AXIS)
          : formOf(lines[0]!, beside, tolerance, square),
        spans: [[start, segments.length / 6 - start]],
      })
    }
  }
  return { edges, vertices: [...vertices.values()], segments: Float32Array.from(segments) }
}
