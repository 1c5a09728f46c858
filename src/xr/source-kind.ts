/** As in `generic-hand-select` and `oculus-hand`. */
const HAND_PROFILE = /(^|-)hand(-|$)/

/** Whether it aims only while it selects, as a gaze does at a pinch. */
export const isTransient = ({ targetRayMode, hand }: XRInputSource): boolean =>
  targetRayMode === 'transient-pointer' || (targetRayMode !== 'tracked-pointer' && !hand)

/**
 * Whether it has a grip as well as a trigger. Joints do not tell, since a runtime may give those of the hand round a
 * controller. Nor does a gamepad, since a bare hand's is padded with dead buttons; but that has no stick or pad.
 */
export function hasButtons({ gamepad, hand, profiles }: XRInputSource): boolean {
  if (!gamepad || gamepad.buttons.length < 2 || HAND_PROFILE.test(profiles[0] ?? '')) return false
  return !hand || gamepad.axes.length >= 2
}

export const isJointedHand = (source: XRInputSource): boolean => Boolean(source.hand) && !hasButtons(source)

/** Whether a hand says that it selects. One that does not is only there to be seen, and its pinches come as pointers. */
export const canSelect = ({ gamepad, profiles }: XRInputSource): boolean =>
  Boolean(gamepad?.buttons.length) || profiles.includes('generic-hand-select')
