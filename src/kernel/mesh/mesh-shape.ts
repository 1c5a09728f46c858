import { Matrix3, type Matrix4, Vector3 } from 'three'
import { areaVector, type Mesh, triangleAt } from '../../geometry/body.ts'
import { sortedBy } from '../../geometry/collections.ts'
import type { Geometry, Span } from '../../geometry/element.ts'
import { importedFaceId } from '../../geometry/element-id.ts'
import { carried, carriedRay } from '../../geometry/pose-matrix.ts'
import { add, canonical, dot, pointAt, scale, unit, type Vec3 } from '../../geometry/vector.ts'
import type { TopologyGraph } from '../topology-graph.ts'
import { edgesOf } from './edges.ts'
import { faceOf, type MeshFace } from './face-forms.ts'
import { CREASE, facetsOf } from './facets.ts'
import { regionsOf } from './regions.ts'
import { normalOn } from './round-surface.ts'
import { turnOver } from './shells.ts'
import type { Skin } from './skin.ts'
import { squarer } from './squaring.ts'

/** A mesh part with its faces and edges found: what a B-rep and its tessellation are to an exact solid. */
export interface MeshShape {
  readonly graph: TopologyGraph
  readonly mesh: Mesh
  readonly segments: Float32Array
  /** The triangles of `mesh` that bound a solid. */
  readonly bounding: readonly number[]
  readonly solids: number
  readonly valid: boolean
}

/** Drawn back by just its sag, a coarse hole's facets would still be a twentieth of that inside its circle. */
const SAG_MARGIN = 1.1

/** Each face gets vertices of its own, so that its edges are sharp. So does each side of a crease within a face. */
function meshOf(skin: Skin, faces: readonly MeshFace[]): Mesh {
  const [points, normals]: [Vec3[], Vec3[]] = [[], []]
  const indices = new Uint32Array(skin.indices.length)
  const [owner, copy] = [new Int32Array(skin.positions.length / 3).fill(-1), new Int32Array(skin.positions.length / 3)]
  const smooth = Math.cos(2 * CREASE)
  let count = 0
  const patches = faces.map(({ triangles, geometry: form, surface }, face) => {
    const span: Span = [count / 3, triangles.length]
    for (const triangle of triangles) {
      const own = form.type === 'plane' ? form.direction : areaVector(triangleAt(skin, triangle))
      for (const vertex of pointAt(skin.indices, triangle)) {
        const point = pointAt(skin.positions, vertex)
        const normal = surface ? scale(normalOn(surface, point), form.hollow ? -1 : 1) : own
        if (owner[vertex] === face && dot(unit(normals[copy[vertex]!]!), unit(normal)) > smooth)
          normals[copy[vertex]!] = add(normals[copy[vertex]!]!, normal)
        else [owner[vertex], copy[vertex]] = [face, Math.min(points.push(point), normals.push(normal)) - 1]
        indices[count++] = copy[vertex]!
      }
    }
    return { ids: [importedFaceId(face)], span }
  })
  // Only the facets of a hollow face stand in the way of what fits it exactly.
  const sag = faces.reduce((most, face) => (face.geometry.hollow ? Math.max(most, face.sag) : most), 0)
  return {
    positions: packed(points.length, (index) => points[index]!),
    normals: packed(points.length, (index) => unit(normals[index]!)),
    indices,
    patches,
    deflection: Math.max(SAG_MARGIN * sag, skin.tolerance),
  }
}

function packed(count: number, pointOf: (index: number) => Vec3): Float32Array {
  const numbers = new Float32Array(3 * count)
  for (let index = 0; index < count; index++) numbers.set(pointOf(index), 3 * index)
  return numbers
}

export function recognised(skin: Skin): MeshShape {
  const square = squarer(skin.tolerance)
  const found = regionsOf(facetsOf(skin)).map((region) => faceOf(skin, region, square))
  // Faces are numbered as the file has them, so an id does not hang on the last digit of an area.
  const faces = sortedBy(found, ({ triangles }) => triangles.reduce((a, b) => Math.min(a, b)))
  const mesh = meshOf(skin, faces)
  const { edges, vertices, segments } = edgesOf(skin, faces, square)
  const named = mesh.patches.map(({ ids, span }, index) => ({ ids, geometry: faces[index]!.geometry, spans: [span] }))
  const order = faces.flatMap(({ triangles }) => triangles)
  return {
    graph: { faces: named, edges, vertices },
    mesh,
    segments,
    bounding: [...order.keys()].filter((index) => skin.isSolid[order[index]!]),
    solids: skin.solids,
    valid: !skin.overlaps,
  }
}

/** Scaled or reflected. Its faces keep their ids. */
export function mapped(shape: MeshShape, matrix: Matrix4): MeshShape {
  const { graph, mesh, segments } = shape
  const factor = Math.cbrt(Math.abs(matrix.determinant()))
  const turn = new Matrix3().setFromMatrix4(matrix).multiplyScalar(1 / factor)
  const moved = (points: Float32Array) => packed(points.length / 3, (index) => carried(matrix, pointAt(points, index)))
  const turned = (index: number) =>
    new Vector3()
      .fromArray(mesh.normals, 3 * index)
      .applyMatrix3(turn)
      .toArray()
  const withForm = <Item extends { geometry: Geometry }>(item: Item): Item => {
    const { type, radius, length, hollow } = item.geometry
    const { origin, direction: way } = carriedRay(matrix, item.geometry)
    const direction = type === 'plane' || type === 'surface' ? way : canonical(way)
    return { ...item, geometry: { type, origin, direction, radius: factor * radius, length: factor * length, hollow } }
  }
  const indices = mesh.indices.slice()
  if (matrix.determinant() < 0) turnOver(indices, Array(indices.length / 3).keys())
  return {
    ...shape,
    graph: {
      faces: graph.faces.map(withForm),
      edges: graph.edges.map(withForm),
      vertices: graph.vertices.map((vertex) => ({ ...vertex, point: carried(matrix, vertex.point) })),
    },
    mesh: {
      ...mesh,
      indices,
      positions: moved(mesh.positions),
      normals: packed(mesh.normals.length / 3, turned),
      deflection: factor * mesh.deflection,
    },
    segments: moved(segments),
  }
}
