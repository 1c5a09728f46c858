import { Document as Gltf, type Node, WebIO } from '@gltf-transform/core'
import { Color } from 'three'
import { indicesIn, type Mesh } from '../../geometry/body.ts'
import { aboutAxis } from '../../geometry/rotation.ts'
import { pointAt, unit, X_AXIS, Z_AXIS } from '../../geometry/vector.ts'
import type { Kernel, ProductNode } from '../../kernel/kernel.ts'
import { spansByColour } from '../../model/colours.ts'
import type { Document } from '../../model/document.ts'
import { toProductTree } from '../product-tree.ts'

/** The mesher gives the tip of a cone no normal, and glTF wants every one of unit length. */
const unitNormals = ({ normals }: Mesh) =>
  Float32Array.from(Array.from({ length: normals.length / 3 }, (_, i) => unit(pointAt(normals, i), Z_AXIS)).flat())

/** The tree with its names and colours, each part's mesh once. The root turns it into glTF's metres with Y up. */
export async function writeGlb(document: Document, kernel: Kernel): Promise<Uint8Array> {
  const { parts, roots } = toProductTree(document)
  const gltf = new Gltf()
  const buffer = gltf.createBuffer()
  const accessor = (type: 'VEC3' | 'SCALAR', numbers: Float32Array<ArrayBuffer> | Uint32Array<ArrayBuffer>) =>
    gltf.createAccessor('', buffer).setType(type).setArray(numbers)

  const meshes: ReturnType<Gltf['createMesh']>[] = []
  for (const part of parts) {
    const triangles = await kernel.triangulate(part.shape, 1)
    const [positions, normals] = [triangles.positions.slice(), unitNormals(triangles)].map((each) =>
      accessor('VEC3', each),
    )
    const mesh = gltf.createMesh(part.name)
    for (const [colour, spans] of spansByColour(triangles, part)) {
      const { r, g, b } = new Color(colour)
      const material = gltf.createMaterial(colour).setBaseColorFactor([r, g, b, 1]).setMetallicFactor(0)
      const corners = Uint32Array.from(indicesIn(spans).flatMap((index) => pointAt(triangles.indices, index)))
      mesh.addPrimitive(
        gltf
          .createPrimitive()
          .setAttribute('POSITION', positions!)
          .setAttribute('NORMAL', normals!)
          .setIndices(accessor('SCALAR', corners))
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
  return new WebIO().writeBinary(gltf)
}
