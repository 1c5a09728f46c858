/**
 * Runs in the page, after the emulator. Holds it to the rules that Chromium has for a layer, on a PC whose headset is
 * on the other GPU for as long as `gpu.elsewhere` is set.
 */
export function twoGpus() {
  const gpu = (window.gpu = { elsewhere: false, asked: [], losses: 0 })
  const getContext = Reflect.get(HTMLCanvasElement.prototype, 'getContext')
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

/** Runs in the page, after the emulator. A runtime that foveates and scales, and whose frames are `runtime.frameMs` apart. */
export function foveatingRuntime() {
  const runtime = (window.runtime = { frameMs: 11, scales: [], viewportScale: undefined })
  window.XRWebGLLayer = class extends XRWebGLLayer {
    fixedFoveation = 1
    static getNativeFramebufferScaleFactor = () => 1.25
    constructor(session, context, init) {
      super(session, context, init)
      runtime.scales.push(init.framebufferScaleFactor)
    }
  }
  XRView.prototype.requestViewportScale = (scale) => (runtime.viewportScale = scale)
  const request = Reflect.get(XRSession.prototype, 'requestAnimationFrame')
  let [realTime, time] = [0, 0]
  XRSession.prototype.requestAnimationFrame = function (callback) {
    return request.call(this, (now, frame) => {
      if (now !== realTime) time += runtime.frameMs
      realTime = now
      callback(time, frame)
    })
  }
}

/** Runs in the page. Counts the uploads of textures that come before a frame's drawing, and lists those within it. */
export function watchUploads() {
  const uploads = (window.uploads = { before: 0, within: [] })
  const prototype = WebGL2RenderingContext.prototype
  let [rendering, drawing] = [false, false]
  const precede = (name, note) => {
    const call = prototype[name]
    prototype[name] = function (...parameters) {
      note(parameters)
      return call.apply(this, parameters)
    }
  }
  // The emulator clears too, before it hands a frame to the page.
  precede('clear', () => (drawing = rendering))
  window.__THREE_DEVTOOLS__.addEventListener('observe', ({ detail }) => {
    if (!detail.isScene) return
    const watch = detail.onBeforeRender
    detail.onBeforeRender = (...parameters) => {
      watch(...parameters)
      rendering = true
    }
    detail.onAfterRender = () => (rendering = drawing = false)
  })
  for (const name of ['texImage2D', 'texSubImage2D', 'texStorage2D', 'generateMipmap'])
    precede(name, (parameters) =>
      drawing ? uploads.within.push(`${name} ${parameters.slice(0, 7).join()}`) : uploads.before++,
    )
}

/** Runs in the page. Lists the kernel's stored builds, after flipping a bit of one and adding another, if asked to. */
export async function keptBuilds({ damage = '', add = '' } = {}) {
  const result = (request) =>
    new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)))
  const database = await result(indexedDB.open('mortise-kernel'))
  const builds = database.transaction('builds', 'readwrite').objectStore('builds')
  if (damage) {
    const build = await result(builds.get(damage))
    build.bytes[build.bytes.length - 1000] ^= 1
    builds.put(build, damage)
  }
  if (add) builds.put({}, add)
  return result(builds.getAllKeys()).finally(() => database.close())
}
