import type { XRStoreOptions } from '@react-three/xr'

export const SESSION_FEATURES: XRSessionInit = {
  requiredFeatures: ['local-floor'],
  optionalFeatures: ['hand-tracking'],
}

/** The library starts no session of its own accord, since it leaves one running whose set-up has failed. */
export const SESSION_OPTIONS: XRStoreOptions = { enterGrantedSession: false }
