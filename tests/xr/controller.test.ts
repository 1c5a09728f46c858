import { Matrix4, Vector3 } from 'three'
import { expect, test } from 'vitest'
import { Controller } from '../../src/xr/controller.ts'
import { Selects } from '../../src/xr/selects.ts'
import { near } from '../support/matchers.ts'

const padOf = (buttons: number, axes: number) => ({
  buttons: Array.from({ length: buttons }, () => ({ pressed: false })),
  axes: Array.from({ length: axes }, () => 0),
})
/** Each space is its own name. */
const JOINTS = { get: (name: string) => name }
const HAND = { profiles: ['generic-hand-select', 'generic-hand'], hand: JOINTS, gamepad: padOf(1, 0) }
const TOUCH = { profiles: ['oculus-touch'], gamepad: padOf(7, 4) }

/** A session with one source, whose spaces are wherever each frame is told that they are. */
function sessionWith(traits) {
  const source = {
    handedness: 'right',
    targetRayMode: 'tracked-pointer',
    targetRaySpace: 'ray',
    gripSpace: 'grip',
    ...traits,
  }
  const session = Object.assign(new EventTarget(), { inputSources: [source] })
  const selects = new Selects()
  const controller = new Controller('right', selects)
  selects.listen(session, () => 'room')
  const frameOf = (places) => {
    const getPose = (space: string) => {
      if (!places[space]) return null
      const position = new Vector3(...places[space])
      return { transform: { position, matrix: new Matrix4().setPosition(position).elements } }
    }
    return { session, getPose, getJointPose: getPose }
  }
  return {
    tell: (...types: string[]) => {
      const frame = frameOf({ ray: [0, 0, 0], grip: [0, 0, 0] })
      for (const type of types) session.dispatchEvent(Object.assign(new Event(type), { inputSource: source, frame }))
    },
    read: (places = { ray: [0, 0, 0] }) => {
      controller.read(frameOf(places), 'room', 'main', 11)
      return controller
    },
  }
}

/** A hand with its wrist at `x`, and its fingertips 10 cm ahead. */
const handAt = (x: number, gap = 0) => ({
  ray: [x, 0, -0.08],
  grip: [x, 0, -0.05],
  wrist: [x, 0, 0],
  'thumb-tip': [x, 0, -0.1],
  'index-finger-tip': [x, gap, -0.1],
})
const hidden = ({ ray, grip }) => ({ ray, grip })

test.each([
  ['a controller', TOUCH, 'grip'],
  ['a controller with joints', { ...TOUCH, hand: JOINTS }, 'grip'],
  ['a controller of no handedness', { profiles: ['htc-vive'], gamepad: padOf(3, 2), handedness: 'none' }, 'grip'],
  ['a controller with only a trigger', { profiles: ['generic-trigger'], gamepad: padOf(1, 0) }, 'trigger'],
  ['a hand with one button', HAND, 'trigger'],
  ['a hand with dead buttons and axes', { ...HAND, gamepad: padOf(5, 4) }, 'trigger'],
  ['a hand of an unknown make', { profiles: ['glove'], hand: JOINTS, gamepad: padOf(5, 0) }, 'trigger'],
  ['a hand with no joints', { profiles: ['generic-hand-select-grasp'], gamepad: padOf(5, 0) }, 'trigger'],
])('%s grasps with the right button', (_, traits, button) => {
  expect(sessionWith(traits).read()).toMatchObject({ tracked: true, graspButton: button })
})

test.each([
  ['a controller', TOUCH],
  ['a hand with no joints', { ...HAND, hand: undefined }],
  ['a transient pointer', { targetRayMode: 'transient-pointer', handedness: 'none', profiles: [] }],
])('two selects of %s between frames are two presses', (_, traits) => {
  const { tell, read } = sessionWith(traits)
  read()
  tell('selectstart', 'selectend', 'selectstart', 'selectend')
  expect([1, 2, 3, 4, 5].map(() => read().pressed('trigger'))).toEqual([true, false, true, false, false])
})

test('a pinch goes on with the grip while the joints are lost, and jumps neither then nor when they return', () => {
  const { read } = sessionWith(HAND)
  const frames = [handAt(0), handAt(0.1), hidden(handAt(0.1)), hidden(handAt(0.3)), handAt(0.3), handAt(0.4)]
  for (const places of frames) {
    const controller = read(places)
    expect(controller.holds('trigger')).toBe(true)
    expect(controller.tip.toArray()).toEqual(near([places.ray[0], 0, -0.1]))
  }
})

test('fingers that begin to open move nothing, and a hand whose ray is withheld still holds', () => {
  const { read } = sessionWith(HAND)
  read(handAt(0))
  const controller = read({ ...handAt(0.1, 0.025), ray: undefined })
  expect([controller.tracked, controller.holds('trigger')]).toEqual([true, true])
  expect(controller.tip.toArray()).toEqual(near([0.1, 0, -0.1]))
  expect(read(handAt(0.1, 0.04)).holds('trigger')).toBe(false)
})
