import type { Mesh } from '../geometry/body.ts'
import type { Box } from '../geometry/box.ts'
import type { Span } from '../geometry/element.ts'
import { pointAt } from '../geometry/vector.ts'

/** It makes no vector for a point, since meshes are large. With no spans the box is empty. */
function boxOf(positions: Float32Array, spans: readonly Span[], corners: number, indices?: Uint32Array): Box {
  const limits = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity]
  for (const [start, count] of spans) {
    for (let corner = corners * start; corner < corners * (start + count); corner++) {
      for (let k = 0; k < 3; k++) {
        const value = positions[3 * (indices ? indices[corner]! : corner) + k]!
        limits[k] = Math.min(limits[k]!, value)
        limits[3 + k] = Math.max(limits[3 + k]!, value)
      }
    }
  }
  return { min: pointAt(limits, 0), max: pointAt(limits, 1) }
}

export const boxOfTriangles = ({ positions, indices }: Mesh, spans: readonly Span[]): Box =>
  boxOf(positions, spans, 3, indices)

export const boxOfSegments = (segments: Float32Array, spans: readonly Span[]): Box => boxOf(segments, spans, 2)
