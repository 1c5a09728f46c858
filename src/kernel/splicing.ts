import type { Span } from '../geometry/element.ts'
import { sum } from '../geometry/scalar.ts'
import type { Triangles } from './mesher.ts'

/** A run of triangles or of segments in `source`; with no span, none. */
export interface Cutting<Source> {
  readonly source: Source
  readonly span: Span | undefined
}

/** Where each cutting comes to lie when they are laid end to end. */
function laidOut(cuttings: readonly Cutting<unknown>[]): { spans: (Span | undefined)[]; total: number } {
  let total = 0
  const spans = cuttings.map(({ span }): Span | undefined => span && [(total += span[1]) - span[1], span[1]])
  return { spans, total }
}

export const segmentsIn = ({ source, span: [start, count] = [0, 0] }: Cutting<Float32Array>): Float32Array =>
  source.subarray(6 * start, 6 * (start + count))

export function splicedSegments(cuttings: readonly Cutting<Float32Array>[]) {
  const { spans, total } = laidOut(cuttings)
  const segments = new Float32Array(6 * total)
  for (const [index, span] of spans.entries()) if (span) segments.set(segmentsIn(cuttings[index]!), 6 * span[0])
  return { segments, spans }
}

/** Each face has a run of vertices to itself. */
function verticesOf({ source: { indices }, span }: Cutting<Triangles>): Span {
  if (!span) return [0, 0]
  let [least, most] = [Infinity, 0]
  for (let corner = 3 * span[0]; corner < 3 * (span[0] + span[1]); corner++) {
    least = Math.min(least, indices[corner]!)
    most = Math.max(most, indices[corner]!)
  }
  return [least, most - least + 1]
}

export function splicedTriangles(cuttings: readonly Cutting<Triangles>[]) {
  const { spans, total } = laidOut(cuttings)
  const runs = cuttings.map(verticesOf)
  const size = 3 * sum(runs.map(([, count]) => count))
  const [positions, normals, indices] = [new Float32Array(size), new Float32Array(size), new Uint32Array(3 * total)]
  let next = 0
  for (const [index, { source, span }] of cuttings.entries()) {
    if (!span) continue
    const [[first, count], start] = [runs[index]!, 3 * spans[index]![0]]
    positions.set(source.positions.subarray(3 * first, 3 * (first + count)), 3 * next)
    normals.set(source.normals.subarray(3 * first, 3 * (first + count)), 3 * next)
    for (let i = 0; i < 3 * span[1]; i++) indices[start + i] = source.indices[3 * span[0] + i]! - first + next
    next += count
  }
  return { triangles: { positions, normals, indices }, spans }
}
