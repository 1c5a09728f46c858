import { distinct } from '../../../geometry/collections.ts'
import { leastSquares } from '../../../geometry/linear-algebra.ts'
import { frameOf } from '../../../geometry/pose-matrix.ts'
import { add, addScaled, cross, dot, norm, perpendiculars, pointAt, unit, type Vec3 } from '../../../geometry/vector.ts'
import { type Adjacency, areTangent, headingFrom, isConvex, isSmooth, pointOf } from '../../adjacency.ts'
import type { NamedShape } from '../../named-shape.ts'
import { namedAlike } from '../../naming.ts'
import { makePrimitive, polygon } from '../../primitives.ts'
import type { Scope } from '../../scope.ts'
import { sewn, solidOf } from '../../sewing.ts'
import { hasSolid, moved } from '../../topology.ts'
import { applyBoolean, namedBoolean } from '../boolean.ts'
import { Obstacle } from '../ways.ts'
import { overrun } from './ends.ts'
import type { Blend, Run } from './run.ts'

/** What is cut or filled at a vertex where runs meet, beyond what they do themselves. */
export interface Corner {
  readonly tool?: NamedShape
  /** How far from the vertex each run stops, where it does not end on the faces there. */
  readonly setbacks?: ReadonlyMap<Run, number>
}

const polyhedron = (scope: Scope, faces: readonly (readonly Vec3[])[]) =>
  solidOf(scope, [
    sewn(
      scope,
      faces.map((corners) => polygon(scope, corners)),
      1e-7,
    ).shape,
  ])

/** `finished` gives a run's solid with its final ids, and `id` names the corner's own face. */
export function cornerOf(
  scope: Scope,
  adjacency: Adjacency,
  blend: Blend,
  vertex: number,
  runs: readonly Run[],
  finished: (run: Run, tool: NamedShape) => NamedShape,
  id: string,
): Corner {
  const [first, second] = runs
  if (!first || !second || (runs.length === 2 && areTangent(first.crease, second.crease, vertex))) return {}
  const point = pointOf(first.crease, vertex)
  if (runs.some(({ convex }) => convex !== first.convex)) throw new Obstacle('a convex edge meets a concave one', point)
  const sharp = adjacency.creasesAt(vertex).filter((crease) => !isSmooth(crease))
  const faces = distinct(runs.flatMap(({ crease }) => crease.faces))
  if (runs.length > 2) {
    if (sharp.length > 3 || faces.some((face) => adjacency.surfaceOf(face).type !== 'GeomAbs_Plane'))
      throw new Obstacle('it cannot close the corner', point)
    return threeWay(scope, blend, vertex, runs, faces, point, id)
  }
  if (sharp.every((crease) => isConvex(crease) === first.convex)) return {}

  // At the outside of a corner two runs leave a gap. The intersection of their extensions fills it.
  const sine = norm(cross(headingFrom(first.crease, vertex), headingFrom(second.crease, vertex)))
  const [a, b] = runs.map((run) => {
    const [at, more] = [run.crease.vertices[0] === vertex ? 0 : run.length, overrun(run, sine)]
    const back = Math.min(more, run.length)
    return finished(run, at === 0 ? run.solid(-more, back) : run.solid(at - back, at + more))
  })
  const { named } = namedBoolean(scope, 'intersect', a!, [b!], `${id}.`)
  return hasSolid(scope, named.shape) ? { tool: named } : {}
}

/** Three fillets meet in a piece of a ball, and three chamfers in a triangle. */
function threeWay(
  scope: Scope,
  { type, size }: Blend,
  vertex: number,
  runs: readonly Run[],
  faces: readonly number[],
  point: Vec3,
  id: string,
): Corner {
  const wedges = runs.map(({ crease }) => crease.at(0.5))
  const beside = (face: number) =>
    runs.flatMap(({ crease, sizes }, i) => {
      const side = crease.faces.indexOf(face)
      return side < 0
        ? []
        : { run: i, size: sizes[side]!, normal: wedges[i]!.normals[side]!, inwards: wedges[i]!.inwards[side]! }
    })
  const solved = (rows: readonly Vec3[], values: readonly number[]) => pointAt(leastSquares(rows, values, 1e-20), 0)
  if (type === 'chamfer') {
    const tips = faces.map((face) => {
      const [one, other] = beside(face)
      return add(point, solved([one!.inwards, other!.inwards, one!.normal], [one!.size, other!.size, 0]))
    })
    const sides = tips.map((tip, i) => [point, tip, tips[(i + 1) % 3]!])
    // Of its faces, only the one across the tips is left in the part.
    return { tool: namedAlike(scope, polyhedron(scope, [tips, ...sides]), [id]) }
  }

  const depth = runs[0]!.convex ? -size : size
  const normals = faces.map((face) => beside(face)[0]!.normal)
  const toCentre = solved(normals, [depth, depth, depth])
  const centre = add(point, toCentre)
  const headings = runs.map(({ crease }) => headingFrom(crease, vertex))
  const setbacks = headings.map((heading) => dot(heading, toCentre))
  const feet = headings.map((heading, i) => addScaled(point, heading, setbacks[i]!))
  const touches = normals.map((normal) => addScaled(centre, normal, -depth))
  const cell = polyhedron(scope, [
    ...faces.map((face, i) => [point, feet[beside(face)[0]!.run]!, touches[i]!, feet[beside(face)[1]!.run]!]),
    ...runs.map(({ crease }, i) => {
      const [one, other] = crease.faces.map((face) => touches[faces.indexOf(face)]!)
      return [centre, one!, feet[i]!, other!]
    }),
  ])
  // The ball's seam and poles are kept clear of the piece that is used.
  const away = unit(toCentre)
  const ball = moved(
    scope,
    makePrimitive(scope, { shape: 'sphere', radius: size }),
    frameOf(centre, away, perpendiculars(away)[0]),
  )
  return {
    tool: applyBoolean(scope, 'subtract', namedAlike(scope, cell, []), [namedAlike(scope, ball, [id])], `${id}.`),
    setbacks: new Map(runs.map((run, i) => [run, setbacks[i]!])),
  }
}
