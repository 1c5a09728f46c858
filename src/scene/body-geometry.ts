import { BufferAttribute, BufferGeometry, Color, Sphere, Vector3 } from 'three'
import type { Body } from '../geometry/body.ts'
import { centreOf, diagonalOf } from '../geometry/box.ts'
import { type Element, isEdge } from '../geometry/element.ts'
import { memoised } from '../geometry/memo.ts'
import { sum } from '../geometry/scalar.ts'
import { type Paint, spansByColour } from '../model/colours.ts'

/** Makes a geometry on first use, and frees it from the GPU once a whole sweep has passed without it. */
export class GeometryCache<Key> {
  private readonly geometries = new Map<Key, BufferGeometry>()
  private readonly used = new Set<Key>()

  get(key: Key, make: (key: Key) => BufferGeometry): BufferGeometry {
    if (!this.geometries.has(key)) this.geometries.set(key, make(key))
    this.used.add(key)
    return this.geometries.get(key)!
  }

  sweep(): void {
    if (this.geometries.size === 0) return
    for (const [key, geometry] of this.geometries) {
      if (this.used.has(key)) continue
      geometry.dispose()
      this.geometries.delete(key)
    }
    this.used.clear()
  }
}

export function surfaceOf({ mesh }: Body, part: Paint = {}): BufferGeometry {
  const geometry = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(mesh.positions, 3))
    .setAttribute('normal', new BufferAttribute(mesh.normals, 3))
    .setIndex(new BufferAttribute(mesh.indices, 1))
  if (!part.faceColours) return geometry
  const colours = new Float32Array(mesh.positions.length)
  for (const [hex, spans] of spansByColour(mesh, part)) {
    const colour = new Color(hex)
    for (const [start, count] of spans)
      for (const vertex of mesh.indices.subarray(3 * start, 3 * (start + count))) colour.toArray(colours, 3 * vertex)
  }
  return geometry.setAttribute('color', new BufferAttribute(colours, 3))
}

/** Three would read every point for the sphere, in the frame that first draws them. */
function fromPoints(points: Float32Array, { bounds }: Body): BufferGeometry {
  const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(points, 3))
  geometry.boundingSphere = new Sphere(new Vector3(...centreOf(bounds)), diagonalOf(bounds) / 2)
  return geometry
}

/** For what is drawn without light. */
export const plainSurfaceOf = (body: Body): BufferGeometry =>
  fromPoints(body.mesh.positions, body).setIndex(new BufferAttribute(body.mesh.indices, 1))

/** Only the edges that are elements: seams, and the joins of split faces, are not drawn. */
function edgesOf(body: Body): BufferGeometry {
  const { segments, elements } = body
  const spans = elements.filter(isEdge).flatMap((edge) => edge.spans)
  const points = new Float32Array(6 * sum(spans.map(([, count]) => count)))
  let filled = 0
  for (const [start, count] of spans) {
    points.set(segments.subarray(6 * start, 6 * (start + count)), filled)
    filled += 6 * count
  }
  return fromPoints(points, body)
}

export const edgesFor = memoised(edgesOf)

export function faceOf(body: Body, { spans }: Element): BufferGeometry {
  const { positions, indices } = body.mesh
  const points = new Float32Array(9 * sum(spans.map(([, count]) => count)))
  let filled = 0
  for (const [start, count] of spans)
    for (let corner = 3 * start; corner < 3 * (start + count); corner++)
      for (let k = 0; k < 3; k++) points[filled++] = positions[3 * indices[corner]! + k]!
  return fromPoints(points, body)
}
