import { WebGLRenderer } from 'three'
import { uploadBeforeDrawing } from '../scene/texture-uploads.ts'

/**
 * On a PC with two GPUs, `xrCompatible` puts the context on the headset's from the start. Three does not pass that
 * attribute on, so it is given a context that is ready made.
 */
const ATTRIBUTES: WebGLContextAttributes = {
  alpha: true,
  antialias: true,
  powerPreference: 'high-performance',
  xrCompatible: true,
}

export function createRenderer(canvas: HTMLCanvasElement): WebGLRenderer {
  const context = canvas.getContext('webgl2', ATTRIBUTES) ?? undefined
  const renderer = new WebGLRenderer({ canvas, context })
  renderer.localClippingEnabled = true
  uploadBeforeDrawing(renderer)
  return renderer
}
