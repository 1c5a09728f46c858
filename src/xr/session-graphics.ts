import { Vector2, type WebGLRenderer } from 'three'

/** Moving to another GPU restarts the browser's graphics process, which takes a few seconds. */
const PATIENCE_MS = 15_000
const MOST_TRIES = 3
const LOST = 'the browser lost its graphics'

const restored = (renderer: WebGLRenderer) =>
  new Promise((resolve) => {
    if (!renderer.getContext().isContextLost()) resolve(undefined)
    else renderer.domElement.addEventListener('webglcontextrestored', resolve, { once: true })
  })

/**
 * Makes the context XR-compatible. A headset plugged in after loading may be on another GPU, and moving there loses the
 * context. three.js would skip this, since the context was created with `xrCompatible`.
 */
async function moveToHeadset(renderer: WebGLRenderer): Promise<void> {
  const context = renderer.getContext()
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    await restored(renderer)
    try {
      await context.makeXRCompatible()
    } catch (error) {
      if (!context.isContextLost()) throw error
    }
    if (!context.isContextLost()) return
  }
  throw new Error(LOST)
}

async function inTime(work: Promise<void>): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined
  const late = new Promise((_, reject) => {
    timer = setTimeout(() => reject(new Error(`${LOST}, and they did not return`)), PATIENCE_MS)
  })
  await Promise.race([work, late]).finally(() => clearTimeout(timer))
}

/** Has the renderer draw into a session. If that fails, the page's view is as it was once the session has ended. */
export async function presentTo(session: XRSession, renderer: WebGLRenderer): Promise<void> {
  await inTime(moveToHeadset(renderer))
  const [ratio, size] = [renderer.getPixelRatio(), renderer.getSize(new Vector2())]
  // A layer does not outlive its context, even if that is restored.
  let layerLost = false
  const noteLoss = () => (layerLost ||= Boolean(renderer.xr.getBaseLayer()))
  renderer.domElement.addEventListener('webglcontextlost', noteLoss)
  try {
    await renderer.xr.setSession(session)
    if (layerLost || renderer.getContext().isContextLost()) throw new Error(LOST)
  } catch (error) {
    // When a session ends, three.js restores the size that it saved, but an early failure leaves none saved.
    session.addEventListener('end', () => renderer.setDrawingBufferSize(size.x, size.y, ratio))
    throw error
  } finally {
    renderer.domElement.removeEventListener('webglcontextlost', noteLoss)
  }
}
