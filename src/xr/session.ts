import type { WebGLRenderer } from 'three'
import { Refusal, reasonOf } from '../model/refusal.ts'
import { presentTo } from './session-graphics.ts'
import { SESSION_FEATURES } from './session-options.ts'

export const isSupported = async (mode: XRSessionMode): Promise<boolean> =>
  (await navigator.xr?.isSessionSupported(mode).catch(() => false)) ?? false

const ENTRANCES = { 'immersive-vr': 'Enter VR', 'immersive-ar': 'Passthrough' }
export type Immersive = keyof typeof ENTRANCES

async function runtimeFor(mode: Immersive): Promise<XRSystem> {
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
  return navigator.xr
}

async function start(mode: Immersive, renderer: WebGLRenderer | undefined): Promise<void> {
  const runtime = await runtimeFor(mode)
  if (!renderer) throw new Refusal('VR needs the 3D view, which has not started.')
  let session: XRSession | undefined
  try {
    session = await runtime.requestSession(mode, SESSION_FEATURES)
    renderer.xr.setFoveation(0.5)
    await presentTo(session, renderer)
    if (session.supportedFrameRates?.includes(90)) await session.updateTargetFrameRate(90).catch(() => {})
  } catch (error) {
    // Left running, it would show nothing, and the browser would refuse another.
    await session?.end().catch(() => {})
    const cause = reasonOf(error).replace(/\.$/, '')
    throw new Refusal(`VR could not start (${cause}). Press ${ENTRANCES[mode]} to try again.`)
  }
}

let entering: Promise<void> | undefined

/** A second press, while the first is being answered, waits for the same session. */
export const enterHeadset = (mode: Immersive, renderer: WebGLRenderer | undefined): Promise<void> =>
  (entering ??= start(mode, renderer).finally(() => (entering = undefined)))
