import type { XRStoreOptions } from '@react-three/xr'

const REFRESH_RATE = 90

/** What Mortise asks of a session. */
export const SESSION_OPTIONS: XRStoreOptions = {
  foveation: 0.5,
  frameRate: (supported) => Array.from(supported).includes(REFRESH_RATE) && REFRESH_RATE,
  customSessionInit: { requiredFeatures: ['local-floor'], optionalFeatures: ['hand-tracking'] },
}
