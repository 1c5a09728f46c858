/** What a device says of itself, so that a saved report can explain a fault on one that is not at hand. */

export interface InputReport {
  readonly handedness: string
  readonly targetRayMode: string
  /** The most specific first. */
  readonly profiles: readonly string[]
  readonly hasGrip: boolean
  readonly joints: number
  readonly gamepad: { readonly mapping: string; readonly buttons: number; readonly axes: number } | undefined
  readonly haptics: boolean
}

export interface ScaleReport {
  /** The display's resolution and the one asked for, as multiples of the runtime's default. */
  readonly native: number
  readonly framebuffer: number
  /** The share of the framebuffer that is asked for. */
  readonly viewport: number
}

export interface SessionReport {
  readonly mode: string
  readonly ended: boolean
  /** Why it could not be set up. */
  readonly failure: string | undefined
  readonly features: readonly string[]
  readonly frameRate: number | undefined
  readonly supportedFrameRates: readonly number[]
  readonly layer: { readonly kind: 'projection' | 'webgl'; readonly width: number; readonly height: number } | undefined
  readonly scale: ScaleReport | undefined
  /** As the layer has it: none if the runtime does not foveate. */
  readonly foveation: number | undefined
  /** Every kind of source that the session has had, since some last only for a pinch. */
  readonly inputs: readonly InputReport[]
}

export interface WebglReport {
  readonly attributes: Readonly<Record<string, unknown>>
  readonly extensions: readonly string[]
}
