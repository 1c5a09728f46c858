import { diagonalOf } from '../../geometry/box.ts'
import { along, apart, headingOf, lift, normalOf, plus, polar, type Vec2 } from '../../geometry/planar.ts'
import type { Ray } from '../../geometry/proximity.ts'
import { rotate } from '../../geometry/rotation.ts'
import { extremesOf, reversed, type Stroke, stretchOf } from '../../geometry/stroke.ts'
import { addScaled, dot, scale, subtract, type Vec3 } from '../../geometry/vector.ts'
import { Refusal } from '../../model/refusal.ts'
import type { Membership } from '../checks/probes.ts'
import { sweptVolume } from '../checks/tool-volume.ts'
import { boundsOf, gapOf } from '../measures.ts'
import type { NamedShape } from '../named-shape.ts'
import { renamed } from '../naming.ts'
import type { Scope } from '../scope.ts'
import { cellsOf, checkedCells, FAR, runsPast, type Site, stockSeenFrom } from './cells.ts'
import { outlineOf } from './profiles.ts'
import { alongExit, type Extending, straightOn } from './rib-ends.ts'
import { cutOffAt, prism, type SolidOf, together } from './solids.ts'

type Rib = SolidOf<'rib'>

/** A rib that runs `reach` past its ends and below its top: a slab, and the planes that draft its sides. */
function blankOf({ top: { frame, strokes }, thickness, draft }: Rib, reach: number, extend: Extending) {
  const heading = headingOf(strokes[0]!.from, strokes.at(-1)!.to) + Math.PI / 2
  const up = polar([0, 0], 1, heading)
  const heightsOf = (chain: readonly Stroke[]) =>
    chain.flatMap((stroke) => extremesOf(stroke, heading)).map((point) => along(point, up))
  const top = extend(reversed(extend(strokes, reach)), reach)
  const [crown, floor] = [Math.max(...heightsOf(strokes)), Math.min(...heightsOf(top)) - reach]
  const under = (point: Vec2) => plus(point, up, floor - along(point, up))
  const corners = [top.at(-1)!.to, under(top.at(-1)!.to), under(top[0]!.from), top[0]!.from]
  const loop = [...top, ...corners.slice(1).map((to, i) => ({ id: FAR, from: corners[i]!, to }))]
  const half = thickness / 2 + 2 * (crown - floor) * Math.tan(draft)
  const slab: SolidOf<'prism'> = { type: 'prism', profile: { frame, regions: [[loop]] }, from: -half, to: half }
  const flanks = (draft > 0 ? [-1, 1] : []).map(
    (side): Ray => ({
      origin: lift(frame, plus([0, 0], up, crown), (side * thickness) / 2),
      direction: addScaled(
        scale(normalOf(frame), side * Math.cos(draft)),
        rotate(frame.rotation, [...up, 0]),
        Math.sin(draft),
      ),
    }),
  )
  return { slab, flanks }
}

const SIDES = ['back', 'front']

/** The cells of a rib's blank, outside the stock, that its drawn top runs over. */
export function rib(scope: Scope, solid: Rib, site: Site): NamedShape {
  const { frame, strokes } = solid.top
  const stock = stockSeenFrom(scope, site)
  // A top that ends on a corner of the part also touches the cell beyond, so its very ends do not count.
  const inner = strokes.map((stroke, i) => stretchOf(stroke, i === 0 ? 0.01 : 0, i === strokes.length - 1 ? 0.99 : 1))
  const { wire } = outlineOf(scope, frame, inner)
  // A small blank meets fewer faces, and is usually enough.
  const reaches = [
    0.77 * apart(strokes[0]!.from, strokes.at(-1)!.to),
    diagonalOf(boundsOf(scope, stock.shape, 'quick')),
  ]
  const blanks = [straightOn, alongExit(scope, stock, frame)].flatMap((extend) =>
    reaches.map((reach) => ({ reach, extend })),
  )
  for (const { reach, extend } of blanks) {
    const { slab, flanks } = blankOf(solid, reach, extend)
    const upright = renamed(prism(scope, slab), (id) => [SIDES[['start', 'end'].indexOf(id)] ?? id])
    const blank = flanks.reduce((shape, flank, i) => cutOffAt(scope, shape, flank, SIDES[i]), upright)
    const cells = cellsOf(scope, blank, stock, false).filter(({ shape }) => gapOf(scope, wire, shape).distance < 1e-5)
    if (cells.length === 0) throw new Refusal('The rib’s curves lie within the part, so it would add nothing.')
    if (cells.some(runsPast)) continue
    const inSlab = sweptVolume(slab)!.holds
    const inBlank = (point: Vec3, holds: Membership) =>
      flanks.every(({ origin, direction }) => dot(subtract(point, origin), direction) < 0) && inSlab(point, holds)
    return checkedCells(scope, together(scope, cells), inBlank, site, false)
  }
  throw new Refusal(
    'The rib does not meet the part all round: some of it would run past. Move its ends in, or make it thinner.',
  )
}
