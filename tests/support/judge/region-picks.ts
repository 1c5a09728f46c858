import { sure } from './doubt.ts'
import { extruded } from './extrusion.ts'
import { keep } from './solid.ts'
import { AXES, frameAt, mean } from './vector.ts'

const PLAN = frameAt([0, 0, 0], AXES.Z)

/** A point well within each of the regions that make up what is in one figure, and in or out of another. */
function pointsIn(figure, overlap, takes) {
  const { mesh } = extruded({ id: '', figure, overlap, takes }, PLAN, [-1, 1])
  const pieces = (section) =>
    section
      .decompose()
      .map(keep)
      .filter((piece) => piece.area() > 1e-4)
  return pieces(keep(mesh.slice(0))).map((piece) => {
    const cores = pieces(keep(piece.offset(-0.15, 'Miter')))
    // A region that narrows to a point may be one to the mesh, and two in truth.
    sure(cores.length === 1, 'a region is too slim to pick')
    const [a, b] = cores[0].toPolygons()[0]
    return mean(a, b)
  })
}

/** The points that pick what an extrusion `takes` of two figures. */
export function regionsFor({ figure, overlap, takes }) {
  const both = pointsIn(figure, overlap, 'both')
  const [first, second] = [pointsIn(figure, overlap, 'first'), pointsIn(overlap, figure, 'first')]
  sure(both.length > 0 && first.length > 0, 'the figures do not overlap')
  return { both, first, whole: [...first, ...both], either: [...first, ...both, ...second] }[takes]
}
