import type { TopoDS_Shape } from 'replicad-opencascadejs'
import { diagonalOf, unite } from '../../geometry/box.ts'
import { sortedBy } from '../../geometry/collections.ts'
import { normalOf } from '../../geometry/planar.ts'
import type { Ray } from '../../geometry/proximity.ts'
import { FULL_TURN, type Range, signOf } from '../../geometry/scalar.ts'
import { dot, scale } from '../../geometry/vector.ts'
import { Refusal } from '../../model/refusal.ts'
import { eitherSide, meshOf } from '../checks/probes.ts'
import { spaceFlaw } from '../checks/tool-check.ts'
import { sweptVolume } from '../checks/tool-volume.ts'
import { boundsOf, gapOf, massOf } from '../measures.ts'
import { type NamedShape, shapesNamed } from '../named-shape.ts'
import { namedAlike, renamed, solidsOf } from '../naming.ts'
import type { Scope } from '../scope.ts'
import { compoundOf } from '../topology.ts'
import { applyBoolean, namedBoolean, UNMERGED } from './boolean.ts'
import { cellsOf, checkedCells, FAR, runsPast, type Site, stockSeenFrom } from './cells.ts'
import { type SolidOf, together } from './solids.ts'
import { tapered, taperReach } from './taper.ts'
import { extentAlong } from './through.ts'
import { Obstacle } from './ways.ts'

type Prism = SolidOf<'prism'>

/** In millimetres. */
const TOUCHING = 1e-4

const rayOf = ({ profile: { frame }, to }: Prism): Ray => ({
  origin: frame.position,
  direction: scale(normalOf(frame), signOf(to)),
})

/** Makes a tool from a blank of each region, which is `length` long, or as long as its taper allows. */
function fromBlanks(
  scope: Scope,
  solid: Prism,
  length: number,
  trim: (blank: NamedShape, formula: NonNullable<ReturnType<typeof sweptVolume>>) => NamedShape,
): NamedShape {
  const tools = solid.profile.regions.map((loops, index) => {
    const own = { ...solid, profile: { ...solid.profile, regions: [loops] }, upTo: undefined }
    const reach = taperReach(own, length)
    const blank = { ...own, to: signOf(solid.to) * (reach < length ? 0.98 * reach : length) }
    const tool = trim(
      renamed(tapered(scope, blank), (id) => [id === 'end' ? FAR : id]),
      sweptVolume(blank)!,
    )
    if (runsPast(tool))
      throw new Refusal(
        reach < length
          ? 'The taper closes before all of the profile has met a face. Lessen it.'
          : 'Some of the profile passes by, and meets no face to end on. Move it, or give a depth.',
      )
    const suffix = index === 0 ? '' : `.${loops[0]![0]!.id}`
    return renamed(tool, (id) => [id === 'start' || id === 'end' ? id + suffix : id])
  })
  return together(scope, tools)
}

/** The first stretch of a prism that lies outside the stock; or for a cut, `within` it. */
export function upToNext(scope: Scope, solid: Prism, site: Site, within: boolean): NamedShape {
  const stock = stockSeenFrom(scope, site)
  const ray = rayOf(solid)
  const [, far] = extentAlong(scope, stock, ray)
  const nothing = new Refusal('There is nothing of the part that way. Reverse it, or give a depth.')
  if (far < TOUCHING) throw nothing
  return fromBlanks(scope, solid, far + 1, (blank, { holds }) => {
    const cells = cellsOf(scope, blank, stock, within)
    if (cells.length === 0) throw nothing
    const starts = cells.map((cell) => extentAlong(scope, cell, ray)[0])
    const tool = together(
      scope,
      cells.filter((_, index) => starts[index]! < Math.min(...starts) + TOUCHING),
    )
    return runsPast(tool) ? tool : checkedCells(scope, tool, holds, site, within)
  })
}

/** The surface of some faces without its holes. A flat or a round one goes on for `reach` past them, and all round. */
function surfacesOf(scope: Scope, faces: readonly TopoDS_Shape[], reach: number): TopoDS_Shape[] {
  const { oc, keep } = scope
  const sheets = []
  for (const shape of faces) {
    const face = keep(oc.TopoDS.Face(shape))
    const adaptor = keep(new oc.BRepAdaptor_Surface(face, true))
    const us: Range = [adaptor.FirstUParameter(), adaptor.LastUParameter()]
    const vs: Range = [adaptor.FirstVParameter(), adaptor.LastVParameter()]
    const longer = ([from, to]: Range): Range => [from - reach, to + reach]
    const round = ([from]: Range): Range => [from, from + FULL_TURN]
    const whole: Partial<Record<ReturnType<typeof adaptor.GetType>, readonly [Range, Range]>> = {
      GeomAbs_Plane: [longer(us), longer(vs)],
      GeomAbs_Cylinder: [round(us), longer(vs)],
      GeomAbs_Cone: [round(us), vs],
      GeomAbs_Sphere: [round(us), [-Math.PI / 2, Math.PI / 2]],
    }
    const ranges = whole[adaptor.GetType()]
    const [u, v] = ranges ?? [us, vs]
    const sheet = keep(keep(new oc.BRepBuilderAPI_MakeFace(keep(oc.BRep_Tool.Surface(face)), ...u, ...v, 1e-7)).Face())
    if (ranges) return [sheet]
    sheets.push(sheet)
  }
  return sheets
}

/** A prism as far as the surface of a face. If it crosses that twice, it ends where the face itself is. */
export function upToFace(scope: Scope, solid: Prism, stock: NamedShape, reference: string): NamedShape {
  const faces = shapesNamed(scope, stock, 'FACE', [reference])
  const target = compoundOf(scope, faces)
  const ray = rayOf(solid)
  const bounds = boundsOf(scope, stock.shape, 'quick')
  const length = Math.max(extentAlong(scope, stock, ray)[1], 0) + diagonalOf(bounds)
  return fromBlanks(scope, solid, length, (blank, { holds }) => {
    const reach = diagonalOf(unite(bounds, boundsOf(scope, blank.shape, 'quick')))
    const sheets = surfacesOf(scope, faces, reach).map((sheet) => namedAlike(scope, sheet, ['end']))
    const cells = sortedBy(
      solidsOf(scope, namedBoolean(scope, 'split', blank, sheets, '', UNMERGED).named),
      ({ shape }) => dot(massOf(scope, shape, 'rough').centroid, ray.direction),
    )
    const starts = cells.filter(({ faceIds }) => faceIds.flat().includes('start'))
    if (starts.length > 1) throw new Refusal('The face to extrude to must lie wholly to one side of the profile.')
    if (runsPast(starts[0]!)) return starts[0]!
    const last = cells.findIndex(({ shape }) => gapOf(scope, shape, target).distance < TOUCHING)
    const [first, ...others] = cells.slice(0, Math.max(0, last) + 1)
    const tool = others.length > 0 ? applyBoolean(scope, 'union', first!, others, '') : first!
    if (runsPast(tool)) return tool
    const mesh = meshOf(scope, tool)
    const sides = mesh.mesh.patches.filter(({ ids }) => !ids.includes('end'))
    const flaw = spaceFlaw(
      mesh,
      holds,
      mesh.spots(2 * sides.length, sides).flatMap((spot) => eitherSide(spot).slice(0, 1)),
    )
    if (flaw) throw new Obstacle(flaw.what, flaw.at)
    return tool
  })
}
