import type { WebGLRenderer } from 'three'
import type { InputReport, SessionReport } from '../studio/runtime-report.ts'
import type { SessionQuality } from './session-quality.ts'

function describeInput(source: XRInputSource): InputReport {
  const { handedness, targetRayMode, profiles, gripSpace, hand, gamepad } = source
  return {
    handedness,
    targetRayMode,
    profiles: [...profiles],
    hasGrip: Boolean(gripSpace),
    joints: hand?.size ?? 0,
    gamepad: gamepad
      ? { mapping: gamepad.mapping, buttons: gamepad.buttons.length, axes: gamepad.axes.length }
      : undefined,
    haptics: Boolean(gamepad?.hapticActuators?.length || gamepad?.vibrationActuator),
  }
}

const describeLayer = (layer: XRWebGLLayer | XRProjectionLayer): SessionReport['layer'] =>
  'textureWidth' in layer
    ? { kind: 'projection', width: layer.textureWidth, height: layer.textureHeight }
    : { kind: 'webgl', width: layer.framebufferWidth, height: layer.framebufferHeight }

/** Records a session's properties as it runs, since few can be read once it has ended. */
export class SessionRecord {
  failure: string | undefined
  private readonly session: XRSession
  private readonly inputs = new Map<string, InputReport>()
  private readonly asked: Pick<SessionReport, 'mode' | 'features' | 'supportedFrameRates'>
  private shown: { layer: XRWebGLLayer | XRProjectionLayer; size: SessionReport['layer'] } | undefined
  private quality: SessionQuality | undefined
  private ended = false

  constructor(session: XRSession, mode: XRSessionMode) {
    this.session = session
    this.asked = {
      mode,
      features: [...(session.enabledFeatures ?? [])],
      supportedFrameRates: [...(session.supportedFrameRates ?? [])],
    }
    this.noteInputs(session.inputSources)
    session.addEventListener('inputsourceschange', ({ added }) => this.noteInputs(added))
    session.addEventListener('end', () => (this.ended = true))
  }

  get report(): SessionReport {
    const { asked, ended, failure, session, shown, quality, inputs } = this
    return {
      ...asked,
      ended,
      failure,
      frameRate: session.frameRate ?? undefined,
      layer: shown?.size,
      scale: quality?.scale,
      foveation: shown?.layer.fixedFoveation ?? undefined,
      inputs: [...inputs.values()],
    }
  }

  /** Once the session has its layer. */
  notePicture(renderer: WebGLRenderer, quality: SessionQuality): void {
    const layer = renderer.xr.getBaseLayer()
    this.shown = { layer, size: describeLayer(layer) }
    this.quality = quality
    this.noteInputs(this.session.inputSources)
  }

  private noteInputs(sources: Iterable<XRInputSource>): void {
    for (const input of Array.from(sources, describeInput)) this.inputs.set(JSON.stringify(input), input)
  }
}
