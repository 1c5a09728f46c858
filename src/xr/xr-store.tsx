import { createXRStore, XRHandModel } from '@react-three/xr'
import { Optional } from './optional.tsx'
import { SESSION_OPTIONS } from './session-options.ts'

/**
 * The library only draws bare hands and loads the models; `Hands` reads them. Those are served with the app, never from a
 * CDN. Not every controller's is shipped, and one that is missing costs its picture and nothing more.
 */
export const xrStore = createXRStore({
  controller: false,
  hand: () => (
    <Optional>
      <XRHandModel />
    </Optional>
  ),
  gaze: false,
  screenInput: false,
  transientPointer: false,
  baseAssetPath: new URL('profiles/', document.baseURI).href,
  emulate: false,
  offerSession: false,
  ...SESSION_OPTIONS,
})
