import { addAfterEffect, addEffect } from '@react-three/fiber'
import type { WebGLRenderer } from 'three'
import { quietly } from '../storage/quietly.ts'
import type { ScaleReport } from '../studio/runtime-report.ts'
import { framebufferScaleFor, Governor, ladderFor, notchesFrom, type Quality } from './quality.ts'

const KEY = 'mortise-resolution'

/** Adapts a session's resolution, foveation and frame rate to the device. Construct it before the session's layer. */
export class SessionQuality {
  private readonly session: XRSession
  private readonly renderer: WebGLRenderer
  private readonly notches = notchesFrom(quietly(() => localStorage.getItem(KEY)))
  private readonly nativeScale: number
  private readonly framebufferScale: number
  private applied: Quality | undefined

  constructor(session: XRSession, renderer: WebGLRenderer) {
    this.session = session
    this.renderer = renderer
    this.nativeScale = XRWebGLLayer.getNativeFramebufferScaleFactor(session)
    this.framebufferScale = framebufferScaleFor(this.nativeScale, this.notches)
    renderer.xr.setFramebufferScaleFactor(this.framebufferScale)
    renderer.xr.setFoveation(0)
  }

  get scale(): ScaleReport {
    const { nativeScale, framebufferScale, applied } = this
    return { native: nativeScale, framebuffer: framebufferScale, viewport: applied?.viewportScale ?? 1 }
  }

  /** From when the session has its layer, until it ends. */
  govern(): void {
    const { session, renderer, framebufferScale } = this
    const foveates = typeof renderer.xr.getBaseLayer().fixedFoveation === 'number'
    const frameRates = Array.from(session.supportedFrameRates ?? [])
    const governor = new Governor(ladderFor({ foveates, frameRates, framebufferScale }))
    let [lastTime, start, scriptMs, remembered] = [0, 0, 0, this.notches]
    const stops = [
      addEffect((time) => {
        // The page's own loop runs once more after a session starts, with times that are not the session's.
        if (!renderer.xr.getFrame()) return
        start = performance.now()
        // Behind the system's own menu a runtime slows the frames on purpose.
        const counts = session.visibilityState === 'visible'
        if (counts && lastTime > 0) governor.note(time - lastTime, scriptMs, session.frameRate || undefined)
        lastTime = counts ? time : 0
        if (governor.quality !== this.applied) this.apply(governor.quality)
        // Save now and not when the session ends, since a tab that is closed gets no end event.
        const notches = governor.notchesAfter(this.notches)
        if (notches !== remembered) remember(notches)
        remembered = notches
      }),
      addAfterEffect(() => void (scriptMs = performance.now() - start)),
    ]
    session.addEventListener('end', () => stops.forEach((stop) => stop()))
  }

  private apply(quality: Quality): void {
    const { session, renderer } = this
    const space = renderer.xr.getReferenceSpace()
    const viewer = space && renderer.xr.getFrame()?.getViewerPose(space)
    if (!viewer) return
    this.applied = quality
    renderer.xr.setFoveation(quality.foveation)
    // It holds from the next frame on. A runtime may lack it, or take no notice.
    for (const view of viewer.views) view.requestViewportScale?.(quality.viewportScale)
    if (quality.frameRate && quality.frameRate !== session.frameRate)
      session.updateTargetFrameRate(quality.frameRate).catch(() => {})
  }
}

const remember = (notches: number) => quietly(() => localStorage.setItem(KEY, String(notches)))
