import type { XRStoreOptions } from '@react-three/xr'

export const SESSION_FEATURES: XRSessionInit = {
  requiredFeatures: ['local-floor'],
  optionalFeatures: ['hand-tracking'],
}

/** The library must not start sessions by itself, since it leaves one running even if its set-up fails. */
export const SESSION_OPTIONS: XRStoreOptions = { enterGrantedSession: false }
