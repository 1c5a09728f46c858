import { append, distinct, sortedBy } from './collections.ts'
import { type Element, isEdge, isFace, type Piece, rankOf } from './element.ts'
import { facesMeetingAt, meetingId, type PieceKey, splitReference, unparted, withKey } from './element-id.ts'
import { memoised } from './memo.ts'

/** A key names at most this many of a piece's neighbours, those that the fewest other pieces share first. */
const MOST_MARKS = 8

const familiesOf = memoised((elements: readonly Element[]) => {
  const families = new Map<string, Element[]>()
  for (const element of elements)
    for (const id of distinct([element.id, ...element.aliases].map(unparted))) append(families, id, element)
  return families
})

/** The element with an id, and those that were parted from it. */
export function familyIn(elements: readonly Element[], id: string): readonly Element[] {
  const families = familiesOf(elements)
  const family = families.get(id)
  if (family || !id.includes('|')) return family ?? []
  // Where many faces are merged, an edge does not list every name that it could go by.
  const faces = facesMeetingAt(id).map((face) => unparted(families.get(face)?.[0]!.id ?? ''))
  return families.get(meetingId(faces) + id.slice(id.lastIndexOf('@'))) ?? []
}

/** Whether a piece is, or lies between, the faces that an id names. */
export const goesBy = ({ faces }: Piece, id: string): boolean =>
  facesMeetingAt(unparted(id)).every((face) => faces.includes(face))

type Candidate = Element & Pick<Piece, 'borders'>

/** The pieces that go by an id, in a fixed order, each with its element. One that is not split is its own piece. */
function piecesNamed(elements: readonly Element[], id: string): { element: Element; piece: Candidate }[] {
  const all = familyIn(elements, id).flatMap((element) =>
    (element.pieces?.filter((piece) => goesBy(piece, id)) ?? [{ ...element, borders: [] }]).map((piece) => ({
      element,
      piece,
    })),
  )
  return sortedBy(all, ({ piece }) => rankOf(piece.bounds))
}

const marksOn = ({ borders }: Candidate, marks: readonly string[]) => marks.filter((mark) => borders.includes(mark))

/**
 * The marks that occur within a neighbour's name: a blend, or the side of a push, is named after the faces whose edge
 * it replaced.
 */
const tracesOn = ({ borders }: Candidate, marks: readonly string[]) =>
  marks.filter((mark) => borders.some((border) => border.includes(`.${mark}.`)))

/** The piece that a key describes. There is none if it has been split, has merged with another, or is ambiguous. */
function match(elements: readonly Element[], id: string, { count, rank, twins, marks }: PieceKey) {
  const all = piecesNamed(elements, id)
  if (all.length === 1 && count > 1) return undefined
  const alike = all.filter(({ piece }) => marksOn(piece, marks).length === marks.length)
  if (alike.length > 0 || twins > 1 || all.length < count) return alike.length === twins ? alike[rank - 1] : undefined
  // A neighbour has gone or now borders another piece, so take the best partial match if it is a clear one.
  const signsOn = all.some(({ piece }) => marksOn(piece, marks).length > 0) ? marksOn : tracesOn
  const left = signsOn === tracesOn ? marks.length : distinct(all.flatMap(({ piece }) => marksOn(piece, marks))).length
  const [best, second] = sortedBy(
    all.map((each) => ({ ...each, score: signsOn(each.piece, marks).length })),
    ({ score }) => -score,
  )
  const isClear = best && best.score > (second?.score ?? 0) && best.score > (all.length > count ? left - 1 : left / 2)
  return isClear ? best : undefined
}

/** The whole element that contains what a reference means. An element's pieces all lie on one surface or curve. */
export function holderOf(elements: readonly Element[], reference: string): Element | undefined {
  const { id, key } = splitReference(reference)
  const family = familyIn(elements, id)
  const isWhole = family.length === 1 && (!key || key.count === 1 || unparted(family[0]!.id) === family[0]!.id)
  return isWhole ? family[0] : key && match(elements, id, key)?.element
}

/** The piece that a reference with a key means, or the whole of an element that is in one piece. */
export function pieceIn(elements: readonly Element[], reference: string): Element | undefined {
  const { id, key } = splitReference(reference)
  const found = key && match(elements, id, key)
  return found && (found.element.pieces ? found.piece : found.element)
}

/** A reference to an element, or to one `piece` of it. `own` is the id, among the element's, that the piece carries. */
export function referenceFor(elements: readonly Element[], element: Element, own: string, piece?: Piece): string {
  const id = unparted(own)
  if (!isFace(element) && !isEdge(element)) return familyIn(elements, id).length === 1 ? id : own
  // Adjacent faces on one surface form one element, but no single id covers them all, so the reference needs a key.
  const isPatchwork = isFace(element) && element.spans.length > 1 && element.aliases.length > 0
  if (!piece) return isPatchwork ? withKey(id, { count: 1, rank: 1, twins: 1, marks: [] }) : id
  const all = piecesNamed(elements, id).map((each) => each.piece)
  const sharing = (mark: string) => all.filter(({ borders }) => borders.includes(mark)).length
  const marks = sortedBy(
    piece.borders.filter((mark) => sharing(mark) < all.length),
    sharing,
  ).slice(0, MOST_MARKS)
  const alike = all.filter((other) => marksOn(other, marks).length === marks.length)
  return withKey(id, { count: all.length, rank: alike.indexOf(piece) + 1, twins: alike.length, marks })
}
