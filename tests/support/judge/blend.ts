import { pointOn } from './curve.ts'
import { NoAnswer, sure } from './doubt.ts'
import { cornerAt, endsOf, isSharp, touchesItself } from './edges.ts'
import { normalOn } from './faces.ts'
import { cubeAbout, intersect, isIn, senseAt, subtract, trimmed, unite } from './solid.ts'
import { nearestOn, plane, ring } from './surface.ts'
import { apexOf, CORNER, flanksOf, following, overrun, pointsOf, swept, sweptBetween, widthOf } from './sweep.ts'
import { AXES, add, cross, distance, dot, mean, minus, norm, range, scale, unit } from './vector.ts'

/** What lies between an edge and the ball that rolls along it, or a flat: `size` from it on the `first` face. */
function sectionOf({ id, type, size, second = size }, edge, first) {
  const flanks = flanksOf(edge)
  const out = edge.kind === 'convex' ? 1 : -1
  let contacts = flanks.map(({ face, way }) => scale(way, face === first ? size : second))
  let via
  if (type === 'fillet') {
    const centre = sure(apexOf(...flanks.map(({ moved }) => moved(-out * size))), 'no ball touches both faces')
    contacts = flanks.map(({ moved }) => nearestOn(moved(0), centre))
    via = add(centre, unit(minus(mean(...contacts), centre)), size)
    sure(distance(mean(...contacts), centre) > 0.05 * size, 'the faces are all but parallel')
  } else sure(!flanks.some(({ isCurved }) => isCurved), 'a chamfer could be measured along a curved face, or across')
  sure(distance(...contacts) > 0.2, 'the blend is too slight to see')
  const [a, b] = flanks.map(({ face, moved }, i) => {
    const beyond = moved(out * (face.surface.kind === 'plane' ? 1e-5 : 0.025))
    return { on: moved(0), contact: contacts[i], beyond, lip: nearestOn(beyond, contacts[i]) }
  })
  const apex = sure(apexOf(a.beyond, b.beyond), 'the faces are all but tangent')
  const blend = { at: a.contact, via }
  return {
    name: `${id}(${edge.faces.map(({ surface }) => surface.name).join()})`,
    outline: [blend, following(b.on, b.contact, CORNER), following(a.on, CORNER, a.contact)],
    loose: [
      blend,
      { at: b.contact },
      following(b.beyond, b.lip, apex),
      following(a.beyond, apex, a.lip),
      { at: a.lip },
    ],
    flanks: flanks.map((flank, i) => ({ ...flank, contact: contacts[i] })),
  }
}

/** The picked edges and those that carry them on, each with its first face, which stays on the same side. */
function withTangentEdges(stock, picks) {
  const edges = new Map(picks.map(({ edge, first }) => [edge, first]))
  sure(
    picks.every(({ edge, first }) => edges.get(edge) === first),
    'an edge is picked both ways round',
  )
  for (const [edge, first] of edges)
    for (const end of endsOf(edge)) {
      const { next, onward, odd } = cornerAt(stock, end)
      sure(onward.length === (next ? 1 : 0), 'an edge goes on between other faces')
      sure(!odd.some(({ tangent }) => Math.abs(dot(tangent, end.way)) > 0.98), 'an edge goes on as a free curve')
      if (!next) continue
      const heir =
        first && next.edge.faces.find((face) => dot(normalOn(face, end.point), normalOn(first, end.point)) > 1 - 1e-8)
      sure(!edges.has(next.edge) || edges.get(next.edge) === heir, 'a chain is picked both ways round')
      edges.set(next.edge, heir)
    }
  return edges
}

const placesOn = (from, to) => {
  const count = Math.max(24, Math.ceil(2 * (to - from)))
  return range(count).map((i) => from + ((to - from) * (i + 0.43)) / count)
}

/** The point of a face that is a share of the way from the edge to the line of contact, moved outwards by `lift`. */
const onFlank = ({ moved, contact }, share, lift = 0) => nearestOn(moved(lift), scale(contact, share))

/** Whether both lines of contact lie on their faces, somewhere. Round a corner tighter than itself, a blend has one. */
function hasFooting(stock, edge, { flanks }) {
  const { curve, from, to, closed } = edge
  return flanks.every((flank) => {
    if (curve.radius && curve.radius + flank.contact[0] < -1e-6) return !closed
    const { surface, sense } = flank.face
    const isOn = (s, share) => senseAt(stock, surface, pointOn(curve, s, onFlank(flank, share))) === sense
    const width = norm(flank.contact)
    const footed = placesOn(from, to).filter((s) => isOn(s, 0.9995))
    if (footed.length > 0)
      return sure(
        footed.some((s) => range(12).every((i) => isOn(s, (i + 0.5) / 12))),
        'a line of contact lies across a gap',
      )
    sure(
      closed || !placesOn(from - width, to + width).some((s) => isOn(s, 0.9995)),
      'a blend is on its face past its end',
    )
    return false
  })
}

/** A cut under a boss or a fill over a hole could carry that face on, or not: modellers differ. */
function checkBacking(result, tools, edge, section) {
  const out = edge.kind === 'convex' ? 1 : -1
  const width = edge.closed ? 0 : 2 * widthOf(section)
  for (const flank of section.flanks)
    for (const share of [0.1, 0.4, 0.7, 0.9, 0.99]) {
      const [within, behind] = [-1e-6, 1e-4].map((lift) => onFlank(flank, share, out * lift))
      if (edge.curve.radius && edge.curve.radius + within[0] < 0) continue
      for (const s of placesOn(edge.from - width, edge.to + width))
        if (tools.some((tool) => isIn(tool, pointOn(edge.curve, s, within))))
          sure(isIn(result, pointOn(edge.curve, s, behind)) === out < 0, 'a blend undercuts or overhangs')
    }
}

/** The face at an end has to close the whole section, or else all be clear beyond it. */
function checkCap(stock, end, cap, section) {
  const [first, ...rest] = [CORNER, ...pointsOf(section)].map((corner) => {
    const [a, b] = section.flanks.map(({ contact }) => unit(contact))
    const at = add(scale(corner, 0.97), add(a, b), 1e-3)
    const run = overrun(end, cap, at, widthOf(section))
    return isIn(stock, pointOn(end.edge.curve, end.s + end.sign * (run + 1e-3), at))
  })
  const isHarmless = first === (end.edge.kind === 'convex')
  sure(isHarmless || rest.every((state) => state === first), 'a blend is larger than the face at its end')
}

/** Round the outside of a corner, two blends carry on as far as they overlap. */
function mitre(ends, sections) {
  const turn = norm(cross(ends[0].way, ends[1].way))
  sure(turn > 0.3, 'two blends meet at a slight angle')
  const stubs = ends.map(({ edge, s, sign }) => {
    const section = sections.get(edge)
    const reach = (widthOf(section) * (1.05 + Math.abs(dot(ends[0].way, ends[1].way)))) / turn
    sure(!edge.curve.radius || reach < 0.7 * edge.curve.radius, 'a mitre is large for its arc')
    const [from, to] = [s + sign * reach, s - sign * Math.min(reach, edge.to - edge.from)].sort((a, b) => a - b)
    const inside = (flank, share) => onFlank(flank, share, edge.kind === 'convex' ? -1e-7 : 1e-7)
    const tip = section.flanks.flatMap((flank) =>
      [0.2, 0.5, 0.8, 0.99].map((share) => pointOn(edge.curve, s + sign * reach, inside(flank, share))),
    )
    return { tip, solid: swept(section, edge.curve, from, to) }
  })
  for (const [i, { tip }] of stubs.entries())
    sure(!tip.some((point) => isIn(stubs[1 - i].solid, point)), 'the lines of contact of a mitre never meet')
  return intersect(stubs[0].solid, stubs[1].solid)
}

/** The ball that touches the three planes at a corner. */
function ballAt(ends, radius) {
  const { point } = ends[0]
  const faces = [...new Set(ends.flatMap(({ edge }) => edge.faces))]
  sure(faces.length === 3 && faces.every(({ surface }) => surface.kind === 'plane'), 'a ball corner has curved faces')
  const [a, b, c] = faces.map((face) => normalOn(face, point))
  const centre = add(point, add(add(cross(a, b), cross(b, c)), cross(c, a)), -radius / dot(a, cross(b, c)))
  return { point, centre, normals: [a, b, c] }
}

/** What lies outside that ball, in the corner between the ends of the three fillets. */
function ballCorner(ends, radius) {
  const { point, centre, normals } = ballAt(ends, radius)
  let corner = cubeAbout(centre, distance(point, centre) + 0.1)
  for (const { way } of ends) corner = trimmed(corner, plane(centre, way), 1)
  for (const normal of normals) corner = trimmed(corner, plane(add(point, normal, 1e-5), normal), -1)
  return trimmed(corner, ring(centre, AXES.Z, 0, radius), 1)
}

function toolsFor(stock, feature, edge, sections) {
  const section = sections.get(edge)
  const [stops, corners] = [[], []]
  const span = { ...edge }
  for (const end of endsOf(edge)) {
    const { next, others, caps, odd } = cornerAt(stock, end)
    const blended = others.filter((other) => sections.has(other.edge))
    sure(
      blended.every((other) => other.edge.kind === edge.kind),
      'a convex blend meets a concave one',
    )
    if (next) {
      sure(blended.length === Number(sections.has(next.edge)), 'a blend ends on the side of another')
      continue
    }
    const isPeak = [{ kind: edge.kind }, ...odd, ...others.map((other) => other.edge)].every(
      ({ kind }) => kind === 'convex',
    )
    sure(caps.length === 1 || (caps.length > 1 && isPeak && blended.length === 0), 'an edge ends among several faces')
    if (blended.length < 2) stops.push({ end, caps })
    const isFirst = blended.every((other) => sections.get(other.edge).order > section.order)
    const third = [...others.map((other) => other.edge), ...odd].find((other) => !sections.has(other))
    if (blended.length > 1) {
      sure(isPeak && feature.type === 'fillet', 'three blends meet that are not convex fillets')
      const { centre } = ballAt([end, ...blended], feature.size)
      span[end.sign < 0 ? 'from' : 'to'] -= end.sign * dot(minus(end.point, centre), end.way)
      if (isFirst) corners.push(ballCorner([end, ...blended], feature.size))
    } else if (blended.length === 1) {
      sure(third && isSharp(third), 'two blends meet at a smooth edge')
      if (isFirst && third.kind !== edge.kind) corners.push(mitre([end, ...blended], sections))
    } else for (const cap of caps) checkCap(stock, end, cap, section)
  }
  sure(span.to - span.from > 0.01 || (span.to > span.from - 1e-6 && stops.length === 0), 'ball corners overlap')
  return [...(span.to - span.from > 0.01 ? [sweptBetween(section, span, stops)] : []), ...corners]
}

/** A fillet or a chamfer: its section, swept along each edge, and cut or added. */
export function blended(stock, feature, picks) {
  const picked = picks.map(({ edge }) => edge)
  sure(picked.length > 0 && picked.every(isSharp) && !touchesItself(stock), 'an edge is not simply sharp')
  const chains = withTangentEdges(stock, picks)
  const edges = [...new Set(feature.follow === false ? picked : chains.keys())]
  const sections = new Map(edges.map((edge, order) => [edge, { ...sectionOf(feature, edge, chains.get(edge)), order }]))
  const footed = edges.filter((edge) => hasFooting(stock, edge, sections.get(edge)))
  if (footed.length < edges.length) {
    const isAlone = (edge) =>
      !footed.includes(edge) &&
      [...withTangentEdges(stock, [{ edge }]).keys()].every((other) => !footed.includes(other))
    sure(edges.some(isAlone), 'a blend leaves its face for part of a tangent chain')
    throw new NoAnswer('a line of contact lies wholly beyond its face')
  }
  const tools = new Map(edges.map((edge) => [edge, toolsFor(stock, feature, edge, sections)]))
  const [cuts, fills] = ['convex', 'concave'].map((kind) => edges.filter((edge) => edge.kind === kind))
  const cut = cuts.length > 0 ? subtract(stock, unite(cuts.flatMap((edge) => tools.get(edge)))) : stock
  const result = unite([cut, ...fills.flatMap((edge) => tools.get(edge))])
  for (const edge of edges) checkBacking(result, tools.get(edge), edge, sections.get(edge))
  return result
}
