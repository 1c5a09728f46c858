import { Matrix4 } from 'three'
import { extentOf, uniteAll } from '../../geometry/box.ts'
import { memoised } from '../../geometry/memo.ts'
import type { Vec3 } from '../../geometry/vector.ts'
import { skinOf } from '../../kernel/mesh/skin.ts'
import { boxOfPoints } from '../../kernel/mesh/weld.ts'
import { checkSize, LIMITS } from '../../model/limits.ts'
import { Refusal } from '../../model/refusal.ts'
import { FILE_UNITS, type FileUnit, type NamedFile } from '../reading.ts'
import { parseObj } from './obj.ts'
import { checkMesh, joinMeshes, type Scene, type SourceMesh, stemOfFile } from './scene.ts'
import { isInMillimetres, parseStl } from './stl.ts'

/** A file is measured before its unit is asked for, and is not parsed again after. */
const parsed = memoised(({ name, bytes }: NamedFile) => {
  checkSize('The file is', bytes.length)
  const warnings = new Set<string>()
  const all = /\.obj$/i.test(name) ? parseObj(bytes, stemOfFile(name), warnings) : parseStl(bytes, stemOfFile(name))
  const meshes = all.filter(({ indices }) => indices.length > 0)
  if (meshes.length === 0) throw new Refusal('It has no triangles.')
  if (meshes.length > LIMITS.instances) throw new Refusal(`It has more than ${LIMITS.instances} instances.`)
  meshes.forEach(checkMesh)
  return { meshes, warnings, size: extentOf(uniteAll(meshes.map(({ positions }) => boxOfPoints(positions)))) }
})

/** The sides of an STL or OBJ file in its own numbers, unless it does say their unit. */
export const unitlessSizeOf = (file: NamedFile): Vec3 | undefined =>
  isInMillimetres(file.bytes) ? undefined : parsed(file).size

const isClosed = ({ positions, indices }: SourceMesh) =>
  skinOf({ positions: Float32Array.from(positions), indices: Uint32Array.from(indices) }).surfaces === 0

/** Some writers make a group of each face. Open groups that are closed together are one part. */
function bodiesAmong(meshes: readonly SourceMesh[], title: string): readonly SourceMesh[] {
  const open = new Set(meshes.length > 1 ? meshes.filter((mesh) => !isClosed(mesh)) : [])
  const joined = open.size > 1 && joinMeshes(title, [...open])
  return joined && isClosed(joined) ? [joined, ...meshes.filter((mesh) => !open.has(mesh))] : meshes
}

export function unitlessScene(file: NamedFile, unit: FileUnit | undefined): Scene {
  const { meshes, warnings } = parsed(file)
  const [title, factor] = [stemOfFile(file.name), FILE_UNITS[unit ?? 'mm']]
  const assumed = `${file.name} has no unit, and was read in millimetres. Name another with --file-unit, or a step's "unit".`
  return {
    roots: [{ name: title, meshes: bodiesAmong(meshes, title) }],
    matrix: new Matrix4().makeScale(factor, factor, factor),
    warnings: new Set([...(unit || isInMillimetres(file.bytes) ? [] : [assumed]), ...warnings]),
  }
}
