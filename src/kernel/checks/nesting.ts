import { areaVector, type Mesh, triangleAt } from '../../geometry/body.ts'
import { groupBy } from '../../geometry/collections.ts'
import type { Span } from '../../geometry/element.ts'
import { sum } from '../../geometry/scalar.ts'
import { dot, subtract, type Vec3 } from '../../geometry/vector.ts'
import type { Shells } from '../incidence.ts'
import { SKEW_DIRECTIONS, solidMeshOf } from './solid-mesh.ts'

/** Negative for a void. */
function volumeOf(mesh: Mesh, spans: readonly Span[]): number {
  const [apex] = triangleAt(mesh, spans[0]![0])
  let volume = 0
  for (const [start, count] of spans)
    for (let index = start; index < start + count; index++) {
      const corners = triangleAt(mesh, index)
      volume += dot(subtract(corners[0], apex), areaVector(corners)) / 6
    }
  return volume
}

/**
 * Whether the mesh leaves no doubt that each solid has one outer shell, with its voids inside that and outside each
 * other. The kernel's own test of this classifies every shell against every other, which is slow.
 */
export function isSurelyNested(
  mesh: Mesh,
  faceSpans: readonly (Span | undefined)[],
  { shellOfFace, solidOfShell }: Shells,
): boolean {
  const spans = faceSpans.filter((span) => span !== undefined)
  if (spans.length < faceSpans.length) return false
  const solid = solidMeshOf(mesh)
  const shellOfTriangle = new Int32Array(mesh.indices.length / 3)
  for (const [face, [start, count]] of spans.entries()) shellOfTriangle.fill(shellOfFace[face]!, start, start + count)
  const spansOf = groupBy(spans, ([start]) => shellOfTriangle[start]!)

  /** Whether the other shells of its solid wind round a shell so many times. A vertex of the mesh is on the true face. */
  function isWound(shell: number, times: number): boolean {
    const isOther = (triangle: number) =>
      shellOfTriangle[triangle] !== shell && solidOfShell[shellOfTriangle[triangle]!] === solidOfShell[shell]
    const cornerOf = ([start]: Span): Vec3 => triangleAt(mesh, start)[0]
    const clear = spansOf.get(shell)!.find((span) => !solid.mayBeWithin(cornerOf(span), 0, isOther))
    const windingAlong = (direction: Vec3) =>
      sum(
        solid
          .hitsAlong(cornerOf(clear!), direction)
          .map(({ triangle, enters }) => (isOther(triangle) ? (enters ? -1 : 1) : 0)),
      )
    return clear !== undefined && SKEW_DIRECTIONS.every((direction) => windingAlong(direction) === times)
  }

  return [...groupBy(solidOfShell.keys(), (shell) => solidOfShell[shell]).values()].every((shells) => {
    const outer = shells.filter((shell) => !(volumeOf(mesh, spansOf.get(shell)!) < 0))
    return outer.length === 1 && shells.every((shell) => isWound(shell, shell === outer[0] ? 0 : 1))
  })
}
