import type { TopoDS_Shape } from 'replicad-opencascadejs'
import type { Matrix4 } from 'three'
import { type Element, isFace, isPiece, type Span } from '../geometry/element.ts'
import { splitReference } from '../geometry/element-id.ts'
import { holderOf, pieceIn } from '../geometry/references.ts'
import { Refusal } from '../model/refusal.ts'
import { elementTable } from './element-table.ts'
import { type Inherited, newFaces } from './kept-faces.ts'
import { reweighed } from './reweighing.ts'
import { type Survey, survey } from './survey.ts'
import { isValid, type Mass, massOf } from './measures.ts'
import type { Scope } from './scope.ts'
import { type Tessellation, tessellate } from './tessellation.ts'
import { compoundOf, indexShapes, transformOf } from './topology.ts'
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
  survey?: Survey
  mass?: Mass
  elements?: readonly Element[]
  /** For each edge, the ids of the element that it is part of. */
  edgeIds?: readonly (readonly string[] | undefined)[]
}

const inherited = <Known>({ descent }: NamedShape, ask: (stock: NamedShape) => Known): Inherited<Known> | undefined =>
  descent && { from: ask(descent.from), kept: descent.kept }

export const surveyOf = (scope: Scope, named: NamedShape): Survey =>
  (named.survey ??= survey(scope, named.shape, inherited(named, (stock) => surveyOf(scope, stock))))

export const tessellationOf = (scope: Scope, named: NamedShape): Tessellation =>
  (named.tessellation ??= tessellate(scope, named, inherited(named, (stock) => tessellationOf(scope, stock))))

/** The faces that a valid stock has passed on need no second check, so long as the result closes. */
export function isSound(scope: Scope, named: NamedShape): boolean {
  if (named.valid !== undefined) return named.valid
  const { shape, descent } = named
  const isLocal = descent && surveyOf(scope, named).isClosed && isSound(scope, descent.from)
  return (named.valid = isValid(scope, isLocal ? compoundOf(scope, newFaces(scope, shape, descent.kept)) : shape))
}

export function weigh(scope: Scope, named: NamedShape): Mass {
  if (named.mass) return named.mass
  const areClosed = named.descent && [named, named.descent.from].every((each) => surveyOf(scope, each).isClosed)
  const old = areClosed && inherited(named, (stock) => ({ shape: stock.shape, mass: weigh(scope, stock) }))
  return (named.mass = (old && reweighed(scope, named.shape, old)) || massOf(scope, named.shape))
}

/**
 * A shape for the cache, with a handle of its own that outlives the scope. It takes all that it can inherit now, so that
 * it does not hold on to its stock, and is the same whatever has been asked of either.
 */
export function forCache(scope: Scope, made: NamedShape): NamedShape {
  if (made.descent) for (const ask of [surveyOf, tessellationOf, isSound, weigh]) ask(scope, made)
  return { ...made, shape: made.shape.Oriented(made.shape.Orientation()), isCached: true, descent: undefined }
}

/** Where a face's triangles or an edge's segments are. */
export function spansOf(scope: Scope, named: NamedShape, faceOrEdge: TopoDS_Shape): Span[] {
  const { faceSpans, edgeSpans } = tessellationOf(scope, named)
  const isOfFace = faceOrEdge.ShapeType() === 'TopAbs_FACE'
  const span = (isOfFace ? faceSpans : edgeSpans)[indexShapes(scope, named.shape, isOfFace ? 'FACE' : 'EDGE').indexOf(faceOrEdge)]
  return span ? [span] : []
}

export function elementsOf(scope: Scope, named: NamedShape): { tessellation: Tessellation; elements: Element[] } {
  const tessellation = tessellationOf(scope, named)
  const { elements, elementOfEdge } = elementTable(
    topologyGraphOf(surveyOf(scope, named), named.faceIds, tessellation),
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

/** Collects the ids of a new shape's faces, as the kernel's history gives them. */
export class FaceNamer {
  private readonly scope: Scope
  private readonly shape: TopoDS_Shape
  private readonly faces: ReturnType<typeof indexShapes>
  private readonly ids: Set<string>[]

  constructor(scope: Scope, shape: TopoDS_Shape) {
    this.scope = scope
    this.shape = shape
    this.faces = indexShapes(scope, shape, 'FACE')
    this.ids = this.faces.shapes.map(() => new Set())
  }

  /** Names those of `faces` that are in the new shape, and says how many there were. */
  name(faces: readonly TopoDS_Shape[], ids: readonly string[]): number {
    const present = faces.flatMap((face) => this.ids[this.faces.indexOf(face)] ?? [])
    for (const own of present) for (const id of ids) own.add(id)
    return present.length
  }

  /** Passes the ids of an old shape's faces to their `heirs`, and to themselves where they survive. */
  inherit({ shape, faceIds }: NamedShape, heirs: (face: TopoDS_Shape) => TopoDS_Shape[]): number {
    const old = indexShapes(this.scope, shape, 'FACE').shapes
    return old.reduce(
      (count, face, index) => count + (this.name([face], faceIds[index]!) || this.name(heirs(face), faceIds[index]!)),
      0,
    )
  }

  get unnamed(): TopoDS_Shape[] {
    return this.faces.shapes.filter((_, index) => this.ids[index]!.size === 0)
  }

  /**
   * A face with no history gets a name with the result's face count, so an edit loses a reference rather than moving
   * it.
   */
  finish(prefix: string): NamedShape {
    const orphan = (index: number) => [`${prefix}unnamed-${index}-of-${this.ids.length}`]
    return { shape: this.shape, faceIds: this.ids.map((ids, index) => (ids.size > 0 ? [...ids] : orphan(index))) }
  }
}

/** A copy, turned or mirrored, with the same ids. */
export function transformed(scope: Scope, named: NamedShape, matrix: Matrix4): NamedShape {
  const maker = scope.keep(new scope.oc.BRepBuilderAPI_Transform(named.shape, transformOf(scope, matrix), true, false))
  const namer = new FaceNamer(scope, scope.keep(maker.Shape()))
  namer.inherit(named, (face) => [scope.keep(maker.ModifiedShape(face))])
  return namer.finish('')
}
