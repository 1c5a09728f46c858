import type { TopoDS_Shape } from 'replicad-opencascadejs'
import { type Element, isFace, isPiece, type Span } from '../geometry/element.ts'
import { splitReference } from '../geometry/element-id.ts'
import { holderOf, pieceIn } from '../geometry/references.ts'
import { Refusal } from '../model/refusal.ts'
import { isSurelyNested } from './checks/nesting.ts'
import { elementTable } from './element-table.ts'
import { hasVoids } from './incidence.ts'
import { type Inherited, newFaces } from './kept-faces.ts'
import { isValid, type Mass, massOf } from './measures.ts'
import { type PlainBrep, toPlainBrep } from './plain-brep.ts'
import { reweighed } from './reweighing.ts'
import type { Scope } from './scope.ts'
import { type Tessellation, tessellate } from './tessellation.ts'
import { compoundOf, explore, indexShapes } from './topology.ts'
import { topologyGraphOf } from './topology-graph.ts'

/** A B-rep with the ids of its faces, in the order of `indexShapes`. A merged face has several. */
export interface NamedShape {
  readonly shape: TopoDS_Shape
  readonly faceIds: readonly (readonly string[])[]
  /** Set on a shape in the cache, since only there is it worth working out what a result can inherit. */
  readonly isCached?: boolean
  /** The cached shape that it was made from, and the faces that it has kept. Only good for the scope that made it. */
  readonly descent?: Inherited<NamedShape>
  /** The rest is worked out when it is first needed. */
  valid?: boolean
  tessellation?: Tessellation
  plain?: PlainBrep
  mass?: Mass
  elements?: readonly Element[]
  /** For each edge, the ids of the element that it is part of. */
  edgeIds?: readonly (readonly string[] | undefined)[]
}

const inherited = <Known>({ descent }: NamedShape, ask: (stock: NamedShape) => Known): Inherited<Known> | undefined =>
  descent && { from: ask(descent.from), kept: descent.kept }

export const plainBrepOf = (scope: Scope, named: NamedShape): PlainBrep =>
  (named.plain ??= toPlainBrep(
    scope,
    named.shape,
    inherited(named, (stock) => plainBrepOf(scope, stock)),
  ))

export const tessellationOf = (scope: Scope, named: NamedShape): Tessellation =>
  (named.tessellation ??= tessellate(
    scope,
    named,
    inherited(named, (stock) => tessellationOf(scope, stock)),
  ))

export const isSound = (scope: Scope, named: NamedShape): boolean => (named.valid ??= checked(scope, named))

/**
 * The kernel checks the faces, but for those that a valid stock has passed on. It checks the shells too, and so all the
 * faces, unless they are plainly closed and surely nested.
 */
function checked(scope: Scope, named: NamedShape): boolean {
  const { shape, descent } = named
  const kept = descent && isSound(scope, descent.from) ? descent.kept : undefined
  const mayHaveVoids = () => explore(scope, shape, 'SOLID').some((solid) => solid.NbChildren() > 1)
  const shells = (kept || mayHaveVoids()) && plainBrepOf(scope, named).shells
  if (!shells) return isValid(scope, shape)
  if (!isValid(scope, compoundOf(scope, newFaces(scope, shape, kept ?? [])))) return false
  if (!hasVoids(shells)) return true
  const { mesh, faceSpans } = tessellationOf(scope, named)
  return isSurelyNested(mesh, faceSpans, shells) || isValid(scope, shape)
}

export function weigh(scope: Scope, named: NamedShape): Mass {
  if (named.mass) return named.mass
  const areClosed = named.descent && [named, named.descent.from].every((each) => plainBrepOf(scope, each).shells)
  const old = areClosed && inherited(named, (stock) => ({ shape: stock.shape, mass: weigh(scope, stock) }))
  return (named.mass = (old && reweighed(scope, named.shape, old)) || massOf(scope, named.shape))
}

/**
 * A shape for the cache, with a handle of its own that outlives the scope. It takes all that it can inherit now, so that
 * it does not hold on to its stock, and is the same whatever has been asked of either.
 */
export function forCache(scope: Scope, made: NamedShape): NamedShape {
  if (made.descent) for (const ask of [plainBrepOf, tessellationOf, isSound, weigh]) ask(scope, made)
  return { ...made, shape: made.shape.Oriented(made.shape.Orientation()), isCached: true, descent: undefined }
}

/** Where a face's triangles or an edge's segments are. */
export function spansOf(scope: Scope, named: NamedShape, faceOrEdge: TopoDS_Shape): Span[] {
  const { faceSpans, edgeSpans } = tessellationOf(scope, named)
  const isOfFace = faceOrEdge.ShapeType() === 'TopAbs_FACE'
  const span = (isOfFace ? faceSpans : edgeSpans)[
    indexShapes(scope, named.shape, isOfFace ? 'FACE' : 'EDGE').indexOf(faceOrEdge)
  ]
  return span ? [span] : []
}

export function elementsOf(scope: Scope, named: NamedShape): { tessellation: Tessellation; elements: Element[] } {
  const tessellation = tessellationOf(scope, named)
  const { elements, elementOfEdge } = elementTable(
    topologyGraphOf(plainBrepOf(scope, named), named.faceIds, tessellation),
    tessellation,
  )
  named.elements = elements
  named.edgeIds = Array.from(elementOfEdge, (element) => element && [element.id, ...element.aliases])
  return { tessellation, elements }
}

export function edgeIdsOf(scope: Scope, named: NamedShape): NonNullable<NamedShape['edgeIds']> {
  if (!named.edgeIds) elementsOf(scope, named)
  return named.edgeIds!
}

/**
 * Resolves a reference that is not a plain id of the shape to face or edge indices, and says if they are a whole
 * element.
 */
export function pieceNamed(
  scope: Scope,
  named: NamedShape,
  reference: string,
): { members: readonly number[]; isWhole: boolean } {
  const elements = named.elements ?? elementsOf(scope, named).elements
  const found = (splitReference(reference).key ? pieceIn : holderOf)(elements, reference)
  if (!found) throw new Refusal('Lost: a face or an edge that it uses is gone.')
  if (isPiece(found)) return { members: found.members, isWhole: false }
  const ids = isFace(found) ? named.faceIds : edgeIdsOf(scope, named)
  return { members: indicesNamed(ids, [found.id, ...found.aliases]), isWhole: true }
}

const indicesNamed = (ids: NonNullable<NamedShape['edgeIds']>, wanted: readonly string[]) =>
  [...ids.keys()].filter((index) => ids[index]?.some((id) => wanted.includes(id)))

/** The faces or edges that make up the elements, or the pieces of them, that these references mean. */
export function shapesNamed(
  scope: Scope,
  named: NamedShape,
  level: 'FACE' | 'EDGE',
  wanted: readonly string[],
): TopoDS_Shape[] {
  const ids = level === 'FACE' ? named.faceIds : edgeIdsOf(scope, named)
  const chosen = new Set(
    wanted.flatMap((reference) => {
      const plain = indicesNamed(ids, [reference])
      return plain.length > 0 ? plain : pieceNamed(scope, named, reference).members
    }),
  )
  return indexShapes(scope, named.shape, level).shapes.filter((_, index) => chosen.has(index))
}
