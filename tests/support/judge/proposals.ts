import { pointOn } from './curve.ts'
import { DIRECT_PROPOSALS } from './direct-proposals.ts'
import { sure } from './doubt.ts'
import { edgesOf, endsOf, isSharp, middleOf } from './edges.ts'
import { flatFacesOf } from './faces.ts'
import { helix, rib, roundSpot } from './fitted-proposals.ts'
import { chance, landmarksOf, pickFrom, place, size, snap, someFace, somePlane, tidy } from './picking.ts'
import { DATUMS, planeOf } from './planes.ts'
import { edgeReference, faceReference, isMadeBy } from './reference.ts'
import { regionsFor } from './region-picks.ts'
import { footOn } from './surface.ts'
import {
  add,
  areParallel,
  boxOf,
  cornersOf,
  cross,
  distance,
  dot,
  flatten,
  frameAt,
  grown,
  lift,
  mean,
  minus,
  range,
} from './vector.ts'

/**
 * Random features for a solid. Sizes lie on a half-millimetre grid, and are often taken from what is there already,
 * so that faces come out flush or tangent, and blends and walls just meet.
 */

export function base(dice) {
  const [length, width, height, radius] = [size(dice, 20, 50), size(dice, 8, 36), size(dice, 5, 26), size(dice, 6, 20)]
  const shape = dice.pick(['block', 'block', 'block', 'block', 'cylinder', 'cylinder', 'cone', 'wedge', 'slot', 'bent'])
  const primitive = { id: 'p', type: 'add', shape }
  if (chance(dice, 0.02)) return { ...primitive, shape: 'sphere', radius }
  if (shape === 'block' || shape === 'wedge') return { ...primitive, size: [length, width, height] }
  if (shape === 'cylinder') return { ...primitive, radius, height }
  if (shape === 'cone') return { ...primitive, radius, topRadius: size(dice, 2, radius - 1), height }
  const [x, y, leg] = [snap(length / 2), snap(width / 2 + 4), size(dice, 3, 7)]
  const bent = [
    [-x, -y],
    [x, -y],
    [x, leg - y],
    [leg - x, leg - y],
    [leg - x, y],
    [-x, y],
    [-x, -y],
  ]
  const figure =
    shape === 'slot'
      ? {
          shape,
          points: [
            [-x / 2, 0],
            [x / 2, 0],
            [0, y],
          ],
        }
      : { shape: 'line', points: bent }
  return { id: 'base', type: 'extrude', plane: 'XY', offset: 0, figure, mode: 'union', extent: 'depth', depth: height }
}

const spread = (frame, points) => boxOf(points.map((point) => [...flatten(frame, point), 0]))

function figureIn(dice, marks, box) {
  const shape = dice.pick(['rectangle', 'rectangle', 'rib', 'circle', 'circle', 'slot', 'line'])
  const half = [0, 1].map((k) => size(dice, 1.5, Math.max(2, (box.max[k] - box.min[k]) / 3)))
  if (shape === 'rib') {
    const k = dice.pick([0, 1])
    half[k] = dice.pick([0.5, 1, 1.5, 2])
    if (chance(dice, 0.5)) half[1 - k] = snap(box.max[1 - k] - box.min[1 - k]) / 2 || 1
  }
  if (shape === 'circle') {
    const alike = marks.rounds.length > 0 && chance(dice, 0.2)
    half.fill(alike ? dice.pick(marks.rounds).radius : Math.min(...half))
  }
  if (shape === 'slot') half[0] = half[1] + size(dice, 1, 6)
  const centre = place(dice, marks, box, half)
  const [x, y] = half
  const points = {
    circle: [
      [0, 0],
      [x, 0],
    ],
    slot: [
      [y - x, 0],
      [x - y, 0],
      [0, y],
    ],
    line: [
      [-x, -y],
      [x, -y],
      [snap(x / 2), y],
      [-x / 2, y],
      [-x, -y],
    ],
  }[shape] ?? [
    [-x, -y],
    [x, y],
  ]
  return { shape: shape === 'rib' ? 'rectangle' : shape, points: points.map((point) => tidy(add(centre, point))) }
}

function depthFor(dice, { levels }, way, most) {
  const flush = levels[2].map((level) => level * way).filter((depth) => depth > 0.4)
  return flush.length > 0 && chance(dice, 0.2) ? tidy([dice.pick(flush)])[0] : size(dice, 1, most)
}

const isSquare = ({ surface }) => surface.axis.some((value) => Math.abs(value) > 1 - 1e-12)

function extrude(dice, { solid }, mode, datum?) {
  const picked = !datum && chance(dice, 0.7) && flatFacesOf(solid).some(isSquare) && someFace(dice, solid, isSquare)
  const plane = dice.pick(Object.keys(DATUMS))
  const reach = cornersOf(solid.mesh.boundingBox())
  const offset = snap(dot(mean(dice.pick(reach), dice.pick(reach)), DATUMS[plane]))
  const on = picked ? { face: picked.reference } : (datum ?? { plane, offset })
  const frame = planeOf(solid, on)
  const marks = landmarksOf(solid, frame)
  const box = spread(frame, picked ? picked.piece.triangles.flatMap(({ corners }) => corners) : reach)
  const cuts = mode === 'subtract'
  const through = chance(dice, cuts ? 0.35 : picked ? 0.03 : 0.3)
  const extent = through ? 'through' : !picked && chance(dice, 0.3) ? 'symmetric' : 'depth'
  const depth = through ? undefined : depthFor(dice, marks, cuts ? -1 : 1, picked ? 12 : 24)
  const secondDepth = extent === 'depth' && chance(dice, 0.15) ? size(dice, 1, 8) : undefined
  return { type: 'extrude', ...on, figure: figureIn(dice, marks, box), mode, extent, depth, secondDepth }
}

const anyExtrude = (dice, state) => extrude(dice, state, dice.pick(['union', 'subtract']))

function taper(dice, state) {
  const feature = anyExtrude(dice, state)
  sure(feature.extent !== 'through' && feature.figure.shape !== 'slot', 'it is not one that the judge can taper')
  return { ...feature, taper: dice.pick([1, 3, 5, 10, 20, -2, -10]) }
}

const thin = (dice, state) => ({
  ...anyExtrude(dice, state),
  thin: dice.pick(['inside', 'outside', 'both']),
  wall: size(dice, 0.5, 2),
})

function regions(dice, state) {
  const feature = anyExtrude(dice, state)
  const near = boxOf(feature.figure.points.map((point) => [...point, 0]))
  const marks = { levels: [0, 1].map((k) => [near.min[k], near.max[k]]), rounds: [] }
  const overlap = figureIn(dice, marks, grown(near, 4))
  const both = { ...feature, overlap, takes: dice.pick(['both', 'first', 'first', 'whole', 'either']) }
  return { ...both, regions: regionsFor(both) }
}

/** From a plane that is clear of the part, or else a cut from a face. */
function next(dice, state) {
  const { depth: _, secondDepth: __, ...feature } = anyExtrude(dice, state)
  if (feature.face) return { ...feature, mode: 'subtract', extent: 'next' }
  const side = dice.pick([1, -1])
  const heights = cornersOf(state.solid.mesh.boundingBox()).map((corner) => side * dot(corner, DATUMS[feature.plane]))
  const offset = side * (snap(Math.max(...heights)) + size(dice, 1, 6))
  return { ...feature, offset, extent: 'next', reverse: (feature.mode === 'union') === side > 0 }
}

function revolve(dice, { solid }) {
  const on = { plane: dice.pick(Object.keys(DATUMS)), offset: dice.pick([0, 0, 2, -3]) }
  const frame = planeOf(solid, on)
  const figure = figureIn(dice, landmarksOf(solid, frame), spread(frame, cornersOf(solid.mesh.boundingBox())))
  sure(figure.shape === 'rectangle' || figure.shape === 'line', 'it is not one that the judge can revolve')
  return {
    type: 'revolve',
    ...on,
    figure,
    mode: dice.pick(['union', 'subtract']),
    axis: dice.pick(['x', 'y']),
    angle: dice.pick([30, 90, 180, 250, 360]) * dice.pick([1, -1]),
    extent: dice.pick(['angle', 'symmetric']),
  }
}

function flatSpot(dice, solid, diameter) {
  const { piece, reference } = someFace(dice, solid)
  const frame = frameAt(footOn(piece.face.surface, [0, 0, 0]), reference.normal)
  const marks = landmarksOf(solid, frame)
  const box = spread(
    frame,
    piece.triangles.flatMap(({ corners }) => corners),
  )
  const at = place(dice, marks, box, [diameter / 2, diameter / 2])
  const isOn = (turn) => piece.has(lift(frame, add(at, [Math.cos(turn), Math.sin(turn)], 0.2)))
  sure(range(7).every(isOn), 'the hole is off its face')
  return { face: faceReference(piece, tidy(lift(frame, at))), depth: depthFor(dice, marks, -1, 14) }
}

function hole(dice, { solid }, isRadial = false) {
  const diameter = size(dice, 2, isRadial ? 6 : 9)
  const { face, depth } = isRadial
    ? { face: roundSpot(dice, solid), depth: size(dice, 1, 14) }
    : flatSpot(dice, solid, diameter)
  const isBlind = chance(dice, 0.5)
  const style = dice.pick(['plain', 'plain', 'plain', 'counterbore', 'countersink'])
  return {
    type: 'hole',
    face,
    style,
    diameter,
    depth: isBlind ? depth : undefined,
    pointAngle: isBlind ? dice.pick([undefined, 118, 90]) : undefined,
    headAngle: style === 'countersink' ? dice.pick([undefined, 82, 120]) : undefined,
    headDiameter: style === 'plain' ? undefined : diameter + size(dice, 1, 5),
    headDepth: style === 'counterbore' ? size(dice, 1, 4) : undefined,
  }
}

const sizesIn = (features) =>
  features.flatMap(({ type, size, thickness }) => (type === 'add' ? [] : (size ?? thickness ?? [])))

const isLong = (edge) => isSharp(edge) && edge.to - edge.from > 0.9

function blend(dice, { solid }, type, features) {
  const sharp = edgesOf(solid).filter(isLong)
  const sorts = [() => true, () => true, ({ kind }) => kind === 'concave', ({ curve }) => curve.radius > 0]
  const sort = dice.pick(sorts.filter((each) => sharp.some(each)))
  const first = pickFrom(dice, sharp.filter(sort ?? sorts[0]))
  const meets = (edge) =>
    endsOf(edge).some((a) => endsOf(first).some((b) => b.sign > 0 && distance(a.point, b.point) < 1e-6))
  const isBeside = (edge) => edge.faces.some((face) => first.faces.includes(face))
  const isParallel = (edge) => edge.kind === first.kind && areParallel(edge.curve.w, first.curve.w)
  const opposite = sharp.filter((edge) => edge !== first && isBeside(edge) && isParallel(edge))
  const facing = dice.pick(opposite)
  const choice = dice.pick([
    'one',
    'one',
    'one',
    'pair',
    'corner',
    'facing',
    'parallel',
    'any',
    'face',
    'face',
    'faces',
  ])
  const more = {
    pair: sharp.filter((edge) => edge !== first && meets(edge)).slice(0, 1),
    corner: sharp.filter(meets),
    facing: facing ? [facing] : [],
    parallel: sharp.filter(isParallel).slice(0, 8),
    any: [dice.pick(sharp), dice.pick(sharp)],
  }[choice]
  const faces = range({ face: 1, faces: dice.pick([2, 3, 6]) }[choice] ?? 0).map(() => someFace(dice, solid).reference)
  const picked = faces.length > 0 ? [] : [...new Set([first, ...(more ?? [])])]
  const edges = picked.map((edge) => edgeReference(solid, edge, pickedPoint(edge)))
  let amount = dice.pick([0.5, 1, 1, 1.5, 2, 2, 3, 4, 5, 8, ...sizesIn(features)])
  // Half the width of the face between two edges gives a full round, and more makes the blends overlap.
  if (choice === 'facing' && facing && chance(dice, 0.7))
    amount = tidy([gapBetween(first, facing) * dice.pick([0.5, 0.5, 0.6])])[0]
  sure(amount >= 0.25, 'the blend is too small')
  // An arc may be two edges to a kernel, on each side of a seam, so only lines are left unfollowed.
  const stopsShort = picked.length > 0 && picked.every(({ curve }) => !curve.radius) && chance(dice, 0.15)
  return { type, edges, faces, size: amount, follow: stopsShort ? false : undefined }
}

/** One edge, or all those of one face, so that there is no doubt which face has which distance. */
function unequal(dice, { solid }, edges = edgesOf(solid).filter(isLong), odds = 0.4) {
  const edge = pickFrom(dice, edges)
  const picks = chance(dice, odds)
    ? { faces: [someFace(dice, solid).reference] }
    : { edges: [edgeReference(solid, edge, pickedPoint(edge))] }
  const [first, second] = [size(dice, 0.5, 2), size(dice, 1, 4)]
  return { type: 'chamfer', ...picks, size: first, second, flip: chance(dice, 0.4) || undefined }
}

/** A small blend on the edges of the last feature, for a pattern to take along. */
function finish(dice, state) {
  const { solid, features } = state
  const isOwn = ({ surface }) => isMadeBy(features.at(-1).id, surface.name)
  const own = edgesOf(solid).filter((edge) => isLong(edge) && edge.faces.some(isOwn))
  if (chance(dice, 0.25)) return unequal(dice, state, own, 0)
  const picked = [...new Set(range(dice.pick([1, 1, 2, 3])).map(() => pickFrom(dice, own)))]
  const edges = picked.map((edge) => edgeReference(solid, edge, pickedPoint(edge)))
  return { type: dice.pick(['fillet', 'fillet', 'chamfer']), edges, size: size(dice, 0.5, 1.5) }
}

const pickedPoint = ({ curve, from, to }) => tidy(pointOn(curve, from + 0.41 * (to - from)))

function gapBetween(a, b) {
  const apart = minus(middleOf(b), middleOf(a))
  if (!a.curve.radius) return Math.hypot(...cross(apart, a.curve.w))
  return Math.hypot(a.curve.radius - b.curve.radius, dot(apart, a.curve.w))
}

function shell(dice, { solid }, features) {
  const picks = range(dice.pick([1, 1, 1, 2])).map(() => someFace(dice, solid))
  const faces = picks.filter(({ piece }, i) => i === 0 || piece !== picks[0].piece).map(({ reference }) => reference)
  const thickness = dice.pick([0.5, 1, 1, 1.5, 2, 2, 3, 4, ...sizesIn(features).filter((each) => each < 5)])
  return { type: 'shell', faces, thickness, outwards: chance(dice, 0.2) || undefined }
}

function pattern(dice, { solid, tools }, type) {
  const own = Object.keys(tools).filter((id) => id !== 'base')
  sure(own.length > 0 || chance(dice, 0.3), 'there is nothing to repeat')
  const whole = own.length === 0 || chance(dice, type === 'mirror' ? 0.4 : 0.1)
  const features = whole ? [] : own.filter((_, i) => i === own.length - 1 || chance(dice, 0.25))
  const axis = dice.pick([0, 1, 2])
  const { min, max } = (whole ? solid : tools[features[0]].solid).mesh.boundingBox()
  const count = whole ? 2 : dice.pick([2, 3, 3, 4, 6])
  if (type === 'circular-pattern')
    return { type, features, about: dice.pick(['Z', 'Z', 'Z', 'X', 'Y']), count, angle: dice.pick([360, 360, 180, 90]) }
  if (type === 'linear-pattern') {
    const width = snap(max[axis] - min[axis])
    const spacing = width > 0 && width < 60 && chance(dice, 0.3) ? width : size(dice, 3, 14)
    return { type, features, along: 'XYZ'[axis], count: Math.min(count, 4), spacing: spacing * dice.pick([1, -1]) }
  }
  const plane = dice.pick(Object.keys(DATUMS))
  const flush = landmarksOf(solid, frameAt([0, 0, 0], DATUMS[plane])).levels[2]
  return { type, features, plane, offset: tidy([dice.pick(whole ? [...flush, ...flush, 0, 2] : [0, 0, 0, 2, -3])])[0] }
}

function grid(dice, state) {
  const row = pattern(dice, state, 'linear-pattern')
  const secondAlong = dice.pick(['X', 'Y', 'Z'].filter((axis) => axis !== row.along))
  const secondSpacing = size(dice, 3, 12) * dice.pick([1, -1])
  return { ...row, count: Math.min(row.count, 3), secondAlong, secondCount: 2, secondSpacing }
}

/** A pattern or a mirror that takes the last blend along, by its name or as one of the finishes. */
function finishes(dice, state) {
  const last = sure(Object.keys(state.blends).at(-1), 'there is no blend to repeat')
  const kind = dice.pick(['linear-pattern', 'circular-pattern', 'mirror', 'grid'])
  const feature = kind === 'grid' ? grid(dice, state) : pattern(dice, state, kind)
  if (feature.features.length > 0 && chance(dice, 0.5)) return { ...feature, finishes: true }
  return { ...feature, features: [...feature.features, last] }
}

function datumMirror(dice, state) {
  const { type, features } = pattern(dice, state, 'mirror')
  return { type, features, ...somePlane(dice, state.solid, 1) }
}

export const PROPOSALS = {
  ...DIRECT_PROPOSALS,
  'datum sketch': (dice, state) =>
    extrude(dice, state, dice.pick(['union', 'subtract']), somePlane(dice, state.solid, 1)),
  'datum mirror': datumMirror,
  'radial hole': (dice, state) => hole(dice, state, true),
  unequal: (dice, state) => unequal(dice, state),
  finish,
  finishes,
  grid,
  rib,
  helix,
  boss: (dice, state) => extrude(dice, state, 'union'),
  cut: (dice, state) => extrude(dice, state, 'subtract'),
  taper,
  thin,
  regions,
  next,
  revolve,
  hole: (dice, state) => hole(dice, state),
  fillet: (dice, state, features) => blend(dice, state, 'fillet', features),
  chamfer: (dice, state, features) => blend(dice, state, 'chamfer', features),
  shell,
  pattern: (dice, state) => pattern(dice, state, dice.pick(['linear-pattern', 'circular-pattern'])),
  mirror: (dice, state) => pattern(dice, state, 'mirror'),
}
