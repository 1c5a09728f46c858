import { strToU8, zipSync } from 'fflate'
import { openFile } from '../../src/commands/files.ts'
import { Editor } from '../../src/editor/editor.ts'
import { toWorld } from '../../src/geometry/pose.ts'
import { kernel } from './shared.ts'

/** Meshes here are lists of triangles, each of three points. */

const quad = (a, b, c, d) => [
  [a, b, c],
  [a, c, d],
]

export function box([x, y, z], [left, front, bottom] = [0, 0, 0]) {
  const at = (bits) => [left + (bits & 1) * x, front + ((bits >> 1) & 1) * y, bottom + (bits >> 2) * z]
  return ['0231', '4576', '0154', '2673', '0462', '1375'].flatMap((face) =>
    quad(...face.split('').map((bits) => at(Number(bits)))),
  )
}

/** Turns a run of [radius, height] about Z. It faces outwards if the run goes anticlockwise. */
export function turned(outline, sides) {
  const at = ([radius, z], side) => {
    const angle = (2 * Math.PI * (side % sides)) / sides
    return [radius * Math.cos(angle), radius * Math.sin(angle), z]
  }
  return outline
    .slice(1)
    .flatMap((to, i) =>
      Array.from({ length: sides }, (_, n) => quad(at(outline[i], n), at(outline[i], n + 1), at(to, n + 1), at(to, n))),
    )
    .flat()
}

const run = (...numbers) => numbers.flatMap((value, i) => (i % 2 ? [] : [[value, numbers[i + 1]]]))
export const rod = (radius, height, sides) => turned(run(0, 0, radius, 0, radius, height, 0, height), sides)
export const tube = (inner, outer, height, sides) =>
  turned(run(inner, 0, outer, 0, outer, height, inner, height, inner, 0), sides)
export const polygonArea = (radius, sides) => (sides / 2) * radius ** 2 * Math.sin((2 * Math.PI) / sides)
export const insideOut = (triangles) => triangles.map((corners) => corners.toReversed())
export const placedAt = (pose, triangles) => triangles.map((corners) => corners.map((corner) => toWorld(pose, corner)))

export function binaryStl(triangles, header = '') {
  const bytes = new Uint8Array(84 + 50 * triangles.length)
  const view = new DataView(bytes.buffer)
  bytes.set(strToU8(header))
  view.setUint32(80, triangles.length, true)
  triangles.forEach((corners, n) =>
    corners.flat().forEach((value, i) => view.setFloat32(96 + 50 * n + 4 * i, value, true)),
  )
  return bytes
}

export function asciiStl(triangles, name = 'part') {
  const vertex = (corner) => `    vertex ${corner.map((value) => value.toExponential(6)).join(' ')}\n`
  const facets = triangles.map(
    (corners) => `facet normal 0 0 0\n  outer loop\n${corners.map(vertex).join('')}  endloop\nendfacet\n`,
  )
  return `solid ${name}\n${facets.join('')}endsolid ${name}\n`
}

export const objFaces = (faces) =>
  faces
    .map(
      (corners) =>
        `${corners.map((corner) => `v ${corner.join(' ')}\n`).join('')}f ${corners.map((_, i) => i - corners.length).join(' ')}\n`,
    )
    .join('')

export function meshXml(triangles) {
  const vertices = triangles.flat().map(([x, y, z]) => `<vertex x="${x}" y="${y}" z="${z}"/>`)
  const faces = triangles.map((_, n) => `<triangle v1="${3 * n}" v2="${3 * n + 1}" v3="${3 * n + 2}"/>`)
  return `<mesh><vertices>${vertices.join('')}</vertices><triangles>${faces.join('')}</triangles></mesh>`
}

export const modelXml = (resources, build, attributes = '') =>
  `<model ${attributes}><resources>${resources}</resources><build>${build}</build></model>`

export const threeMf = (model, others = {}) =>
  zipSync(
    Object.fromEntries(
      Object.entries({ '3D/3dmodel.model': model, ...others }).map(([path, text]) => [path, strToU8(text)]),
    ),
  )

export function glb(json, binary = new Uint8Array()) {
  const text = strToU8(JSON.stringify(json).padEnd(4 * Math.ceil(JSON.stringify(json).length / 4)))
  const words = (...values) => new Uint8Array(Uint32Array.from(values).buffer)
  const head = words(0x46546c67, 2, 28 + text.length + binary.length, text.length, 0x4e4f534a)
  return new Uint8Array(Buffer.concat([head, text, words(binary.length, 0x004e4942), binary]))
}

export const fileOf = (name, data) => ({ name, bytes: typeof data === 'string' ? strToU8(data) : data })

/** An editor with a mesh open, whose one instance is `mesh-1`. */
export async function openMesh(triangles) {
  const editor = new Editor(kernel)
  const { warnings } = await editor.run(openFile(fileOf('mesh.stl', binaryStl(triangles)), { unit: 'mm' }))
  return { editor, warnings, body: editor.state.model.system.instances.get('mesh-1').body }
}
