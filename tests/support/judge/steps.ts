export const PART = 'p'

const pointsOf = (references = []) => references.map(({ point }) => point)

const isSketched = (type) => ['extrude', 'revolve', 'rib', 'helix'].includes(type)

/** The steps that make a feature's plane, how a later step names that, and the offset that is left for it to give. */
function planeSteps(id, { face, plane, hinge, tilt, offset }) {
  if (!hinge) return { steps: [], name: face ? { face: face.point } : plane, offset }
  const name = `${id}-plane`
  return { steps: [{ do: 'plane', id: name, part: PART, of: [hinge, plane], angle: tilt, offset }], name }
}

/** The script steps that make a feature. */
export function stepsOf({ id, type, ...fields }) {
  const step = { do: type, id, part: PART }
  if (type === 'add') return [{ do: 'add', id: PART, ...fields }]
  if (type === 'hole' || type === 'move-face' || type === 'diameter') {
    const { face, ...sizes } = fields
    return [{ ...step, [type === 'hole' ? 'at' : 'face']: face.point, ...sizes }]
  }
  if (fields.face || fields.plane) {
    const { face, plane, hinge, tilt, offset: _, figure, overlap, takes, feet, corner, ...rest } = fields
    const { steps, name, offset } = planeSteps(id, fields)
    if (!isSketched(type)) return [...steps, { ...step, [type === 'split' ? 'by' : 'plane']: name, offset, ...rest }]
    const sketch = `${id}-sketch`
    return [
      ...steps,
      { do: 'sketch', id: sketch, part: PART, ...(face ? name : { plane: name, offset }) },
      ...(overlap ? [figure, overlap] : [figure]).map((each) => ({ do: 'draw', sketch, ...each })),
      { do: type, id, sketch, ...rest },
    ]
  }
  if (type === 'remove-faces') return [{ ...step, faces: pointsOf(fields.faces) }]
  if (type === 'shell') return [{ ...step, ...fields, faces: pointsOf(fields.faces) }]
  if (type !== 'fillet' && type !== 'chamfer') return [{ ...step, ...fields }]
  const { edges, faces, size, second, ...switches } = fields
  return [
    {
      ...step,
      edges: pointsOf(edges),
      faces: pointsOf(faces),
      [sizeField(type)]: size,
      secondDistance: second,
      ...switches,
    },
  ]
}

const sizeField = (type) => (type === 'fillet' ? 'radius' : 'distance')

export function editStep({ id, type, hinge }, field, value) {
  if (field === 'tilt') return { do: 'set', id: `${id}-plane`, angle: value }
  if (field === 'offset' && (hinge || isSketched(type)))
    return { do: 'set', id: `${id}-${hinge ? 'plane' : 'sketch'}`, offset: value }
  if (field === 'second') return { do: 'set', id, secondDistance: value }
  return { do: 'set', id, [field === 'size' && type !== 'add' ? sizeField(type) : field]: value }
}
