import { areaVector, triangleAt } from '../../geometry/body.ts'
import { nextHalf } from '../../geometry/half-edges.ts'
import { type Pose, toWorld } from '../../geometry/pose.ts'
import { sum } from '../../geometry/scalar.ts'
import { addScaled, distance, pointAt, unit, type Vec3, ZERO } from '../../geometry/vector.ts'
import type { Document } from '../../model/document.ts'
import { checkSize } from '../../model/limits.ts'
import { manifoldOf } from './manifold.ts'
import { roundedUp } from './part-mesh.ts'
import type { Skins } from './watertight.ts'
import { mixed, PointTable, type Triangles, welded } from './welding.ts'

const HEADER_BYTES = 80
const TRIANGLE_BYTES = 50
/** The spacing of single-precision numbers, as a share of their size. */
const SPACING = 2 ** -23
/** Where no deflection is asked for, rounding by less than this many millimetres goes unremarked. */
const UNSEEN = 0.005

/** A skin in the world, and how far single precision moved it. */
function placed({ positions, indices }: Triangles, pose: Pose): Triangles & { readonly moved: number } {
  const mesh = { positions: new Float32Array(positions.length), indices }
  let moved = 0
  for (let vertex = 0; vertex < positions.length / 3; vertex++) {
    const exact = toWorld(pose, pointAt(positions, vertex))
    mesh.positions.set(exact, 3 * vertex)
    moved = Math.max(moved, distance(exact, pointAt(mesh.positions, vertex)))
  }
  const hasCollapsed = indices.some(
    (from, half) => distance(pointAt(mesh.positions, from), pointAt(mesh.positions, indices[nextHalf(half)]!)) === 0,
  )
  const mended = hasCollapsed ? manifoldOf(welded(mesh)) : mesh
  return { ...(mended.indices.length > 0 ? mended : mesh), moved }
}

function vertexNormals(mesh: Triangles): Float32Array {
  const normals = new Float32Array(mesh.positions.length)
  for (let index = 0; index < mesh.indices.length / 3; index++) {
    const normal = unit(areaVector(triangleAt(mesh, index)), ZERO)
    for (const vertex of pointAt(mesh.indices, index))
      normals.set(addScaled(pointAt(normals, vertex), normal, 1), 3 * vertex)
  }
  return normals
}

/**
 * STL joins triangles by their coordinates alone. So a vertex whose place is taken steps back into its own solid, by as
 * little as single precision allows. Gives the longest step.
 */
function keepApart(mesh: Triangles, taken: PointTable): number {
  let [normals, longest]: [Float32Array | undefined, number] = [undefined, 0]
  for (let vertex = 0; vertex < mesh.positions.length / 3; vertex++) {
    const home = pointAt(mesh.positions, vertex)
    const number = taken.size
    let place = home
    for (let tries = 1; taken.numberOf(place[0], place[1], place[2]) !== number; tries++) {
      normals ??= vertexNormals(mesh)
      const step = SPACING * Math.max(1, ...home.map(Math.abs)) * Math.sqrt(tries)
      // Scattered, so that many copies in one place do not all queue along one line.
      const scatter = (axis: number) => mixed(number, 3 * tries + axis) / 2 ** 32
      const aside: Vec3 = [scatter(0), scatter(1), scatter(2)]
      place = addScaled(addScaled(home, unit(pointAt(normals, vertex)), -step), aside, step)
    }
    if (place === home) continue
    mesh.positions.set(place, 3 * vertex)
    longest = Math.max(longest, distance(home, pointAt(mesh.positions, vertex)))
  }
  return longest
}

/** Binary STL of every instance, in millimetres with Z up. */
export function writeStl({ instances }: Document, skins: Skins, deflection?: number) {
  const written = [...instances.values()].flatMap(({ id, part, pose }) => {
    const skin = skins.get(part)
    return skin ? [{ id, skin, pose }] : []
  })
  const countOf = (meshes: readonly Triangles[]) => sum(meshes.map(({ indices }) => indices.length / 3))
  checkSize(
    'Choose a coarser mesh, fewer parts or 3MF: the STL would be',
    TRIANGLE_BYTES * countOf(written.map(({ skin }) => skin)),
  )
  const meshes = written.map(({ skin, pose }) => placed(skin, pose))
  const taken = new PointTable(sum(meshes.map(({ positions }) => positions.length / 3)))
  const blurred = written.flatMap(({ id, skin }, index) => {
    const moved = meshes[index]!.moved + keepApart(meshes[index]!, taken)
    // A skin that strays too far by itself has its own warning.
    const spare = deflection !== undefined && deflection >= skin.deflection ? deflection - skin.deflection : UNSEEN
    return moved > spare ? [{ id, moved }] : []
  })

  const bytes = new Uint8Array(HEADER_BYTES + 4 + countOf(meshes) * TRIANGLE_BYTES)
  const view = new DataView(bytes.buffer)
  bytes.set(new TextEncoder().encode('Mortise binary STL, millimetres'))
  view.setUint32(HEADER_BYTES, countOf(meshes), true)
  let offset = HEADER_BYTES + 4
  const put = (slot: number, vector: Vec3) => {
    for (let axis = 0; axis < 3; axis++) view.setFloat32(offset + 12 * slot + 4 * axis, vector[axis]!, true)
  }
  for (const mesh of meshes) {
    for (let index = 0; index < mesh.indices.length / 3; index++, offset += TRIANGLE_BYTES) {
      const corners = triangleAt(mesh, index)
      put(0, unit(areaVector(corners), ZERO))
      for (let corner = 0; corner < 3; corner++) put(corner + 1, corners[corner]!)
    }
  }
  const [worst] = blurred.sort((a, b) => b.moved - a.moved)
  const warning =
    worst &&
    `So far from the origin, STL's numbers move "${worst.id}" by up to ${roundedUp(worst.moved)} mm. Move it nearer, or use 3MF.`
  return { bytes, warnings: warning ? [warning] : [] }
}
