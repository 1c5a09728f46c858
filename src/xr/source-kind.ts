/** As in `generic-hand-select` and `oculus-hand`. */
const HAND_PROFILE = /(^|-)hand(-|$)/

/** Whether it aims only while it selects, as a gaze does at a pinch. */
export const isTransient = ({ targetRayMode, hand }: XRInputSource): boolean =>
  targetRayMode === 'transient-pointer' || (targetRayMode !== 'tracked-pointer' && !hand)

/**
 * Whether it has a grip button as well as a trigger. Joints prove nothing, since a runtime may report the hand round a
 * controller. Nor do buttons, since a bare hand's gamepad is padded with dead ones; but that has no axes.
 */
export function hasButtons({ gamepad, hand, profiles }: XRInputSource): boolean {
  if (!gamepad || gamepad.buttons.length < 2 || HAND_PROFILE.test(profiles[0] ?? '')) return false
  return !hand || gamepad.axes.length >= 2
}

export const isJointedHand = (source: XRInputSource): boolean => Boolean(source.hand) && !hasButtons(source)

/** Whether a hand sends select events. One that does not is only drawn, and its pinches come as transient pointers. */
export const canSelect = ({ gamepad, profiles }: XRInputSource): boolean =>
  Boolean(gamepad?.buttons.length) || profiles.includes('generic-hand-select')
