import { Refusal } from '../../model/refusal.ts'
import { entryOf, type Gltf } from './gltf.ts'
import { checkTriangles } from './scene.ts'

/** By glTF's codes. `full` is the value that stands for 1 where numbers are normalised. */
const COMPONENTS = new Map<number, Component>([
  [5120, { get: 'getInt8', bytes: 1, full: 127 }],
  [5121, { get: 'getUint8', bytes: 1, full: 255 }],
  [5122, { get: 'getInt16', bytes: 2, full: 32_767 }],
  [5123, { get: 'getUint16', bytes: 2, full: 65_535 }],
  [5125, { get: 'getUint32', bytes: 4, full: 1 }],
  [5126, { get: 'getFloat32', bytes: 4, full: 1 }],
])

interface Component {
  readonly get: `get${'Int8' | 'Uint8' | 'Int16' | 'Uint16' | 'Uint32' | 'Float32'}`
  readonly bytes: number
  readonly full: number
}

interface Run {
  readonly bufferView?: number
  readonly byteOffset: number
  readonly componentType: number
  readonly normalized?: boolean
  readonly count: number
}

function numbersIn(
  gltf: Gltf,
  { bufferView, byteOffset, componentType, normalized, count }: Run,
  width: number,
): Float64Array {
  checkTriangles(count / 3)
  const numbers = new Float64Array(count * width)
  if (bufferView === undefined || count === 0) return numbers
  const component = COMPONENTS.get(componentType)
  if (!component) throw new Refusal(`It is damaged: ${componentType} is no type of number.`)
  const { get, bytes, full } = component
  const stored = entryOf(gltf.bufferViews, bufferView, 'buffer view')
  if (entryOf(gltf.buffers, stored.buffer, 'buffer').uri !== undefined || stored.buffer > 0)
    throw new Refusal(
      'Its meshes are kept outside its binary chunk, and Mortise loads nothing else. Export it as one GLB.',
    )
  const data = gltf.binary.subarray(stored.byteOffset, stored.byteOffset + stored.byteLength)
  const stride = stored.byteStride || width * bytes
  if (byteOffset + (count - 1) * stride + width * bytes > data.length)
    throw new Refusal('It is cut short or damaged: a mesh runs past the end of its data.')
  const view = new DataView(data.buffer, data.byteOffset, data.length)
  return numbers.map((_, index) => {
    const value = view[get](byteOffset + Math.floor(index / width) * stride + (index % width) * bytes, true)
    return normalized ? Math.max(value / full, -1) : value
  })
}

export function readAccessor(gltf: Gltf, index: number, type: 'SCALAR' | 'VEC3'): Float64Array {
  const accessor = entryOf(gltf.accessors, index, 'accessor')
  if (accessor.type !== type) throw new Refusal(`It is damaged: accessor ${index} should be a ${type}.`)
  const width = type === 'VEC3' ? 3 : 1
  const numbers = numbersIn(gltf, accessor, width)
  const { sparse } = accessor
  if (!sparse) return numbers
  const values = numbersIn(gltf, { ...accessor, ...sparse.values, count: sparse.count }, width)
  for (const [at, place] of numbersIn(gltf, { ...sparse.indices, count: sparse.count }, 1).entries()) {
    if (!(place >= 0 && place < accessor.count))
      throw new Refusal(`It is damaged: accessor ${index} sets a value that it lacks.`)
    numbers.set(values.subarray(width * at, width * (at + 1)), width * place)
  }
  return numbers
}
