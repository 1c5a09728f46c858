import type { NCollection_List_TopoDS_Shape, TopoDS_Shape } from 'replicad-opencascadejs'
import { diagonalOf } from '../../geometry/box.ts'
import { asRole } from '../../geometry/element-id.ts'
import { flatten, frameOn, normalOf } from '../../geometry/planar.ts'
import { compose, translation } from '../../geometry/pose.ts'
import type { Ray } from '../../geometry/proximity.ts'
import { scale, type Vec3 } from '../../geometry/vector.ts'
import type { Profile, Solid } from '../../model/operation.ts'
import { Refusal } from '../../model/refusal.ts'
import { FaceNamer } from '../face-namer.ts'
import { boundsOf, gapOf } from '../measures.ts'
import { edgeIdsOf, type NamedShape, shapesNamed } from '../named-shape.ts'
import { makePrimitive } from '../primitives.ts'
import type { Scope } from '../scope.ts'
import { compoundOf, drain, explore, indexShapes, moved, vertexAt } from '../topology.ts'
import { applyBoolean } from './boolean.ts'
import { axisFor, faceWithin, type Outline, outlineOf } from './profiles.ts'

export type SolidOf<Type extends Solid['type']> = Extract<Solid, { type: Type }>

interface Sweep {
  Shape(): TopoDS_Shape
  FirstShape(): TopoDS_Shape
  LastShape(): TopoDS_Shape
  Generated(edge: TopoDS_Shape): NCollection_List_TopoDS_Shape
}

/** Names a swept solid's sides after the curves that they grew from, and its ends `start` and `end`. */
function named(scope: Scope, sweep: Sweep, outlines: readonly Outline[], suffix: string): NamedShape {
  const { keep } = scope
  const namer = new FaceNamer(scope, keep(sweep.Shape()))
  const edges = outlines.flatMap((outline) => outline.edges)
  const missed = edges.filter(({ id, edge }) => {
    // Along a path of several pieces, one curve makes several faces.
    const sides = drain(scope, sweep.Generated(edge))
    return sides.filter((side, index) => namer.name([side], [index === 0 ? id : `${id}.${index + 1}`])).length === 0
  })
  namer.name([keep(sweep.FirstShape())], [`start${suffix}`])
  namer.name([keep(sweep.LastShape())], [`end${suffix}`])
  // The history leaves out some flat faces of a full revolution, so those are found by a point on them.
  for (const { id, middle } of missed) {
    namer.name(
      namer.unnamed.filter((face) => gapOf(scope, vertexAt(scope, middle), face).distance < 1e-5),
      [id],
    )
  }
  return namer.finish('')
}

export const together = (scope: Scope, pieces: readonly NamedShape[]): NamedShape =>
  pieces.length === 1
    ? pieces[0]!
    : {
        shape: compoundOf(
          scope,
          pieces.map(({ shape }) => shape),
        ),
        faceIds: pieces.flatMap(({ faceIds }) => faceIds),
      }

/** Makes a solid of each region. The ends of all but the first are told apart by the region's first curve. */
export function eachRegion(
  scope: Scope,
  { frame, regions }: Profile,
  make: (outlines: Outline[], suffix: string) => NamedShape,
): NamedShape {
  const outlinesOf = (loops: (typeof regions)[number]) => loops.map((strokes) => outlineOf(scope, frame, strokes))
  return together(
    scope,
    regions.map((loops, index) => make(outlinesOf(loops), index === 0 ? '' : `.${loops[0]![0]!.id}`)),
  )
}

export const prismOf = ({ oc, keep }: Scope, face: TopoDS_Shape, by: Vec3) =>
  keep(new oc.BRepPrimAPI_MakePrism(face, keep(new oc.gp_Vec(...by)), false, true))

/** With upright sides. */
export function prism(scope: Scope, { profile, from, to, until }: SolidOf<'prism'>): NamedShape {
  const frame = compose(profile.frame, translation([0, 0, from]))
  const whole = eachRegion(scope, { ...profile, frame }, (outlines, suffix) =>
    named(
      scope,
      prismOf(scope, faceWithin(scope, frame, outlines), scale(normalOf(frame), to - from)),
      outlines,
      suffix,
    ),
  )
  return until ? cutOffAt(scope, whole, until) : whole
}

/** Takes away all that lies beyond a plane, and leaves a face called `id`. */
export function cutOffAt(scope: Scope, solid: NamedShape, { origin, direction }: Ray, id = 'end'): NamedShape {
  const bounds = boundsOf(scope, solid.shape, 'quick')
  const size = 4 * diagonalOf(bounds)
  const frame = frameOn(origin, direction)
  const block = makePrimitive(scope, { shape: 'block', size: [size, size, size] })
  const beyond = moved(scope, block, compose(frame, translation([...flatten(frame, bounds.min), 0])))
  return applyBoolean(scope, 'subtract', solid, [{ shape: beyond, faceIds: Array.from({ length: 6 }, () => [id]) }], '')
}

const revolution = (scope: Scope, { profile, axis, angle }: SolidOf<'revolution'>): NamedShape =>
  eachRegion(scope, profile, (outlines, suffix) => {
    const face = faceWithin(scope, profile.frame, outlines)
    return named(
      scope,
      scope.keep(new scope.oc.BRepPrimAPI_MakeRevol(face, axisFor(scope, axis), angle, false)),
      outlines,
      suffix,
    )
  })

function pipe(scope: Scope, { profile, path }: SolidOf<'pipe'>): NamedShape {
  const spine = outlineOf(scope, path.frame, path.strokes).wire
  return eachRegion(scope, profile, (outlines, suffix) => {
    const [outer, ...bores] = outlines.map((outline) => {
      const maker = scope.keep(new scope.oc.BRepOffsetAPI_MakePipeShell(spine))
      maker.SetTransitionMode('BRepBuilderAPI_RightCorner')
      maker.Add(outline.wire, false, false)
      maker.Build(scope.progress())
      if (!maker.IsDone() || !maker.MakeSolid())
        throw new Refusal('The profile cannot follow this path. Start the path on the profile, and ease its bends.')
      return named(scope, maker, [outline], suffix)
    })
    return bores.length > 0 ? applyBoolean(scope, 'subtract', outer!, bores, '') : outer!
  })
}

function loft(scope: Scope, { sections }: SolidOf<'loft'>): NamedShape {
  const outlines = sections.map(({ frame, strokes }) => outlineOf(scope, frame, strokes))
  const maker = scope.keep(new scope.oc.BRepOffsetAPI_ThruSections(true, sections.length === 2, 1e-6))
  for (const { wire } of outlines) maker.AddWire(wire)
  maker.Build(scope.progress())
  if (!maker.IsDone()) throw new Refusal('These profiles cannot be joined by a loft.')
  return named(scope, maker, outlines.slice(0, 1), '')
}

/** Extrudes a face of the stock. Its face ids need no further prefix, and its far end takes the ids of that face. */
export function pad(scope: Scope, { face, by }: SolidOf<'pad'>, stock: NamedShape, prefix: string): NamedShape {
  const edges = indexShapes(scope, stock.shape, 'EDGE')
  const edgeIds = edgeIdsOf(scope, stock)
  const ids = stock.faceIds.find((own) => own.includes(face)) ?? []
  const pieces = shapesNamed(scope, stock, 'FACE', [face]).map((base) => {
    const sweep = prismOf(scope, base, by)
    const namer = new FaceNamer(scope, scope.keep(sweep.Shape()))
    namer.name([scope.keep(sweep.LastShape())], ids)
    for (const edge of explore(scope, base, 'EDGE')) {
      namer.name(
        drain(scope, sweep.Generated(edge)),
        (edgeIds[edges.indexOf(edge)] ?? []).slice(0, 1).map((id) => prefix + asRole(id)),
      )
    }
    return namer.finish(prefix)
  })
  return together(scope, pieces)
}

/** A solid that is made from sketches. Its faces' ids still lack the feature's prefix. */
export function sweptSolid(scope: Scope, solid: SolidOf<'prism' | 'revolution' | 'pipe' | 'loft'>): NamedShape {
  switch (solid.type) {
    case 'prism':
      return prism(scope, solid)
    case 'revolution':
      return revolution(scope, solid)
    case 'pipe':
      return pipe(scope, solid)
    case 'loft':
      return loft(scope, solid)
  }
}
