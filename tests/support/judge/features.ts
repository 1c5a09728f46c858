import { blended } from './blend.ts'
import { pointOn } from './curve.ts'
import { sure } from './doubt.ts'
import { edgesOf, oddEdgesOf } from './edges.ts'
import { extruded, heightsToNext, revolved } from './extrusion.ts'
import { trianglesOf } from './faces.ts'
import { polygon, rectangle } from './outline.ts'
import { edgeFor, pieceFor } from './reference.ts'
import { shelled } from './shell.ts'
import { FAR, isIn, moved, prism, revolution, subtract, unite } from './solid.ts'
import { footOn } from './surface.ts'
import { AXES, add, cross, distance, dot, frameAt, lift, minus, range, scale } from './vector.ts'

/** What each feature means. A state is the `solid` so far, and the `tools` that a pattern can repeat. */

const WORLD = frameAt([0, 0, 0], AXES.Z)
export const DATUMS = { XY: AXES.Z, XZ: [0, -1, 0], YZ: AXES.X }

function primitive({ id, shape, size: [x, y, z] = [], radius, topRadius, height }) {
  if (shape === 'block') return prism(id, WORLD, rectangle([-x / 2, -y / 2], [x / 2, y / 2]), [0, z])
  if (shape === 'wedge')
    return prism(id, frameAt([0, 0, 0], DATUMS.XZ), polygon([-x / 2, 0], [x / 2, 0], [-x / 2, z]), [-y / 2, y / 2])
  if (shape === 'sphere') return revolution(id, WORLD, [{ at: [0, -radius], via: [radius, 0] }, { at: [0, radius] }])
  return revolution(id, WORLD, polygon([0, 0], [radius, 0], [topRadius ?? radius, height], [0, height]))
}

export function sketchFrame(stock, { face, plane, offset }) {
  if (!face) return frameAt(scale(DATUMS[plane], offset), DATUMS[plane])
  return frameAt(footOn(pieceFor(stock, face).face.surface, [0, 0, 0]), face.normal)
}

/** How far a solid reaches along a frame's normal. The mesh is exact only where that is to a corner on the grid. */
function extentOf(stock, { origin, w }) {
  // Booleans on meshes leave slivers where a corner was cut away.
  const real = trianglesOf(stock).filter(({ centre, normal }) => isIn(stock, add(centre, normal, -0.01)))
  const heights = real.flatMap(({ corners }) => corners.map((p) => dot(minus(p, origin), w)))
  return [Math.min, Math.max].map((most) => {
    const height = heights.reduce((a, b) => most(a, b))
    sure(Math.abs(height - Math.round(4 * height) / 4) < 3e-5, 'the part ends on a curve')
    return Math.round(4 * height) / 4
  })
}

function extrusion(stock, feature) {
  const { mode, extent, depth, secondDepth = 0, reverse, face } = feature
  const frame = sketchFrame(stock, feature)
  const cuts = mode === 'subtract'
  const way = (cuts ? -1 : 1) * (reverse ? -1 : 1)
  let heights =
    extent === 'symmetric' ? [-depth / 2, depth / 2] : [0 - way * secondDepth, way * depth].sort((a, b) => a - b)
  if (extent === 'next') heights = heightsToNext(stock, feature, frame, way)
  else if (extent === 'through' && cuts) heights = [-FAR, face ? 0 : FAR]
  else if (extent === 'through') {
    const [low, high] = extentOf(stock, frame)
    heights = [face ? 0 : low, high]
    sure(low <= 0 && high >= 0 && heights[1] > heights[0], 'a boss through all starts outside the part')
  }
  return {
    solid: extruded(feature, frame, heights),
    cuts,
    isFitted: extent === 'next',
    flush: extent === 'through' && !cuts && { frame, heights },
  }
}

const turning = (stock, feature) => ({
  solid: revolved(feature, sketchFrame(stock, feature)),
  cuts: feature.mode === 'subtract',
})

function hole(stock, { id, face, style, diameter, depth = FAR, headDiameter, headDepth }) {
  const mouth = footOn(pieceFor(stock, face).face.surface, face.point)
  const [radius, head] = [diameter / 2, headDiameter / 2]
  const sunk = { plain: 0, counterbore: headDepth, countersink: head - radius }[style]
  sure(sunk < depth && (style === 'plain' || head > radius), 'the head does not fit the hole')
  const ledge = style === 'counterbore' ? [[head, -sunk]] : []
  const top = style === 'plain' ? [] : [...ledge, [head, 0]]
  const outline = polygon([0, 0], [0, -depth], [radius, -depth], [radius, -sunk], ...top)
  return { solid: revolution(id, frameAt(mouth, face.normal), outline), cuts: true }
}

function motionsOf({ type, along, about, plane, count, spacing, angle, offset }) {
  const mapped = (origin, turn) => ({ origin, u: turn(AXES.X), v: turn(AXES.Y), w: turn(AXES.Z) })
  if (type === 'mirror') {
    const normal = DATUMS[plane]
    return [mapped(scale(normal, 2 * offset), (way) => add(way, normal, -2 * dot(way, normal)))]
  }
  return range(count - 1).map((index) => {
    if (type === 'linear-pattern') return { ...WORLD, origin: scale(AXES[along], (index + 1) * spacing) }
    const turn = ((index + 1) * angle * Math.PI) / 180 / (angle === 360 ? count : count - 1)
    const [axis, cos] = [AXES[about], Math.cos(turn)]
    return mapped([0, 0, 0], (way) =>
      add(add(scale(way, cos), cross(axis, way), Math.sin(turn)), axis, dot(axis, way) * (1 - cos)),
    )
  })
}

const combined = (stock, solids, cuts) => (cuts ? subtract(stock, unite(solids)) : unite([stock, ...solids]))

function repeated({ solid: stock, tools }, feature) {
  const sources = feature.features.length > 0 ? feature.features.map((id) => tools[id]) : [{ solid: stock }]
  const motions = motionsOf(feature)
  return sources.reduce((before, { solid, cuts, flush, isFitted }) => {
    sure(!isFitted, 'a copy that runs up to the next face may be longer')
    for (const motion of flush ? motions : []) {
      const origin = lift(motion, flush.frame.origin, flush.frame.origin[2])
      const w = minus(lift(motion, flush.frame.w, flush.frame.w[2]), motion.origin)
      sure(
        distance(extentOf(before, { origin, w }), flush.heights) < 1e-9,
        'a copy of a boss through all may be longer',
      )
    }
    return combined(
      before,
      motions.map((motion, index) => moved(`${feature.id}.${index}`, solid, motion)),
      cuts,
    )
  }, stock)
}

function edgesRound(stock, { face, has }) {
  const isOn = (edge, point) => edge.faces.includes(face) && has(point)
  sure(!oddEdgesOf(stock).some((edge) => isOn(edge, edge.point)), 'a face has a free curve for an edge')
  return edgesOf(stock).filter((edge) => edge.kind !== 'smooth' && isOn(edge, pointOn(edge.curve, edge.middle)))
}

const TOOLS = { extrude: extrusion, revolve: turning, hole }

export function applied(state, feature) {
  const { solid: stock, tools } = state
  const { id, type, faces = [], edges = [] } = feature
  if (type === 'add') return { solid: primitive(feature), tools: {} }
  if (type in TOOLS) {
    const tool = TOOLS[type](stock, feature)
    return { solid: stock ? combined(stock, [tool.solid], tool.cuts) : tool.solid, tools: { ...tools, [id]: tool } }
  }
  const pieces = faces.map((face) => pieceFor(stock, face))
  if (type === 'shell') return { solid: shelled(stock, feature, pieces), tools }
  if (type !== 'fillet' && type !== 'chamfer') return { solid: repeated(state, feature), tools }
  const picked = [...edges.map((edge) => edgeFor(stock, edge)), ...pieces.flatMap((piece) => edgesRound(stock, piece))]
  return { solid: blended(stock, feature, picked), tools }
}
