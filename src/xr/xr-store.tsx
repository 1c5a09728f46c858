import { createXRStore } from '@react-three/xr'
import { PROFILES } from './controller-profiles.ts'
import { HandModel } from './hand-model.tsx'
import { SESSION_OPTIONS } from './session-options.ts'

/** Of the input, the library only draws bare hands and loads the models; `Hands` reads it. */
export const xrStore = createXRStore({
  controller: false,
  hand: HandModel,
  gaze: false,
  screenInput: false,
  transientPointer: false,
  emulate: false,
  offerSession: false,
  ...PROFILES,
  ...SESSION_OPTIONS,
})
