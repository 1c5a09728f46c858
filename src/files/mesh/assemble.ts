import { Matrix4, Vector3 } from 'three'
import { memoised } from '../../geometry/memo.ts'
import type { Pose } from '../../geometry/pose.ts'
import { carried, frameOf } from '../../geometry/pose-matrix.ts'
import { across, cross, dot, norm, pointAt, unit, type Vec3 } from '../../geometry/vector.ts'
import type { Imported, ProductNode } from '../../kernel/kernel.ts'
import { turnOver } from '../../kernel/mesh/shells.ts'
import { skinOf, warningsOf } from '../../kernel/mesh/skin.ts'
import { LIMITS } from '../../model/limits.ts'
import { encodeMesh } from '../../model/mesh-blob.ts'
import { Refusal } from '../../model/refusal.ts'
import { FURTHEST } from '../../model/schemas.ts'
import { checkMesh, checkTriangles, type Scene, type SceneNode, type SourceMesh } from './scene.ts'

const MOST_WARNINGS = 10
/** Groups have no limit of their own, and a few nested ones can stand for billions. */
const MOST_NODES = 10 * LIMITS.instances
const TOO_FAR = 'Some of it lies too far from the origin.'

/** Parts a matrix into a pose, and the scale, shear and mirror that are left, which go into the part's triangles. */
function decomposed(matrix: Matrix4): { pose: Pose; stretch: Matrix4 } {
  const columnAt = (index: number): Vec3 => new Vector3().setFromMatrixColumn(matrix, index).toArray()
  const [x, y, z, position] = [columnAt(0), columnAt(1), columnAt(2), columnAt(3)]
  if (!matrix.elements.every(Number.isFinite)) throw new Refusal('A transform in it is not made of numbers.')
  if (position.some((value) => Math.abs(value) > FURTHEST)) throw new Refusal(TOO_FAR)
  const right = unit(x)
  const up = unit(across(y, right))
  const axes = [right, up, cross(right, up)]
  // Files round their rotations, and that should neither stretch a part nor keep it from being shared.
  const tidy = (column: Vec3, axis: Vec3) => {
    const value = dot(column, axis)
    const round = Number(value.toPrecision(4))
    return Math.abs(value) < 1e-5 * norm(column)
      ? 0
      : Math.abs(round / value - 1) < 2e-6
        ? round
        : Number(value.toPrecision(7))
  }
  const stretch = [x, y, z].flatMap((column) => [
    ...axes.map((axis) => (norm(column) === 0 ? 0 : tidy(column, axis))),
    0,
  ])
  return { pose: frameOf(position, right, up), stretch: new Matrix4().fromArray([...stretch, 0, 0, 0, 1]) }
}

function stretched(mesh: SourceMesh, stretch: Matrix4) {
  checkMesh(mesh)
  const positions = new Float32Array(mesh.positions.length)
  for (let i = 0; i < positions.length / 3; i++) positions.set(carried(stretch, pointAt(mesh.positions, i)), 3 * i)
  const indices = Uint32Array.from(mesh.indices)
  if (indices.some((vertex) => pointAt(positions, vertex).some((value) => Math.abs(value) > FURTHEST)))
    throw new Refusal(TOO_FAR)
  if (stretch.determinant() < 0) turnOver(indices, Array(indices.length / 3).keys())
  return { positions, indices }
}

/** A file's tree as parts and poses. A mesh that is placed several times at one size and hand is one part. */
export function assemble(scene: Scene): Imported {
  const parts: Imported['parts'][number][] = []
  const warnings = new Set<string>()
  const variantsOf = memoised((_: SourceMesh) => new Map<string, number | undefined>())
  const counts = { nodes: 0, instances: 0, triangles: 0 }

  function addPart(mesh: SourceMesh, stretch: Matrix4): number | undefined {
    const { name, colour } = mesh
    checkTriangles((counts.triangles += mesh.indices.length / 3))
    const skin = skinOf(stretched(mesh, stretch))
    if (skin.indices.length === 0) {
      warnings.add(`${JSON.stringify(name)} has no triangle with any area, and was left out.`)
      return undefined
    }
    for (const warning of warningsOf(name, skin)) warnings.add(warning)
    return parts.push({ name: name.slice(0, 200), colour, shape: encodeMesh(skin) }) - 1
  }

  function leavesOf(mesh: SourceMesh, matrix: Matrix4): ProductNode[] {
    if (++counts.instances > LIMITS.instances) throw new Refusal(`It has more than ${LIMITS.instances} instances.`)
    const { pose, stretch } = decomposed(matrix)
    const [variants, key] = [variantsOf(mesh), stretch.elements.join()]
    if (!variants.has(key)) variants.set(key, addPart(mesh, stretch))
    const part = variants.get(key)
    return part === undefined ? [] : [{ part, pose }]
  }

  function nodesOf(node: SceneNode, outer: Matrix4, path: readonly (object | undefined)[]): ProductNode[] {
    const { source, name, matrix, meshes = [], children } = node
    if (source && path.includes(source)) throw new Refusal(`The assembly ${JSON.stringify(name)} contains itself.`)
    if (path.length >= LIMITS.levels) throw new Refusal(`It is nested more than ${LIMITS.levels} levels deep.`)
    if (++counts.nodes > MOST_NODES) throw new Refusal(`It has more than ${LIMITS.instances} instances.`)
    const world = matrix ? outer.clone().multiply(matrix) : outer
    const within = [
      ...meshes.flatMap((mesh) => leavesOf(mesh, world)),
      ...(children?.() ?? []).flatMap((child) => nodesOf(child, world, [...path, source])),
    ]
    return within.length > 1 ? [{ name: name.slice(0, 200), children: within }] : within
  }

  const roots = scene.roots.flatMap((root) => nodesOf(root, scene.matrix, []))
  if (roots.length === 0) throw new Refusal('It has no triangles.')
  const all = [...scene.warnings, ...warnings]
  const more = all.length - MOST_WARNINGS
  return {
    parts,
    roots,
    warnings: more > 1 ? [...all.slice(0, MOST_WARNINGS), `There are ${more} more warnings.`] : all,
  }
}
