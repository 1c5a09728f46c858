import { Document as Gltf, type Node, WebIO } from '@gltf-transform/core'
import { Color } from 'three'
import { type Mesh } from '../../geometry/body.ts'
import type { Span } from '../../geometry/element.ts'
import { aboutAxis } from '../../geometry/rotation.ts'
import { sum } from '../../geometry/scalar.ts'
import { pointAt, unit, X_AXIS, Z_AXIS } from '../../geometry/vector.ts'
import type { Kernel, ProductNode } from '../../kernel/kernel.ts'
import { spansByColour } from '../../model/colours.ts'
import type { Document } from '../../model/document.ts'
import { toProductTree } from '../product-tree.ts'
import { meshOfPart, sagWarnings } from './part-mesh.ts'

/** The mesher gives the tip of a cone no normal, and glTF wants every one of unit length. */
function unitNormals({ normals }: Mesh) {
  const units = new Float32Array(normals.length)
  for (let index = 0; index < units.length / 3; index++) units.set(unit(pointAt(normals, index), Z_AXIS), 3 * index)
  return units
}

function cornersIn({ indices }: Mesh, spans: readonly Span[]) {
  const corners = new Uint32Array(3 * sum(spans.map(([, count]) => count)))
  let at = 0
  for (const [start, count] of spans) {
    corners.set(indices.subarray(3 * start, 3 * (start + count)), at)
    at += 3 * count
  }
  return corners
}

/** The tree with its names and colours, each part's mesh once. The root turns it into glTF's metres with Y up. */
export async function writeGlb(document: Document, kernel: Kernel, deflection?: number) {
  const { parts, roots } = toProductTree(document)
  const gltf = new Gltf()
  const buffer = gltf.createBuffer()
  const accessor = (type: 'VEC3' | 'SCALAR', numbers: Float32Array<ArrayBuffer> | Uint32Array<ArrayBuffer>) =>
    gltf.createAccessor('', buffer).setType(type).setArray(numbers)

  const meshes: ReturnType<Gltf['createMesh']>[] = []
  const warnings: string[] = []
  for (const part of parts) {
    const triangles = await meshOfPart(kernel, part, deflection === undefined ? 1 : { deflection })
    warnings.push(...sagWarnings(part.name, triangles.deflection, deflection))
    const [positions, normals] = [triangles.positions.slice(), unitNormals(triangles)].map((each) =>
      accessor('VEC3', each),
    )
    const mesh = gltf.createMesh(part.name)
    for (const [colour, spans] of spansByColour(triangles, part)) {
      const { r, g, b } = new Color(colour)
      const material = gltf.createMaterial(colour).setBaseColorFactor([r, g, b, 1]).setMetallicFactor(0)
      mesh.addPrimitive(
        gltf
          .createPrimitive()
          .setAttribute('POSITION', positions!)
          .setAttribute('NORMAL', normals!)
          .setIndices(accessor('SCALAR', cornersIn(triangles, spans)))
          .setMaterial(material.setRoughnessFactor(0.6).setDoubleSided(true)),
      )
    }
    meshes.push(mesh)
  }

  const nodeOf = (node: ProductNode): Node =>
    'part' in node
      ? gltf
          .createNode(parts[node.part]!.name)
          .setMesh(meshes[node.part]!)
          .setTranslation([...node.pose.position])
          .setRotation([...node.pose.rotation])
      : node.children.reduce((parent, child) => parent.addChild(nodeOf(child)), gltf.createNode(node.name))
  const root = nodeOf({ name: 'Model', children: roots })
    .setScale([0.001, 0.001, 0.001])
    .setRotation([...aboutAxis(X_AXIS, -Math.PI / 2)])
  gltf.getRoot().setDefaultScene(gltf.createScene().addChild(root))
  return { bytes: await new WebIO().writeBinary(gltf), warnings }
}
