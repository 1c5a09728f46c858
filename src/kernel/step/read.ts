import type { TopoDS_Shape } from 'replicad-opencascadejs'
import { Matrix4 } from 'three'
import { commonest } from '../../geometry/collections.ts'
import { importedFaceId } from '../../geometry/element-id.ts'
import { sum } from '../../geometry/scalar.ts'
import { Refusal } from '../../model/refusal.ts'
import { boundsOf } from '../measures.ts'
import { readingFrom, type Scope } from '../scope.ts'
import { compoundOf, explore, hashOf, indexShapes, toBrep, transformOf } from '../topology.ts'
import type { Excerpt, ExcerptShape } from './survey-types.ts'

type Transfer = (rank: number) => TopoDS_Shape | undefined

function openReader(scope: Scope, file: Uint8Array): Transfer {
  const reader = scope.keep(new scope.oc.STEPControl_Reader(), (it) => it.ClearShapes())
  if (readingFrom(scope, file, (path) => reader.ReadFile(path)) !== 'IFSelect_RetDone')
    throw new Refusal('This STEP file is damaged: its syntax cannot be read.')
  return (rank) => {
    const before = reader.NbShapes()
    reader.TransferOne(rank, scope.progress())
    return reader.NbShapes() > before ? scope.keep(reader.Shape(reader.NbShapes())) : undefined
  }
}

/** The colour of each of a shape's faces. Only those that differ from the `usual` one are looked up. */
function coloursOf(
  scope: Scope,
  shape: TopoDS_Shape,
  { faces }: Excerpt['pieces'][number],
  usual: string | undefined,
  transfer: Transfer,
) {
  const nowhere = scope.keep(new scope.oc.TopLoc_Location())
  const keyOf = (face: TopoDS_Shape) => hashOf(scope, scope.keep(face.Located(nowhere, false)))
  const colours = new Map<number, string>()
  for (const { rank, colour } of faces) {
    const made = colour !== undefined && colour !== usual && transfer(rank)
    for (const piece of made ? explore(scope, made, 'FACE') : []) colours.set(keyOf(piece), colour!)
  }
  return indexShapes(scope, shape, 'FACE').shapes.map((face) =>
    colours.size > 0 ? colours.get(keyOf(face)) : undefined,
  )
}

/** A copy has its faces in the same order. */
function placed(scope: Scope, shape: TopoDS_Shape, matrix: Matrix4): TopoDS_Shape {
  if (matrix.equals(new Matrix4())) return shape
  const { oc, keep } = scope
  return keep(keep(new oc.BRepBuilderAPI_Transform(shape, transformOf(scope, matrix), true, false)).Shape())
}

/** Makes one part's B-rep. The part takes the colour that most of its faces have, and the others keep their own. */
export function readExcerpt(scope: Scope, { file, pieces }: Excerpt, withBounds: boolean): ExcerptShape | undefined {
  const transfer = openReader(scope, file)
  const declared = pieces.flatMap(({ faces }) => faces)
  const colour = commonest(declared.map((face) => face.colour))
  const made = pieces.flatMap((piece) => {
    const shape = transfer(piece.rank)
    if (!shape) return []
    const colours = coloursOf(scope, shape, piece, colour, transfer)
    return { shape: placed(scope, shape, new Matrix4().fromArray(piece.matrix)), colours }
  })
  const count = sum(made.map(({ colours }) => colours.length))
  if (count === 0) return undefined
  const shape =
    made.length > 1
      ? compoundOf(
          scope,
          made.map((piece) => piece.shape),
        )
      : made[0]!.shape
  const own = made
    .flatMap(({ colours }) => colours)
    .flatMap((each, index) => (each ? [[importedFaceId(index), each] as const] : []))
  return {
    shape: toBrep(scope, shape),
    colour,
    ...(own.length > 0 && { faceColours: Object.fromEntries(own) }),
    lostFaces: Math.max(0, declared.length - count),
    ...(withBounds && { bounds: boundsOf(scope, shape, 'tight') }),
  }
}
