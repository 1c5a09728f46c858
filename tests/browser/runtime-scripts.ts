/**
 * Runs in the page, after the emulator. Holds it to the rules that Chromium has for a layer, on a PC whose headset is
 * on the other GPU for as long as `gpu.elsewhere` is set.
 */
export function twoGpus() {
  const gpu = (window.gpu = { elsewhere: false, asked: [], losses: 0 })
  const { getContext } = HTMLCanvasElement.prototype
  HTMLCanvasElement.prototype.getContext = function (kind, attributes) {
    if (kind === 'webgl2' && this.isConnected) gpu.asked.push(attributes)
    return getContext.call(this, kind, attributes)
  }
  gpu.lose = (context) => {
    const switcher = context.getExtension('WEBGL_lose_context')
    const next = (name) => new Promise((resolve) => context.canvas.addEventListener(name, resolve, { once: true }))
    gpu.losses++
    void next('webglcontextlost').then(() => setTimeout(() => switcher.restoreContext()))
    switcher.loseContext()
    return next('webglcontextrestored')
  }
  const prototype = WebGL2RenderingContext.prototype
  const [attributesOf, parameterOf] = ['getContextAttributes', 'getParameter'].map((name) => prototype[name])
  // The emulator reads the clear colour in each frame, and a lost context has none.
  prototype.getParameter = function (name) {
    return parameterOf.call(this, name) ?? (name === this.COLOR_CLEAR_VALUE ? [0, 0, 0, 0] : null)
  }
  prototype.getContextAttributes = function () {
    return { ...attributesOf.call(this), xrCompatible: Boolean(gpu.asked[0]?.xrCompatible) }
  }
  Object.defineProperty(prototype, 'makeXRCompatible', {
    async value() {
      if (this.isContextLost()) throw new DOMException('Context is lost.', 'InvalidStateError')
      if (!gpu.elsewhere) return
      gpu.elsewhere = false
      const back = gpu.lose(this)
      if (!gpu.answersEarly) await back
    },
  })
  window.XRWebGLLayer = class extends XRWebGLLayer {
    constructor(session, context, init) {
      if (context.isContextLost() || gpu.elsewhere) throw new DOMException('Unfit context.', 'InvalidStateError')
      if (gpu.full) throw new DOMException('Unable to create a framebuffer.', 'OperationError')
      super(session, context, init)
    }
  }
}
