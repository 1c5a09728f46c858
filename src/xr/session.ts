import type { WebGLRenderer } from 'three'
import { Refusal, reasonOf } from '../model/refusal.ts'
import type { Studio } from '../studio/studio.ts'
import { presentTo } from './session-graphics.ts'
import { SESSION_FEATURES } from './session-options.ts'
import { SessionQuality } from './session-quality.ts'
import { SessionRecord } from './session-report.ts'
import { isSupported } from './session-support.ts'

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

const causeOf = (error: unknown) => reasonOf(error).replace(/\.$/, '')

async function setUp(session: XRSession, record: SessionRecord, renderer: WebGLRenderer): Promise<void> {
  try {
    const quality = new SessionQuality(session, renderer)
    await presentTo(session, renderer)
    quality.govern()
    record.notePicture(renderer, quality)
  } catch (error) {
    record.failure = causeOf(error)
    // End the failed session: it would show nothing, and the browser would refuse another.
    await session.end().catch(() => {})
    throw error
  }
}

async function start(mode: Immersive, studio: Studio, renderer: WebGLRenderer | undefined): Promise<void> {
  const runtime = await runtimeFor(mode)
  if (!renderer) throw new Refusal('VR needs the 3D view, which has not started.')
  try {
    const session = await runtime.requestSession(mode, SESSION_FEATURES)
    const record = new SessionRecord(session, mode)
    studio.meter.session = record
    await setUp(session, record, renderer)
  } catch (error) {
    throw new Refusal(`VR could not start (${causeOf(error)}). Press ${ENTRANCES[mode]} to try again.`)
  }
  // The wrist menu would go on showing why an earlier try failed.
  if (studio.state.dialogue.status.tone === 'error') studio.say('VR has started.')
  studio.files.set({ choosing: undefined })
}

let entering: Promise<void> | undefined

/** A second press, while the first is being answered, waits for the same session. */
export const enterHeadset = (mode: Immersive, studio: Studio, renderer: WebGLRenderer | undefined): Promise<void> =>
  (entering ??= start(mode, studio, renderer).finally(() => (entering = undefined)))
