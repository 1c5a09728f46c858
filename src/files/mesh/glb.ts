import { Color, Matrix4, Quaternion, Vector3 } from 'three'
import { groupBy } from '../../geometry/collections.ts'
import { readAccessor } from './accessors.ts'
import { entryOf, type Gltf, parseGltf } from './gltf.ts'
import {
  checkMesh,
  checkTriangles,
  joinMeshes,
  mainColour,
  type Scene,
  type SceneNode,
  type SourceMesh,
} from './scene.ts'

const [TRIANGLES, STRIP, FAN] = [4, 5, 6]

type Primitive = Gltf['meshes'][number]['primitives'][number]

function cornersOf(gltf: Gltf, { indices, mode }: Primitive, vertices: number): number[] {
  const run = indices === undefined ? [...Array(vertices).keys()] : [...readAccessor(gltf, indices, 'SCALAR')]
  if (mode === TRIANGLES) return run.slice(0, run.length - (run.length % 3))
  return run.slice(2).flatMap((last, i) => {
    if (mode === FAN) return [run[0]!, run[i + 1]!, last]
    return i % 2 === 0 ? [run[i]!, run[i + 1]!, last] : [run[i + 1]!, run[i]!, last]
  })
}

function colourOf({ materials }: Gltf, { material }: Primitive): string | undefined {
  const factor = materials[material ?? -1]?.pbrMetallicRoughness?.baseColorFactor
  return factor && `#${new Color().fromArray(factor).getHexString()}`
}

function matrixOf({
  matrix,
  translation = [0, 0, 0],
  rotation = [0, 0, 0, 1],
  scale = [1, 1, 1],
}: Gltf['nodes'][number]) {
  if (matrix) return new Matrix4().fromArray(matrix)
  const turn = new Quaternion().fromArray(rotation).normalize()
  return new Matrix4().compose(new Vector3().fromArray(translation), turn, new Vector3().fromArray(scale))
}

export function glbScene(bytes: Uint8Array, title: string): Scene {
  const gltf = parseGltf(bytes)
  const warnings = new Set<string>()
  const meshes = new Map<number, SourceMesh[]>()
  let [triangles, vertices] = [0, 0]

  /** Its primitives are the pieces of one surface that have different materials. */
  function meshesOf(index: number, fallback: string): SourceMesh[] {
    const { name: own, primitives } = entryOf(gltf.meshes, index, 'mesh')
    const name = own || fallback
    const drawn = primitives.filter(
      ({ mode, attributes }) => [TRIANGLES, STRIP, FAN].includes(mode) && attributes.POSITION !== undefined,
    )
    if (drawn.length < primitives.length) warnings.add('Its points and lines were left out.')
    if (drawn.some(({ targets }) => targets)) warnings.add('Its morph targets were not applied.')
    const colours = new Map<string | undefined, number>()
    const pieces = Array.from(
      groupBy(drawn, ({ attributes }) => attributes.POSITION!),
      ([accessor, sharing]) => {
        const positions = readAccessor(gltf, accessor, 'VEC3')
        checkTriangles((vertices += positions.length / 3) / 3)
        const indices = sharing.flatMap((primitive) => {
          const [corners, colour] = [cornersOf(gltf, primitive, positions.length / 3), colourOf(gltf, primitive)]
          checkTriangles((triangles += corners.length / 3))
          colours.set(colour, (colours.get(colour) ?? 0) + corners.length)
          return corners
        })
        return { name, positions, indices }
      },
    )
    pieces.forEach(checkMesh)
    return pieces.length > 0 ? [{ ...joinMeshes(name, pieces), colour: mainColour(name, colours, warnings) }] : []
  }

  function nodeOf(index: number): SceneNode {
    const node = entryOf(gltf.nodes, index, 'node')
    const name = node.name || title
    if (node.skin !== undefined) warnings.add('Its skinned meshes are shown as they were before they were posed.')
    if (node.mesh !== undefined && !meshes.has(node.mesh)) meshes.set(node.mesh, meshesOf(node.mesh, name))
    const children = () => node.children.map(nodeOf)
    return { source: node, name, matrix: matrixOf(node), meshes: meshes.get(node.mesh ?? -1), children }
  }

  const nested = new Set(gltf.nodes.flatMap(({ children }) => children))
  const tops =
    gltf.scenes.length > 0
      ? entryOf(gltf.scenes, gltf.scene, 'scene').nodes
      : [...gltf.nodes.keys()].filter((index) => !nested.has(index))
  if (gltf.scenes.length > 1) warnings.add('It has several scenes, and only its main one was read.')
  // From metres with Y up.
  const matrix = new Matrix4().set(1000, 0, 0, 0, 0, 0, -1000, 0, 0, 1000, 0, 0, 0, 0, 0, 1)
  return { roots: tops.map(nodeOf), matrix, warnings }
}
