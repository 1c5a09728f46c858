/**
 * An element's id says where it came from. A face is named by its role (`top`) or by its index in an imported
 * blob (`f12`), behind the Boolean features that brought it in (`union-1/top`). An edge or vertex is named by
 * the faces that meet there (`side|top@edge`), and an axis by its face (`side@axis`). A piece that a feature has
 * moved away from the rest of its face says so (`top@by-push-1`), and a reference to one piece ends in a key.
 */

export const axisId = (face: string): string => `${face}@axis`

export const meetingId = (faces: readonly string[]): string => faces.toSorted().join('|')

/** The id that an element of a tool has once `feature` has brought the tool into a part. */
export const broughtInBy = (feature: string, id: string): string =>
  id
    .split('|')
    .map((face) => `${feature}/${face}`)
    .join('|')

/** The Boolean features that brought a face in, outermost first, and the face's role in its own primitive. */
export function provenance(face: string): { features: string[]; role: string } {
  const features = unparted(splitReference(face).id).split('/')
  return { role: features.pop()!, features }
}

/** Whether a pattern or a mirror made a face. Its copies are numbered: `row-1/2.boss/side`. */
export const isCopied = (face: string): boolean => /\/\d+\.[^/]*\//.test(face)

/** An id without its separators, for use in the name of a face that is generated from the element. */
export const asRole = (id: string): string => id.replaceAll(/[|/@]/g, '.')

/** The faces that an edge or a vertex is named after. */
export const facesMeetingAt = (id: string): string[] => id.replace(/@[^@]*$/, '').split('|')

export const importedFaceId = (index: number): string => `f${index + 1}`

/** The face that an axis belongs to. Any other id stays as it is. */
export const faceOfAxis = (id: string): string => id.replace(/@axis$/, '')

/** The id that a piece of a face has once `feature` has moved it away from the rest. */
export const partedBy = (feature: string, face: string): string => `${face}@by-${feature}`

/** The id that an element would have if no piece had been moved. */
export function unparted(id: string): string {
  if (!id.includes('@by-')) return id
  const [faces = '', ...suffix] = id.replaceAll(/@by-[^|@]*/g, '').split('@')
  return [meetingId(faces.split('|')), ...suffix].join('@')
}

/**
 * The features that have moved a piece of a face, as a mark for a `PieceKey`. Unlike the names of the piece's
 * neighbours, it survives a blend of all the piece's edges.
 */
export const partingMark = (face: string): string => asMark(`by.${face.split('@by-').slice(1).join('.')}`)

/** Identifies one of the `count` pieces of a split face or edge by its neighbours at the time that it was picked. */
export interface PieceKey {
  readonly count: number
  /** Faces that it bordered on, and that not all the others did. */
  readonly marks: readonly string[]
  /** How many pieces had all those marks, and which of them it was, from 1. */
  readonly twins: number
  readonly rank: number
}

export const asMark = (face: string): string => asRole(face).replaceAll(',', '.')

export const withKey = (id: string, { count, rank, twins, marks }: PieceKey): string =>
  `${id}@piece(${[count, `${rank}-of-${twins}`, ...marks].join()})`

export function splitReference(reference: string): { id: string; key?: PieceKey } {
  const [, id, count, rank, twins, marks] = /^(.*)@piece\((\d+),(\d+)-of-(\d+)(.*)\)$/s.exec(reference) ?? []
  if (id === undefined) return { id: reference }
  return {
    id,
    key: { count: Number(count), rank: Number(rank), twins: Number(twins), marks: marks!.split(',').slice(1) },
  }
}
