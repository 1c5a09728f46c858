/**
 * An element's id says where it came from. A face is named by its role (`top`) or by its index in an imported
 * blob (`f12`), behind the Boolean features that brought it in (`union-1/top`). An edge or vertex is named by
 * the faces that meet there (`side|top@edge`), and an axis by its face (`side@axis`).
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
  const features = face.split('/')
  return { role: features.pop()!, features }
}

/** An id as one word, for naming a face that grew from the element. */
export const asRole = (id: string): string => id.replaceAll(/[|/@]/g, '.')

/** The faces that an edge or a vertex is named after. */
export const facesMeetingAt = (id: string): string[] => id.replace(/@[^@]*$/, '').split('|')

export const importedFaceId = (index: number): string => `f${index + 1}`

/** The face that an axis belongs to. Any other id stays as it is. */
export const faceOfAxis = (id: string): string => id.replace(/@axis$/, '')
