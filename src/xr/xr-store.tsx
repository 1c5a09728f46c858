import { createXRStore, XRHandModel } from '@react-three/xr'
import { Refusal } from '../model/refusal.ts'
import { Optional } from './optional.tsx'

const REFRESH_RATE = 90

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
  foveation: 0.5,
  frameRate: (supported) => Array.from(supported).includes(REFRESH_RATE) && REFRESH_RATE,
  customSessionInit: { requiredFeatures: ['local-floor'], optionalFeatures: ['hand-tracking'] },
})

export const isSupported = async (mode: XRSessionMode): Promise<boolean> =>
  (await navigator.xr?.isSessionSupported(mode).catch(() => false)) ?? false

export async function enterHeadset(mode: 'immersive-vr' | 'immersive-ar'): Promise<void> {
  if (!isSecureContext)
    throw new Refusal('VR needs a secure page. Serve it with "mortise serve --lan", and open the https address.')
  if (!navigator.xr)
    throw new Refusal(
      "This browser has no WebXR. Open this page in the headset's browser, or in Chrome or Edge for PC VR.",
    )
  if (!(await isSupported(mode))) {
    throw new Refusal(
      "No headset was found. Open this page in the headset's browser, or start your PC's VR runtime and reload.",
    )
  }
  await xrStore.enterXR(mode)
}
