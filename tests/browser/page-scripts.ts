import { resolve } from 'node:path'

/** Runs in the page. Three announces its scenes and renderers to developer tools, so the app needs no test hook. */
export function watchScene() {
  const seen = (window.seen = { scenes: [] })
  window.__THREE_DEVTOOLS__ = new EventTarget()
  window.__THREE_DEVTOOLS__.addEventListener('observe', ({ detail }) => {
    if (detail.isScene) seen.scenes.push(detail)
    if (detail.isScene) detail.onBeforeRender = (_renderer, _scene, camera) => (seen.camera = camera)
  })
  seen.find = (name) => seen.scenes.map((scene) => scene.getObjectByName(name)).find(Boolean)
  seen.inRoom = (point) => seen.find('model').localToWorld(seen.find('model').position.clone().fromArray(point))
}

/**
 * Runs in the page. Without a GPU, filling pixels is most of a test's time, so until a picture is wanted the draw calls
 * are counted and go no further.
 */
export function countDraws() {
  window.draws = { calls: 0, triangles: 0, filling: false }
  // The parameters are named one by one, so that counting allocates nothing that a benchmark would charge to the app.
  const count = (owner, name: string, cornersIn: (...parameters) => number) => {
    const draw = owner[name]
    owner[name] = function (mode, a, b, c, d, e, f) {
      window.draws.calls++
      if (mode === WebGL2RenderingContext.TRIANGLES) window.draws.triangles += cornersIn(a, b, c, d, e, f) / 3
      if (window.draws.filling) draw.call(this, mode, a, b, c, d, e, f)
    }
  }
  const gl = WebGL2RenderingContext.prototype
  count(gl, 'drawArrays', (_first, corners) => corners)
  count(gl, 'drawElements', (corners) => corners)
  count(gl, 'drawArraysInstanced', (_first, corners, copies) => corners * copies)
  count(gl, 'drawElementsInstanced', (corners, _type, _offset, copies) => corners * copies)
  const [clear, getExtension] = ['clear', 'getExtension'].map((name) => gl[name])
  const cornersOfAll = (counts, offset, many) => {
    let corners = 0
    for (let nth = 0; nth < many; nth++) corners += counts[offset + nth]
    return corners
  }
  gl.getExtension = function (name) {
    const extension = getExtension.call(this, name)
    if (name !== 'WEBGL_multi_draw' || !extension || Object.hasOwn(extension, 'multiDrawArraysWEBGL')) return extension
    count(extension, 'multiDrawArraysWEBGL', (_firsts, _start, counts, from, many) => cornersOfAll(counts, from, many))
    count(extension, 'multiDrawElementsWEBGL', (counts, from, _type, _offsets, _start, many) =>
      cornersOfAll(counts, from, many),
    )
    return extension
  }
  gl.clear = function (mask) {
    if (window.draws.filling) clear.call(this, mask)
  }
}

/** Runs in the page. */
function installQuest() {
  window.device = new window.IWER.XRDevice(window.IWER.metaQuest3, { stereoEnabled: true })
  window.device.installRuntime({ forceInstall: true })
  window.device.quaternion.set(-0.3, 0, 0, Math.sqrt(1 - 0.09))
  const request = navigator.xr.requestSession.bind(navigator.xr)
  navigator.xr.requestSession = async (...parameters) => (window.session = await request(...parameters))
}

export const EMULATED_QUEST = [{ path: resolve('node_modules/iwer/build/iwer.min.js') }, installQuest]
