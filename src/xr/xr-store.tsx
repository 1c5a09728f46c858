import { createXRStore, XRControllerModel, XRHandModel } from '@react-three/xr'
import { Component, type ReactNode, Suspense } from 'react'
import { Refusal } from '../model/refusal.ts'

/** Not every controller's model is shipped. One that is missing must cost its picture and nothing more. */
class Optional extends Component<{ children: ReactNode }, { failed: boolean }> {
  override state = { failed: false }

  static getDerivedStateFromError() {
    return { failed: true }
  }

  override render() {
    return this.state.failed ? null : <Suspense>{this.props.children}</Suspense>
  }
}

const REFRESH_RATE = 90

/** The library only draws the hands; `Hands` reads them. Its models are served with the app, never from a CDN. */
export const xrStore = createXRStore({
  controller: () => (
    <Optional>
      <XRControllerModel />
    </Optional>
  ),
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

export async function enterVr(): Promise<void> {
  if (!isSecureContext)
    throw new Refusal('VR needs a secure page. Serve it with "mortise serve --lan", and open the https address.')
  if (!(await navigator.xr?.isSessionSupported('immersive-vr'))) {
    throw new Refusal(
      "No headset was found. Open this page in the headset's browser, or start your PC's VR runtime and reload.",
    )
  }
  await xrStore.enterVR()
}
