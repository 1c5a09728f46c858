import { z } from 'zod'
import { Refusal } from '../../model/refusal.ts'
import { parsed } from '../../model/schemas.ts'

const [MAGIC, JSON_CHUNK, BINARY_CHUNK] = [0x46546c67, 0x4e4f534a, 0x004e4942]
const CUT_SHORT = 'It is cut short or damaged: it is not a complete GLB file.'
const COMPRESSIONS = [
  [/draco/i, 'Draco'],
  [/meshopt/i, 'meshopt'],
] as const
/** Extensions that change no shape, or whose change is read. */
const HARMLESS = /quantization|material|texture|light/i

const count = z.int().min(0)
const numbers = (length: number) => z.array(z.number()).length(length).optional()
const list = <Item extends z.ZodType>(item: Item) => z.array(item).default([])
const name = z.string().trim().optional()
const stored = { bufferView: count, byteOffset: count.default(0) }

const gltfSchema = z.object({
  scene: count.default(0),
  scenes: list(z.object({ nodes: list(count) })),
  nodes: list(
    z.object({
      name,
      mesh: count.optional(),
      skin: count.optional(),
      children: list(count),
      matrix: numbers(16),
      translation: numbers(3),
      rotation: numbers(4),
      scale: numbers(3),
    }),
  ),
  meshes: list(
    z.object({
      name,
      primitives: list(
        z.object({
          attributes: z.object({ POSITION: count.optional() }),
          indices: count.optional(),
          material: count.optional(),
          mode: count.default(4),
          targets: z.array(z.unknown()).optional(),
        }),
      ),
    }),
  ),
  materials: list(z.object({ pbrMetallicRoughness: z.object({ baseColorFactor: numbers(4) }).optional() })),
  accessors: list(
    z.object({
      ...stored,
      bufferView: count.optional(),
      componentType: count,
      normalized: z.boolean().optional(),
      count,
      type: z.string(),
      sparse: z
        .object({ count, indices: z.object({ ...stored, componentType: count }), values: z.object(stored) })
        .optional(),
    }),
  ),
  bufferViews: list(
    z.object({ buffer: count, byteOffset: count.default(0), byteLength: count, byteStride: count.optional() }),
  ),
  buffers: list(z.object({ uri: z.string().optional() })),
  extensionsUsed: list(z.string()),
  extensionsRequired: list(z.string()),
})

export type Gltf = z.output<typeof gltfSchema> & { readonly binary: Uint8Array }

/** An entry of one of the file's lists. */
export function entryOf<Item>(items: readonly Item[], index: number, noun: string): Item {
  const item = items[index]
  if (item === undefined) throw new Refusal(`It refers to ${noun} ${index}, which is not in the file.`)
  return item
}

function chunksIn(bytes: Uint8Array): Map<number, Uint8Array> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  if (bytes.length < 4 || view.getUint32(0, true) !== MAGIC) throw new Refusal('This is not a GLB file.')
  if (bytes.length < 12 || view.getUint32(8, true) > bytes.length) throw new Refusal(CUT_SHORT)
  if (view.getUint32(4, true) !== 2)
    throw new Refusal(`It is glTF ${view.getUint32(4, true)}, and Mortise reads glTF 2.`)
  const chunks = new Map<number, Uint8Array>()
  for (let at = 12; at + 8 <= view.getUint32(8, true); at += 8 + view.getUint32(at, true)) {
    const type = view.getUint32(at + 4, true)
    if (type === JSON_CHUNK || type === BINARY_CHUNK)
      chunks.set(type, bytes.subarray(at + 8, at + 8 + view.getUint32(at, true)))
  }
  return chunks
}

function jsonIn(chunk: Uint8Array | undefined): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(chunk).replaceAll('\0', ''))
  } catch {
    throw new Refusal(CUT_SHORT)
  }
}

export function parseGltf(bytes: Uint8Array): Gltf {
  const chunks = chunksIn(bytes)
  const gltf = parsed(gltfSchema, jsonIn(chunks.get(JSON_CHUNK)), 'It is damaged: ')
  const needed = [...gltf.extensionsRequired, ...gltf.extensionsUsed.filter((used) => used.endsWith('instancing'))]
  const unread = needed.find((extension) => !HARMLESS.test(extension))
  const compression = COMPRESSIONS.find(([pattern]) => pattern.test(unread ?? ''))?.[1]
  if (compression) throw new Refusal(`Its meshes are compressed with ${compression}. Export it without compression.`)
  if (unread) throw new Refusal(`It needs the extension ${JSON.stringify(unread)}, which Mortise cannot read.`)
  return { ...gltf, binary: chunks.get(BINARY_CHUNK) ?? new Uint8Array() }
}
