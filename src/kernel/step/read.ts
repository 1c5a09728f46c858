import type { STEPControl_Reader, TopoDS_Shape } from 'replicad-opencascadejs'
import { memoised } from '../../geometry/memo.ts'
import { compose, IDENTITY, type Pose } from '../../geometry/pose.ts'
import { fromMatrix } from '../../geometry/pose-matrix.ts'
import { Refusal } from '../../model/refusal.ts'
import { decodeText } from '../../model/text-encoding.ts'
import type { Imported, ProductNode } from '../kernel.ts'
import { readingFrom, type Scope } from '../scope.ts'
import { compoundOf, explore, indexShapes, matrixOf, toBrep } from '../topology.ts'
import { colourFinder } from './colours.ts'
import { type Entity, referencesOf, scanEntities } from './entities.ts'
import { paintOf } from './paint.ts'
import { missingFiles, type Product, rootProducts } from './products.ts'

const GEOMETRY_ITEM = /BREP|SURFACE_MODEL|GEOMETRIC_SET|MAPPED_ITEM/

/**
 * Reads a STEP file. The trimmed kernel has no reader for product structure, so the tree, names and colours come
 * from the text, and the kernel is asked for the shape of each product and the placement of each occurrence.
 */
export function readStep(scope: Scope, file: Uint8Array): Imported {
  const { text, guessed } = decodeText(file)
  const entities = scanEntities(text)
  const products = rootProducts(entities)
  const coloursOf = colourFinder(entities)
  const missing = missingFiles(entities)
  const reader = openReader(scope, text)
  const parts: Imported['parts'][number][] = []
  const warnings = new Set<string>(missing ? [missing] : [])

  const transfer = memoised((entity: Entity) => {
    const before = reader.NbShapes()
    reader.TransferOne(entity.rank, scope.progress())
    return reader.NbShapes() > before ? scope.keep(reader.Shape(reader.NbShapes())) : undefined
  })

  const addPart = (name: string, shape: TopoDS_Shape | undefined, representations: readonly Entity[] = []) =>
    shape && explore(scope, shape, 'FACE').length > 0
      ? parts.push({
          name,
          ...paintOf(scope, shape, coloursOf(representations), transfer),
          shape: toBrep(scope, shape),
        }) - 1
      : undefined

  const ownPart = memoised((product: Product) => {
    const drawn = product.representations
      .flatMap(referencesOf)
      .some((id) => GEOMETRY_ITEM.test(entities.get(id)?.type ?? ''))
    if (product.children.length > 0 && !drawn) return undefined
    const whole = transfer(product.definition)
    const children = product.children.flatMap(({ occurrence }) => transfer(occurrence) ?? [])
    const shape = whole && children.length > 0 ? without(scope, whole, children) : whole
    if (drawn && !shape) warnings.add(`The geometry of ${JSON.stringify(product.name)} could not be read.`)
    return addPart(product.name, shape, product.representations)
  })

  /** A mirrored or scaled occurrence has no pose, and becomes a part of its own. */
  const placement = memoised(({ occurrence, product }: Product['children'][number]) => {
    const [placed, original] = [transfer(occurrence), transfer(product.definition)]
    if (!placed || !original) return { pose: IDENTITY }
    const matrix = matrixOf(scope, placed).multiply(matrixOf(scope, original).invert())
    if (placed.IsPartner(original) && Math.abs(matrix.determinant() - 1) < 1e-9) return { pose: fromMatrix(matrix) }
    return { part: addPart(product.name, placed, product.representations) }
  })

  const leaf = (part: number | undefined, pose: Pose): ProductNode[] => (part === undefined ? [] : [{ part, pose }])
  const nodesOf = (product: Product, pose: Pose): ProductNode[] => {
    const own = leaf(ownPart(product), pose)
    const children = product.children.flatMap((child) => {
      const placed = placement(child)
      return placed.pose ? nodesOf(child.product, compose(pose, placed.pose)) : leaf(placed.part, pose)
    })
    return children.length > 0 ? [{ name: product.name, children: [...own, ...children] }] : own
  }

  let roots = products.flatMap((product) => nodesOf(product, IDENTITY))
  if (roots.length === 0 && reader.TransferRoots(scope.progress()) > 0) {
    roots = leaf(addPart('Part', scope.keep(reader.OneShape())), IDENTITY)
  }
  if (roots.length === 0) throw new Refusal(missing ?? 'This STEP file has no solid or surface that can be read.')
  if (guessed && parts.some(({ name }) => /[^ -~]/.test(name))) {
    warnings.add(
      'The file does not declare the encoding of its names. They were read as Windows-1252, and may be wrong.',
    )
  }
  return { parts, roots, warnings: [...warnings] }
}

function openReader(scope: Scope, text: string): STEPControl_Reader {
  const reader = scope.keep(new scope.oc.STEPControl_Reader(), (it) => it.ClearShapes())
  const status = readingFrom(scope, new TextEncoder().encode(text), (path) => reader.ReadFile(path))
  if (status !== 'IFSelect_RetDone') throw new Refusal('This STEP file is damaged: its syntax cannot be read.')
  return reader
}

/** The solids, shells and faces that an assembly has beside its children. */
function without(scope: Scope, whole: TopoDS_Shape, children: readonly TopoDS_Shape[]): TopoDS_Shape {
  const theirs = indexShapes(scope, compoundOf(scope, children), 'FACE')
  const pieces = [
    explore(scope, whole, 'SOLID'),
    explore(scope, whole, 'SHELL', 'SOLID'),
    explore(scope, whole, 'FACE', 'SHELL'),
  ]
  return compoundOf(
    scope,
    pieces.flat().filter((piece) => explore(scope, piece, 'FACE').some((face) => theirs.indexOf(face) < 0)),
  )
}
