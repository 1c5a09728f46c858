import { blended } from './blend.ts'
import { faceMoved, healed, resized, split } from './direct.ts'
import { sure } from './doubt.ts'
import { extentOf, extruded, heightsToNext, revolved } from './extrusion.ts'
import { helix } from './helix.ts'
import { hole } from './hole.ts'
import { enlarging, reflecting } from './motion.ts'
import { polygon, rectangle } from './outline.ts'
import { picksOf } from './picked-edges.ts'
import { DATUMS, planeOf } from './planes.ts'
import { pieceFor } from './reference.ts'
import { carried, recordOf, repeated } from './repeat.ts'
import { rib } from './rib.ts'
import { shelled } from './shell.ts'
import { combined, FAR, prism, revolution } from './solid.ts'
import { AXES, frameAt } from './vector.ts'

/**
 * What each feature means. A state is the `solid` so far, its `features`, and the `tools` and `blends` that a pattern
 * can repeat.
 */

const WORLD = frameAt([0, 0, 0], AXES.Z)

function primitive({ id, shape, size: [x, y, z] = [], radius, topRadius, height }) {
  if (shape === 'block') return prism(id, WORLD, rectangle([-x / 2, -y / 2], [x / 2, y / 2]), [0, z])
  if (shape === 'wedge')
    return prism(id, frameAt([0, 0, 0], DATUMS.XZ), polygon([-x / 2, 0], [x / 2, 0], [-x / 2, z]), [-y / 2, y / 2])
  if (shape === 'sphere') return revolution(id, WORLD, [{ at: [0, -radius], via: [radius, 0] }, { at: [0, radius] }])
  return revolution(id, WORLD, polygon([0, 0], [radius, 0], [topRadius ?? radius, height], [0, height]))
}

function extrusion(stock, feature) {
  const { mode, extent, depth, secondDepth = 0, reverse, face } = feature
  const frame = planeOf(stock, feature)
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
  solid: revolved(feature, planeOf(stock, feature)),
  cuts: feature.mode === 'subtract',
})

const adding =
  (toolOf) =>
  ({ solid: stock, tools }, feature) => {
    const tool = toolOf(stock, feature)
    const solid = stock ? combined(stock, [tool.solid], tool.cuts, tool.approach ? [tool.approach] : []) : tool.solid
    return { solid, tools: { ...tools, [feature.id]: tool } }
  }

function blending({ solid: stock, blends }, feature) {
  const picks = picksOf(stock, feature)
  return {
    solid: blended(stock, feature, picks),
    blends: { ...blends, [feature.id]: { ...feature, records: picks.map(recordOf) } },
  }
}

const giving = (solidOf) => (state, feature) => ({ solid: solidOf(state, feature) })

const CHANGES = {
  add: (_, feature) => ({ solid: primitive(feature) }),
  extrude: adding(extrusion),
  revolve: adding(turning),
  hole: adding(hole),
  rib: adding(rib),
  helix: adding(helix),
  fillet: blending,
  chamfer: blending,
  shell: giving(({ solid }, feature) =>
    shelled(
      solid,
      feature,
      feature.faces.map((face) => pieceFor(solid, face)),
    ),
  ),
  'linear-pattern': giving(repeated),
  'circular-pattern': giving(repeated),
  mirror: giving(repeated),
  split: giving(split),
  'move-face': giving(faceMoved),
  diameter: giving(resized),
  'remove-faces': giving(healed),
  scale: (state, { percent }) => carried(state, enlarging(percent / 100)),
  reflect: (state, feature) => carried(state, reflecting(planeOf(state.solid, feature))),
}

export function applied(before, feature) {
  const state = { tools: {}, blends: {}, features: [], ...before }
  const again = (id, other) => {
    if (id !== feature.id) return applied(before.again(id, other), feature)
    return other ? applied(before, other) : before
  }
  return { ...state, ...CHANGES[feature.type](state, feature), features: [...state.features, feature], again }
}
