import { distinct } from '../../../geometry/collections.ts'
import { dot, type Vec3 } from '../../../geometry/vector.ts'
import { type Adjacency, areTangent, headingFrom, isConvex, isSmooth, pointOf, wedgeAt } from '../../adjacency.ts'
import type { NamedShape } from '../../named-shape.ts'
import { namedAlike, solidsOf } from '../../pieces.ts'
import type { Scope } from '../../scope.ts'
import { allRound, sheetOf, squareAbout } from '../../sheet.ts'
import { namedBoolean, UNMERGED } from '../boolean.ts'
import { together } from '../solids.ts'
import { Obstacle } from '../ways.ts'
import type { Run } from './run.ts'

/** How a run ends at one of its vertices. */
export interface End {
  /** How far it is swept past the vertex. It stops short if this is negative. */
  readonly beyond: number
  /** Cuts it back to the faces that it ends on. `cap` is the id of the end that goes. */
  readonly trim?: (tool: NamedShape, cap: string) => NamedShape
}

/** A face that meets an edge at a smaller sine than this runs beside it, and does not end it. */
const GRAZING = 0.05

/** How far a run has to go on to pass a face that it meets at this sine. */
export const overrun = ({ reach, spare }: Run, sine: number): number =>
  Math.min(reach * (0.73 + 1.5 / Math.max(Math.abs(sine), 0.15)), 0.45 * spare)

/** A run ends on the other faces at its vertex, extended as far as need be; or square, where its edge carries on. */
export function endOf(scope: Scope, stock: NamedShape, adjacency: Adjacency, run: Run, vertex: number): End {
  const { crease } = run
  const others = adjacency.creasesAt(vertex).filter((other) => other !== crease)
  const sharp = others.filter((other) => !isSmooth(other))
  if (run.spare < 1e-6 || sharp.some((other) => areTangent(crease, other, vertex))) return { beyond: 0 }

  const heading = headingFrom(crease, vertex)
  const point = pointOf(crease, vertex)
  const normalOf = (face: number): Vec3 => {
    const other = others.find(({ faces }) => faces.includes(face))!
    return wedgeAt(other, vertex).normals[other.faces.indexOf(face)]!
  }
  const stops = distinct(others.flatMap(({ faces }) => faces))
    .map((face) => ({ face, sine: dot(normalOf(face), heading), surface: adjacency.surfaceOf(face) }))
    .filter(({ face, sine }) => !crease.faces.includes(face) && Math.abs(sine) > GRAZING)
  if (stops.every(({ sine, surface }) => surface.type === 'GeomAbs_Plane' && Math.abs(sine) > 1 - 1e-12))
    return { beyond: 0 }
  const tooHard = () => new Obstacle('it cannot be ended at the corner', point)
  if (stops.length > 1 && sharp.some((other) => isConvex(other) !== run.convex)) throw tooHard()

  const beyond = Math.max(...stops.map(({ sine }) => overrun(run, sine)))
  const margin = 2 * (beyond + run.reach)
  return {
    beyond,
    trim: (whole, cap) =>
      stops.reduce((tool, { face, surface }) => {
        const sheet =
          surface.type === 'GeomAbs_Plane'
            ? squareAbout(scope, point, normalOf(face), margin)
            : sheetOf(scope, surface, 0, allRound(margin))!
        const knife = namedAlike(scope, sheet, stock.faceIds[face]!)
        const pieces = solidsOf(scope, namedBoolean(scope, 'split', tool, [knife], '', UNMERGED).named)
        const kept = pieces.filter(({ faceIds }) => !faceIds.flat().includes(cap))
        if (kept.length > 0) return together(scope, kept)
        // Past a corner that is convex all round, a cut meets only air.
        if (run.convex && sharp.every(isConvex) && !isHollow(adjacency, face)) return tool
        throw tooHard()
      }, whole),
  }
}

function isHollow(adjacency: Adjacency, face: number): boolean {
  const { at, curvatureAt, ranges } = adjacency.surfaceOf(face)
  const uv = [(ranges[0][0] + ranges[0][1]) / 2, (ranges[1][0] + ranges[1][1]) / 2] as const
  return at(uv).tangents.some((tangent) => curvatureAt(uv, tangent) > 1e-9)
}
