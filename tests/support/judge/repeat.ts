import { blended } from './blend.ts'
import { pointOn } from './curve.ts'
import { sure } from './doubt.ts'
import { edgesOf, endsOf, middleOf } from './edges.ts'
import { extentOf } from './extrusion.ts'
import { normalOn } from './faces.ts'
import { pointAfter, reflecting, sliding, turning, wayAfter } from './motion.ts'
import { planeOf } from './planes.ts'
import { isMadeBy } from './reference.ts'
import { combined, moved } from './solid.ts'
import { heightOver } from './surface.ts'
import { AXES, add, distance, isZero, norm, radians, range, scale } from './vector.ts'

/** Patterns and mirrors, of a state's `tools` and of its `blends`. */

function motionsOf(stock, feature) {
  const { type, along, about, count, spacing, angle, secondAlong = along, secondCount = 1, secondSpacing = 0 } = feature
  if (type === 'mirror') return [reflecting(planeOf(stock, feature))]
  const pitch = radians(angle) / (angle === 360 ? count : count - 1)
  return range(count * secondCount)
    .slice(1)
    .map((index) => {
      if (type === 'circular-pattern') return turning(AXES[about], index * pitch)
      const column = scale(AXES[along], (index % count) * spacing)
      return sliding(add(column, AXES[secondAlong], Math.floor(index / count) * secondSpacing))
    })
}

/** What a pattern needs to know of a blended edge. `lead` is the normal of the face that has the first size. */
export function recordOf({ edge, first }) {
  const point = pointOn(edge.curve, edge.middle)
  const marks = edge.closed ? [edge.curve.origin] : [middleOf(edge), ...endsOf(edge).map((end) => end.point)]
  const names = edge.faces.map(({ sources }) => sources.map(({ name }) => name))
  return { point, marks, names, kind: edge.kind, lead: first && normalOn(first, point) }
}

const recordAfter = (motion, record) => ({
  ...record,
  point: pointAfter(motion, record.point),
  marks: record.marks.map((mark) => pointAfter(motion, mark)),
  lead: record.lead && wayAfter(motion, record.lead),
})

/** The edge that is just what a record says, from end to end. */
function edgeAt(stock, { point, marks, kind, lead }) {
  const isThere = (edge) =>
    edge.kind === kind &&
    edge.faces.every(({ surface }) => isZero(heightOver(surface, point))) &&
    marks.every((mark) => recordOf({ edge }).marks.some((own) => distance(own, mark) < 1e-4))
  const edge = sure(edgesOf(stock).find(isThere), 'a copy has another edge than the original, or none')
  const isLead = (face) => distance(normalOn(face, point), lead) < 1e-6
  return { edge, first: lead && sure(edge.faces.find(isLead), 'a copy has other faces than the original') }
}

/** A state after the whole part has been scaled or reflected. What is repeated later is what is there now. */
export function carried({ solid, tools, blends }, motion) {
  const each = (entries, change) => Object.fromEntries(Object.entries(entries).map(([id, it]) => [id, change(it)]))
  const factor = norm(motion.u)
  return {
    solid: moved('', solid, motion),
    tools: each(tools, ({ solid: tool, cuts, flush, isFitted, approach }) => ({
      solid: moved('', tool, motion),
      cuts,
      isFitted: isFitted || Boolean(flush),
      approach: approach && moved('', approach, motion),
    })),
    blends: each(blends, ({ size, second, records, ...rest }) => ({
      ...rest,
      size: size * factor,
      second: second && second * factor,
      records: records.map((record) => recordAfter(motion, record)),
    })),
  }
}

function toolRepeated(stock, name, { solid, cuts, flush, isFitted, approach }, motions) {
  sure(!isFitted, 'a copy that runs up to the next face may be longer')
  for (const motion of flush ? motions : []) {
    const frame = { origin: pointAfter(motion, flush.frame.origin), w: wayAfter(motion, flush.frame.w) }
    sure(distance(extentOf(stock, frame), flush.heights) < 1e-9, 'a copy of a boss through all may be longer')
  }
  const copiesOf = (original) => motions.map((motion, index) => moved(`${name}.${index}`, original, motion))
  return combined(stock, copiesOf(solid), cuts, approach ? copiesOf(approach) : [])
}

/** Whether an edge is on a face that one of some features made. */
function isOn({ names }, ids) {
  const isOwn = (name) => ids.some((id) => isMadeBy(id, name))
  const isSure = names.some((sources) => sources.every(isOwn))
  sure(isSure || !names.flat().some(isOwn), 'a face is shared with a feature that is not repeated')
  return isSure
}

export function repeated({ solid: stock, tools, blends, features }, feature) {
  const motions = motionsOf(stock, feature)
  if (feature.features.length === 0) return toolRepeated(stock, feature.id, { solid: stock }, motions)
  sure(
    feature.features.every((id) => tools[id] ?? blends[id]),
    'what it repeats is gone',
  )
  const taken = []
  return features.reduce((before, { id }) => {
    const isNamed = feature.features.includes(id)
    const records = blends[id]?.records.filter((each) => isNamed || (feature.finishes && isOn(each, taken))) ?? []
    if (!isNamed && records.length === 0) return before
    taken.push(id)
    if (tools[id]) return toolRepeated(before, feature.id, tools[id], motions)
    const picks = motions.flatMap((motion) => records.map((record) => edgeAt(before, recordAfter(motion, record))))
    return blended(before, { ...blends[id], id: `${feature.id}.${id}` }, picks)
  }, stock)
}
