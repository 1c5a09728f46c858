import type { Body } from '../../geometry/body.ts'
import { type Geometry, spanAlong } from '../../geometry/element.ts'
import { frameOn, lift, polar, type Vec2 } from '../../geometry/planar.ts'
import type { Pose } from '../../geometry/pose.ts'
import { frameOf } from '../../geometry/pose-matrix.ts'
import { rotate } from '../../geometry/rotation.ts'
import { FULL_TURN, type Range, type Sign } from '../../geometry/scalar.ts'
import { areaWithin, reversed } from '../../geometry/stroke.ts'
import { across, canonical, scale } from '../../geometry/vector.ts'
import { solidMeshOf } from '../../kernel/checks/solid-mesh.ts'
import { type FeatureOf, tagOf } from '../../model/feature.ts'
import type { Profile, Solid } from '../../model/operation.ts'
import { MOST_TURNS } from '../../model/operations/combine.ts'
import { Refusal } from '../../model/refusal.ts'
import { idSchema, vectorSchema } from '../../model/schemas.ts'
import { formatNumber } from '../../model/wording.ts'
import { pickedIn } from '../context.ts'
import type { Definition } from '../definition.ts'
import { pick } from '../input.ts'
import { lengthIn, valueWithin } from '../values.ts'
import { threadFor } from './metric-threads.ts'
import { handedness, reversal } from './options.ts'

type Thread = FeatureOf<'thread'>

/** ISO 68-1: flanks at 30°, and a depth of 5/8 of the sharp triangle's height. Lengths are in pitches. */
const SLOPE = Math.tan(Math.PI / 6)
const DEPTH = (5 / 8) * (Math.sqrt(3) / 2)
/** How far the cutters stand out of the face, so that none of their own faces lies in it. */
const PROUD = 0.05
/** How far a thread may run on past its face, through a chamfer. */
const RUN_OUT = 2
/** The share of a turn at which the groove starts, which keeps its seams off the part's. */
const SKEW = 0.137

/** A thread's radii, in a frame whose Z is its axis. `air` is 1 if the material is within, and −1 in a hole. */
interface Form {
  readonly frame: Pose
  readonly pitch: number
  readonly air: Sign
  readonly face: number
  readonly crest: number
  readonly root: number
}

/** The frame depends only on the axis, so a screw and a nut that are made in the same place are in mesh. */
function formOf(feature: Thread, face: Geometry): Form {
  const { diameter, pitch } = threadFor(face, feature.values.pitch ? lengthIn(feature, 'pitch') : 0)
  const direction = canonical(face.direction)
  const frame = { ...frameOn(face.origin, direction), position: across(face.origin, direction) }
  const air = face.hollow ? -1 : 1
  const major = diameter / 2 - air * valueWithin(feature, 'clearance', 0, pitch / 2)
  const minor = major - DEPTH * pitch
  if (minor < pitch / 4) throw new Refusal(`A pitch of ${pitch} mm is too coarse for this diameter.`)
  const [crest, root] = face.hollow ? [minor, major] : [major, minor]
  return { frame, pitch, air, face: face.radius, crest, root }
}

/** How far the groove goes on past an end of its face to come out of the part. It is 0 at a shoulder or a floor. */
function runOut({ frame, pitch, air, face, root }: Form, { mesh }: Body, height: number, way: Sign): number {
  const direction = rotate(frame.rotation, [0, 0, way])
  const back = pitch / 100
  const distancesAt = (radius: number, isEntry: boolean) =>
    [0.3, 1.9, 3.5, 5.1].map((angle) => {
      const hits = solidMeshOf(mesh).hitsAlong(
        lift(frame, polar([0, 0], radius, angle), height - way * back),
        direction,
      )
      const first = hits.find(({ enters }) => enters === isEntry)
      return first ? first.distance - back : isEntry ? Infinity : 0
    })
  const exit = Math.min(RUN_OUT * pitch, Math.max(0, ...distancesAt(root, false)))
  const shoulder = Math.min(...distancesAt(face + air * (PROUD * pitch + 2 * mesh.deflection), true))
  return shoulder <= exit + back ? 0 : Math.min(exit + pitch / 4, (exit + shoulder) / 2)
}

/** A polygon of radii and heights, `turn` round the axis. Each corner has the id of the side that starts there. */
function sectionOf({ frame }: Form, turn: number, corners: readonly (readonly [string, Vec2])[]): Profile {
  const strokes = corners.map(([id, from], i) => ({ id, from, to: corners[(i + 1) % corners.length]![1] }))
  const out = rotate(frame.rotation, [...polar([0, 0], 1, turn * FULL_TURN), 0])
  return {
    frame: frameOf(frame.position, out, rotate(frame.rotation, [0, 0, 1])),
    regions: [[areaWithin(strokes) > 0 ? strokes : reversed(strokes)]],
  }
}

/** What is cut away: a skin, where the crests lie below the face, and then the groove. */
function cuttersOf(form: Form, hand: Sign, [low, high]: Range): Solid[] {
  const { frame, pitch, air, face, crest, root } = form
  const axis = { origin: frame.position, direction: rotate(frame.rotation, [0, 0, 1]) }
  const [over, mouth] = [face, crest].map((radius) => radius + air * PROUD * pitch) as [number, number]
  const skin = sectionOf(form, 0, [
    ['skin-start', [crest, low]],
    ['skin', [over, low]],
    ['skin-end', [over, high]],
    ['crest', [crest, high]],
  ])
  // A nut's groove is where the screw's ridge is, half a pitch from the screw's groove.
  const phase = SKEW + (air > 0 ? 0.5 : 0)
  const start = (Math.floor(low / pitch - phase - 0.5) + phase) * pitch
  const narrow = air > 0 ? pitch / 8 : pitch / 16
  const wide = narrow + SLOPE * Math.abs(mouth - root)
  const groove = sectionOf(form, hand * SKEW, [
    ['lower-flank', [root, start - narrow]],
    ['mouth', [mouth, start - wide]],
    ['upper-flank', [mouth, start + wide]],
    ['root', [root, start + narrow]],
  ])
  const turns = hand * Math.ceil((high - start) / pitch + 0.5)
  return [
    ...(air * (face - crest) > 1e-3 ? [{ type: 'revolution', profile: skin, axis, angle: FULL_TURN } as const] : []),
    { type: 'helix', profile: groove, axis, pitch, turns, between: [low, high] },
  ]
}

const aRoundFace = pick({
  script: { part: idSchema, face: vectorSchema },
  read: async ({ face }, find) => ({ field: await find.element('face', face) }),
  ask: async (designer) => ({
    field: await designer.element('Pick a shaft or a hole to thread', {
      accepts: ({ type }) => type === 'cylinder',
      inPieces: true,
    }),
  }),
})

/** It is only ever cut, so it keeps chamfers, flats and cross holes. `clearance` moves it into the material, radially. */
export const thread = {
  label: 'Thread',
  icon: { path: 'M8 3v18M16 3v18M6 8l12-3M6 13l12-3M6 18l12-3' },
  hint: 'Cut a real metric thread on a shaft or in a hole, for printing.',
  inputs: { face: aRoundFace, hand: handedness, reverse: reversal('Start from the other end.') },
  values: {
    pitch: { measure: 'length', initial: 0, label: 'Pitch (0: coarse)' },
    length: { measure: 'length', initial: 0, label: 'Length (0: all)' },
    clearance: { measure: 'length', initial: 0.1 },
  },
  plan(feature, context) {
    const face = pickedIn(context, feature.face)
    if (face.type !== 'cylinder') throw new Refusal(`A thread needs a shaft or a hole, not this ${face.type}.`)
    const form = formOf(feature, face)
    const { frame, pitch } = form
    const length = feature.values.length ? lengthIn(feature, 'length') : face.length
    if (length > face.length + 1e-4)
      throw new Refusal(`The face is only ${formatNumber(face.length)} mm long, and the thread ${length} mm.`)
    if (length > MOST_TURNS * pitch)
      throw new Refusal(
        `A thread has at most ${MOST_TURNS} turns. Give it a length of ${formatNumber(MOST_TURNS * pitch)} mm or less.`,
      )
    const direction = rotate(frame.rotation, [0, 0, 1])
    const [bottom, top] = spanAlong(face, { origin: frame.position, direction })
    const [below, above] = [runOut(form, context.stock, bottom, -1), runOut(form, context.stock, top, 1)]
    const isFromTop = (above > 0 || below === 0) !== Boolean(feature.reverse)
    const end = isFromTop ? top - length : bottom + length
    const whole: Range = [bottom - below, top + above]
    const heights: Range = length > face.length - 1e-4 ? whole : isFromTop ? [end, whole[1]] : [whole[0], end]
    const handle = {
      field: 'length',
      origin: lift(frame, [face.radius, 0], end),
      direction: scale(direction, isFromTop ? -1 : 1),
    }
    return {
      operations: cuttersOf(form, feature.hand === 'left' ? -1 : 1, heights).map((solid) => ({
        type: 'combine',
        mode: 'subtract',
        solid,
        copies: [{ name: tagOf(feature) }],
      })),
      handles: feature.values.length ? [handle] : [],
    }
  },
} satisfies Definition<Thread>
