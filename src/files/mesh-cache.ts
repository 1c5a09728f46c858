import CRC32 from 'crc-32'
import { strFromU8, strToU8 } from 'fflate'
import type { Body } from '../geometry/body.ts'

/** Raise this whenever a body comes to mean something else, or its elements are found differently. Older caches are then discarded. */
const VERSION = 1
const HEAD_BYTES = 8

const ARRAYS = { Float32Array, Uint32Array, Uint16Array }
type ArrayKind = keyof typeof ARRAYS

/** Stands in the JSON for an array, whose bytes come after that. */
interface Slot {
  readonly slot: ArrayKind | 'ArrayBuffer'
  readonly at: number
  readonly length: number
}

const isSlot = (value: object): value is Slot => 'slot' in value
const kindOf = (view: ArrayBufferView) =>
  (Object.keys(ARRAYS) as ArrayKind[]).find((kind) => view instanceof ARRAYS[kind])

/** An imported part's body as bytes: a checksum, the length of some JSON, that JSON, and the arrays. Undefined if it would not come back the same. */
export function packBody(hash: string, body: Body): Uint8Array | undefined {
  const arrays: Uint8Array[] = []
  let length = 0
  const unfit: unknown[] = []
  const slotFor = (slot: Slot['slot'], bytes: Uint8Array): Slot => {
    arrays.push(bytes)
    return { slot, at: (length += bytes.length) - bytes.length, length: bytes.length }
  }
  const json = JSON.stringify(
    { version: VERSION, hash, elements: body.elements, rest: { ...body, elements: [] } },
    (_, value: unknown) => {
      if (value instanceof ArrayBuffer) return slotFor('ArrayBuffer', new Uint8Array(value))
      if (!ArrayBuffer.isView(value))
        return typeof value === 'number' && !Number.isFinite(value) ? unfit.push(value) : value
      const kind = kindOf(value)
      return kind ? slotFor(kind, new Uint8Array(value.buffer, value.byteOffset, value.byteLength)) : unfit.push(value)
    },
  )
  if (unfit.length > 0) return undefined

  const text = strToU8(json)
  const packed = new Uint8Array(HEAD_BYTES + text.length + length)
  let at = HEAD_BYTES
  for (const bytes of [text, ...arrays]) packed.set(bytes, (at += bytes.length) - bytes.length)
  const head = new DataView(packed.buffer)
  head.setUint32(4, text.length, true)
  head.setInt32(0, CRC32.buf(packed.subarray(4)), true)
  return packed
}

function revived(value: unknown, arrays: Uint8Array): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return value.map((each) => revived(each, arrays))
  if (!isSlot(value))
    return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, revived(each, arrays)]))
  const { buffer } = new Uint8Array(arrays.subarray(value.at, value.at + value.length))
  return value.slot === 'ArrayBuffer' ? buffer : new ARRAYS[value.slot](buffer)
}

/** Undefined if it has been changed, is of another shape, or is from another version. */
export function unpackBody(hash: string, packed: Uint8Array): Body | undefined {
  const head = new DataView(packed.buffer, packed.byteOffset, packed.length)
  if (packed.length < HEAD_BYTES || head.getInt32(0, true) !== CRC32.buf(packed.subarray(4))) return undefined
  const end = HEAD_BYTES + head.getUint32(4, true)
  const stored = JSON.parse(strFromU8(packed.subarray(HEAD_BYTES, end))) as Pick<Body, 'elements'> &
    Record<string, unknown>
  if (stored.version !== VERSION || stored.hash !== hash) return undefined
  return { ...(revived(stored.rest, packed.subarray(end)) as Body), elements: stored.elements }
}
