import { Refusal } from '../model/refusal.ts'
import { xrStore } from './xr-store.tsx'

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
