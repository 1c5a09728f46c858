// Each of these runs in the page, after the emulated Quest 3 is installed, and makes it differ as another runtime does.

/** Chromium gives whatever joints OpenXR has, and SteamVR has those of the hand round a controller. */
export function withJointsOnControllers() {
  const { device, IWER } = window
  for (const side of ['left', 'right']) {
    const source = device.controllers[side].inputSource
    const { hand } = device.hands[side].inputSource
    for (const joint of hand.values()) joint[IWER.P_SPACE].parentSpace = source.targetRaySpace
    Object.assign(source[IWER.P_INPUT_SOURCE], {
      hand,
      profiles: ['oculus-touch', 'generic-trigger-squeeze-thumbstick'],
    })
  }
}

/** Five buttons, with no second face button, and a touchpad's axes. */
export function withIndexControllers() {
  const { device, IWER } = window
  for (const { inputSource } of Object.values(device.controllers)) {
    inputSource[IWER.P_INPUT_SOURCE].profiles = ['valve-index', 'generic-trigger-squeeze-touchpad-thumbstick']
    Object.defineProperties(inputSource.gamepad, {
      buttons: { value: inputSource.gamepad.buttons.slice(0, 5) },
      axes: { value: [0, 0, 0, 0] },
    })
  }
}

export function withUnknownControllers() {
  for (const { inputSource } of Object.values(window.device.controllers))
    inputSource[window.IWER.P_INPUT_SOURCE].profiles = ['nobody-has-made-this']
}

/** The right controller has no actuators at all, and the left has one that refuses. */
export function withoutHaptics() {
  const { left, right } = window.device.controllers
  const refusing = { pulse: () => Promise.reject(new DOMException('No pulse.', 'NotSupportedError')) }
  Object.defineProperty(right.inputSource.gamepad, 'hapticActuators', { value: undefined })
  Object.defineProperty(left.inputSource.gamepad, 'hapticActuators', { value: [refusing] })
}

export function withoutMultiDraw() {
  const gl = WebGL2RenderingContext.prototype
  const [getExtension, getSupportedExtensions] = ['getExtension', 'getSupportedExtensions'].map((name) => gl[name])
  gl.getExtension = function (name) {
    return name === 'WEBGL_multi_draw' ? null : getExtension.call(this, name)
  }
  gl.getSupportedExtensions = function () {
    return getSupportedExtensions.call(this).filter((name) => name !== 'WEBGL_multi_draw')
  }
}

/** A hand's ray runs from the shoulder through the hand, however the wrist is turned. Its gamepad is padded to five buttons. */
export function withRaysFromShoulders(shoulders) {
  const { device, IWER } = window
  for (const [side, hand] of Object.entries(device.hands)) {
    const source = hand.inputSource[IWER.P_INPUT_SOURCE]
    const [wrist, ray] = [source.targetRaySpace, new IWER.XRSpace(device[IWER.P_DEVICE].globalSpace)]
    const dead = { pressed: false, touched: false, value: 0 }
    Object.defineProperty(source.gamepad, 'buttons', { value: [...source.gamepad.buttons, dead, dead, dead, dead] })
    source.targetRaySpace = ray
    hand.updateTargetRaySpace = () => {
      const { position, quaternion } = hand
      const [x, y, z] = shoulders[side]
      const turn = IWER.lookRotation(IWER.directionTo({ x, y, z }, position))
      wrist[IWER.P_SPACE].offsetMatrix.set(new IWER.XRRigidTransform(position, quaternion).matrix)
      ray[IWER.P_SPACE].offsetMatrix.set(new IWER.XRRigidTransform(position, turn).matrix)
    }
  }
}

/**
 * A pinch makes a source of no handedness, which lasts as long as it does. Its grip is at the fingertips, and its ray
 * starts from the eyes towards `window.gaze` and then moves with the grip. With `hands`, there are also two lasting
 * sources with joints, which fire no events. `window.flick` is a whole pinch between two frames.
 */
export function withTransientPointers({ hands, fingertips }) {
  const { device, IWER } = window
  const room = device[IWER.P_DEVICE].globalSpace
  const pointers = new Map()
  const seen = Object.values(hands ? device.hands : {}).map(
    ({ inputSource: { handedness, targetRaySpace, gripSpace, hand } }) =>
      new IWER.XRInputSource(handedness, 'tracked-pointer', ['generic-hand'], targetRaySpace, null, gripSpace, hand),
  )
  Object.defineProperty(device, 'inputSources', { get: () => [...seen, ...pointers.values()] })

  const frame = () => new IWER.XRFrame(window.session, 0, true, false, performance.now())
  const tell = (type, inputSource) =>
    EventTarget.prototype.dispatchEvent.call(
      window.session,
      new IWER.XRInputSourceEvent(type, { frame: frame(), inputSource }),
    )
  const begin = (side) => {
    const [x, y, z] = fingertips
    const hand = device.hands[side].inputSource.targetRaySpace
    const grip = new IWER.XRSpace(hand, new IWER.XRRigidTransform({ x, y, z }).matrix)
    const turn = IWER.lookRotation(IWER.directionTo(device.position, window.gaze))
    const gaze = new IWER.XRSpace(room, new IWER.XRRigidTransform(device.position, turn).matrix)
    const ray = new IWER.XRSpace(grip, frame().getPose(gaze, grip).transform.matrix)
    pointers.set(side, new IWER.XRInputSource('none', 'transient-pointer', ['generic-button'], ray, null, grip))
    window.session[IWER.P_SESSION].updateActiveInputSources()
    tell('selectstart', pointers.get(side))
  }
  const end = (side) => {
    for (const type of ['select', 'selectend']) tell(type, pointers.get(side))
    pointers.delete(side)
    window.session[IWER.P_SESSION].updateActiveInputSources()
  }
  window.flick = (side) => {
    begin(side)
    end(side)
  }
  IWER.XRSession.prototype.dispatchEvent = function (event) {
    if (!event.inputSource) return EventTarget.prototype.dispatchEvent.call(this, event)
    if (event.type === 'selectstart') begin(event.inputSource.handedness)
    if (event.type === 'selectend') end(event.inputSource.handedness)
    return true
  }
}
