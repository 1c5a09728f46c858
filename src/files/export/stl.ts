import { areaVector, triangleAt } from '../../geometry/body.ts'
import { toWorld } from '../../geometry/pose.ts'
import { sum } from '../../geometry/scalar.ts'
import { unit, ZERO } from '../../geometry/vector.ts'
import type { Document } from '../../model/document.ts'
import type { Skins } from './watertight.ts'

const HEADER_BYTES = 80
const TRIANGLE_BYTES = 50

/** Binary STL of every instance, in millimetres with Z up. */
export function writeStl({ instances }: Document, skins: Skins): Uint8Array {
  const placed = Array.from(instances.values(), ({ part, pose }) => ({ skin: skins.get(part)!, pose }))
  const count = sum(placed.map(({ skin }) => skin.indices.length / 3))
  const file = new Uint8Array(HEADER_BYTES + 4 + count * TRIANGLE_BYTES)
  const view = new DataView(file.buffer)
  file.set(new TextEncoder().encode('Mortise binary STL, millimetres'))
  view.setUint32(HEADER_BYTES, count, true)
  let offset = HEADER_BYTES + 4
  for (const { skin, pose } of placed) {
    for (let index = 0; index < skin.indices.length / 3; index++, offset += TRIANGLE_BYTES) {
      const [a, b, c] = triangleAt(skin, index).map((corner) => toWorld(pose, corner))
      const normal = unit(areaVector([a!, b!, c!]), ZERO)
      for (const [i, value] of [normal, a!, b!, c!].flat().entries()) view.setFloat32(offset + 4 * i, value, true)
    }
  }
  return file
}
