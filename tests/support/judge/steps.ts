export const PART = 'p'

const pointsOf = (references = []) => references.map(({ point }) => point)

/** The script steps that make a feature. */
export function stepsOf({ id, type, ...fields }) {
  const step = { do: type, id, part: PART }
  if (type === 'add') return [{ do: 'add', id: PART, ...fields }]
  if (type === 'extrude' || type === 'revolve') {
    const { face, plane, offset, figure, ...rest } = fields
    const sketch = `${id}-sketch`
    return [
      { do: 'sketch', id: sketch, part: PART, ...(face ? { face: face.point } : { plane, offset }) },
      { do: 'draw', sketch, ...figure },
      { do: type, id, sketch, ...rest },
    ]
  }
  if (type === 'hole') {
    const { face, ...sizes } = fields
    return [{ ...step, at: face.point, ...sizes }]
  }
  if (type === 'shell') return [{ ...step, ...fields, faces: pointsOf(fields.faces) }]
  if (type !== 'fillet' && type !== 'chamfer') return [{ ...step, ...fields }]
  const { edges, faces, size, follow } = fields
  return [{ ...step, edges: pointsOf(edges), faces: pointsOf(faces), [sizeField(type)]: size, follow }]
}

const sizeField = (type) => (type === 'fillet' ? 'radius' : 'distance')

export function editStep({ id, type }, field, value) {
  if ((type === 'extrude' || type === 'revolve') && field === 'offset')
    return { do: 'set', id: `${id}-sketch`, offset: value }
  return { do: 'set', id, [field === 'size' && type !== 'add' ? sizeField(type) : field]: value }
}
