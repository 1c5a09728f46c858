import { addAfterEffect, addEffect, useThree } from '@react-three/fiber'
import { useEffect } from 'react'
import type { WebGLRenderer } from 'three'
import type { PerformanceReport } from '../studio/frame-meter.ts'
import type { Studio } from '../studio/studio.ts'
import { cancelGrasp } from '../tools/grasping.ts'
import { useApp } from './context.ts'
import { uploadLabelsTo } from './label.ts'

const REFRESH_MS = 1000

function performanceOf({ meter }: Studio, gl: WebGLRenderer): PerformanceReport {
  const context = gl.getContext()
  const names = context.getExtension('WEBGL_debug_renderer_info')
  const { memory } = performance as { memory?: { usedJSHeapSize: number } }
  return {
    recent: meter.recent.stats,
    grasping: meter.grasping.stats,
    heapMegabytes: memory && Math.round(memory.usedJSHeapSize / 2 ** 20),
    device: {
      browser: navigator.userAgent,
      graphics: String(context.getParameter(names?.UNMASKED_RENDERER_WEBGL ?? context.RENDERER)),
      refreshRate: gl.xr.getSession()?.frameRate,
      foveation: gl.xr.getFoveation(),
    },
    webgl: { attributes: { ...context.getContextAttributes() }, extensions: context.getSupportedExtensions() ?? [] },
    session: meter.session?.report,
  }
}

/** Times every frame. The figures reach the menu only while its page is open and nothing is held. */
function meterFrames(studio: Studio, gl: WebGLRenderer): () => void {
  let [lastStart, start, shownAt] = [0, 0, 0]
  // A stereo preview renders twice in a frame.
  gl.info.autoReset = false
  const stops = [
    addEffect(() => {
      lastStart = start
      start = performance.now()
      gl.info.reset()
    }),
    addAfterEffect(() => {
      const { calls, triangles } = gl.info.render
      const inGrasp = studio.editor.state.activeGrasp !== undefined
      if (lastStart > 0) studio.meter.note([start - lastStart, performance.now() - start, calls, triangles], inGrasp)
      if (studio.state.dialogue.page !== 'performance' || inGrasp || start - shownAt < REFRESH_MS) return
      shownAt = start
      studio.device.set({ performanceReport: performanceOf(studio, gl) })
    }),
  ]
  return () => stops.forEach((stop) => stop())
}

/** Three draws everything again by itself once the browser gives the context back. */
function watchContext(studio: Studio, gl: WebGLRenderer): () => void {
  const listening = new AbortController()
  const notice = {
    text: 'The browser has lost its graphics. The model is safe, and is drawn again when they return.',
    urgent: true,
    action: { label: 'Reload', run: () => location.reload() },
  }
  const lost = () => {
    if (studio.editor.state.activeGrasp) studio.attempt(() => cancelGrasp(studio))
    if (gl.xr.isPresenting) studio.say('VR ended because the browser lost its graphics.', 'error')
    studio.attempt(studio.host.leaveHeadset)
    studio.notify(studio.state.dialogue.notice?.urgent ? studio.state.dialogue.notice : notice)
  }
  const restored = () => studio.state.dialogue.notice === notice && studio.notify(undefined)
  gl.domElement.addEventListener('webglcontextlost', lost, { signal: listening.signal })
  gl.domElement.addEventListener('webglcontextrestored', restored, { signal: listening.signal })
  return () => listening.abort()
}

export function GraphicsWatch() {
  const { studio } = useApp()
  const gl = useThree((state) => state.gl)
  useEffect(() => meterFrames(studio, gl), [studio, gl])
  useEffect(() => watchContext(studio, gl), [studio, gl])
  useEffect(() => uploadLabelsTo(gl), [gl])
  return null
}
