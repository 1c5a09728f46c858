import { gapToPoint } from '../../geometry/box.ts'
import { leastBy } from '../../geometry/collections.ts'
import { type Element, isEdge, isFace } from '../../geometry/element.ts'
import { approachTo, isConvexAt, placeOn } from '../../geometry/places.ts'
import type { Ray } from '../../geometry/proximity.ts'
import { goesBy, holderOf, referenceFor } from '../../geometry/references.ts'
import { dot } from '../../geometry/vector.ts'
import type { OperationOf } from '../../model/operation.ts'
import { Refusal } from '../../model/refusal.ts'
import { elementsOf, type NamedShape, tessellationOf } from '../named-shape.ts'
import type { Scope } from '../scope.ts'
import { inWords } from './reasons.ts'

/** A place and what is found there are both from meshes, so they agree only to so many deflections and this cosine. */
const [DEFLECTIONS, ALIGNED] = [3, 0.85]

/**
 * References to the edges or faces of a pattern's copies. Each is what lies where the original is carried to; or else,
 * as when a copy stands on a slope, what has the id that follows from the original's.
 */
export function counterpartsIn(
  scope: Scope,
  stock: NamedShape,
  { type, name, counterparts = [] }: OperationOf<'fillet' | 'chamfer' | 'draft'>,
): string[] {
  const elements = stock.elements ?? elementsOf(scope, stock).elements
  const meshes = tessellationOf(scope, stock)
  const reach = DEFLECTIONS * meshes.mesh.deflection
  const candidates = elements.filter(type === 'draft' ? isFace : isEdge)
  const lyingAt = <Kind extends Element>(among: readonly Kind[], { origin, direction }: Ray) => {
    const near = among.flatMap((element) => {
      if (gapToPoint(element.bounds, origin) > reach) return []
      const { gap, direction: own } = approachTo(meshes, element, origin)
      const cosine = dot(own, direction)
      return gap <= reach && (isEdge(element) ? Math.abs(cosine) : cosine) > ALIGNED ? { element, gap } : []
    })
    return leastBy(near, ({ gap }) => gap)?.element
  }
  // The rim under a boss that has missed the part lies just where its root would have been.
  const ifAlike = (element: Element | undefined, convex: boolean | undefined, at?: Ray) =>
    element &&
    convex !== undefined &&
    isConvexAt({ ...meshes, elements }, element, at ?? placeOn(meshes, element)) === !convex
      ? undefined
      : element
  return counterparts.map(({ copy, place, id, isPiece }) => {
    const element =
      ifAlike(place && lyingAt(candidates, place), place?.convex, place) ??
      ifAlike(id === undefined ? undefined : holderOf(elements, id), place?.convex)
    if (!element) {
      const what = `Copy ${copy} has no ${type === 'draft' ? 'face' : 'edge'} for "${name.slice(name.indexOf('/') + 1)}"`
      throw new Refusal(
        `${inWords({ what, at: place?.origin })}. It is buried or off the part, or what makes it is not repeated.`,
      )
    }
    const piece = isPiece && place ? lyingAt(element.pieces ?? [], place) : undefined
    if (!piece && (isEdge(element) || element.aliases.length === 0)) return element.id
    const own = piece && [element.id, ...element.aliases].find((each) => goesBy(piece, each))
    return referenceFor(elements, element, own ?? element.id, piece)
  })
}
