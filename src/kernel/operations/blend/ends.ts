import { distinct } from '../../../geometry/collections.ts'
import { dot, type Vec3 } from '../../../geometry/vector.ts'
import { type Adjacency, areTangent, headingFrom, isConvex, isSmooth, pointOf, wedgeAt } from '../../adjacency.ts'
import { type Bend, lengthOver } from '../../blend-section.ts'
import { gapOf } from '../../measures.ts'
import type { NamedShape } from '../../named-shape.ts'
import { namedAlike, solidsOf } from '../../naming.ts'
import { allRound, sheetOf, squareAbout } from '../../offset-sheet.ts'
import type { Scope } from '../../scope.ts'
import { vertexAt } from '../../topology.ts'
import { namedBoolean, UNMERGED } from '../boolean.ts'
import { Obstacle } from '../ways.ts'
import type { Run } from './run.ts'

/** How a run ends at one of its vertices. */
export interface End {
  /** How far it is swept past the vertex. It stops short if this is negative. */
  readonly beyond: number
  /** Trims the tool to the faces that it ends on, where they split it. */
  readonly trim?: (tool: NamedShape) => NamedShape
}

/** A face that meets an edge at a smaller sine than this is nearly parallel to it, and cannot end its blend. */
const GRAZING = 0.05

/** How far a run has to go on to pass a face that it meets at this sine. */
export const overrun = ({ reach, spare }: Run, sine: number): number =>
  Math.min(reach * (0.73 + 1.5 / Math.max(Math.abs(sine), 0.15)), spare / 2)

/** A run ends on the other faces at its vertex, extended if need be; if its edge continues, with a square end, or on the `bend` that it runs out through. */
export function endOf(
  scope: Scope,
  stock: NamedShape,
  adjacency: Adjacency,
  run: Run,
  vertex: number,
  bend?: Bend,
): End {
  const { crease } = run
  const others = adjacency.creasesAt(vertex).filter((other) => other !== crease)
  const sharp = others.filter((other) => !isSmooth(other))
  if (!bend && (run.spare < 1e-6 || sharp.some((other) => areTangent(crease, other, vertex)))) return { beyond: 0 }

  const heading = headingFrom(crease, vertex)
  const point = pointOf(crease, vertex)
  const normalOf = (face: number): Vec3 => {
    const other = others.find(({ faces }) => faces.includes(face))!
    return wedgeAt(other, vertex).normals[other.faces.indexOf(face)]!
  }
  const met = distinct(others.flatMap(({ faces }) => faces)).map((face) => ({
    face,
    sine: dot(normalOf(face), heading),
    surface: adjacency.surfaceOf(face),
  }))
  const stops = met.filter(({ face, sine }) =>
    bend ? face === bend.face : !crease.faces.includes(face) && Math.abs(sine) > GRAZING,
  )
  if (stops.every(({ sine, surface }) => surface.type === 'GeomAbs_Plane' && Math.abs(sine) > 1 - 1e-12))
    return { beyond: 0 }
  const tooHard = () => new Obstacle('it cannot be ended at the corner', point)
  if (stops.length > 1 && sharp.some((other) => isConvex(other) !== run.convex)) throw tooHard()

  const beyond = bend ? lengthOver(bend, 1.2 * run.reach) : Math.max(...stops.map(({ sine }) => overrun(run, sine)))
  const margin = 2 * (beyond + run.reach)
  return {
    beyond,
    trim: (whole) =>
      stops.reduce((tool, { face, surface }) => {
        // Carried on backwards, a bend would cut into the run itself. Its first parameter is the one that curves.
        const sheet =
          surface.type === 'GeomAbs_Plane'
            ? squareAbout(scope, point, normalOf(face), margin)
            : sheetOf(
                scope,
                surface,
                0,
                bend
                  ? [
                      [0, 0],
                      [margin, margin],
                    ]
                  : allRound(margin),
              )!
        const knife = namedAlike(scope, sheet, stock.faceIds[face]!)
        const pieces = solidsOf(scope, namedBoolean(scope, 'split', tool, [knife], '', UNMERGED).named)
        const middle = vertexAt(scope, crease.at(0.5).point)
        const kept = pieces.find(({ shape }) => gapOf(scope, middle, shape).distance < 1e-5)
        if (!kept) throw tooHard()
        return kept
      }, whole),
  }
}
