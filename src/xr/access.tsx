import type { WebGLRenderer } from 'three'
import { useStore } from 'zustand'
import { createStore } from 'zustand/vanilla'
import { Refusal } from '../model/refusal.ts'
import type { Studio } from '../studio/studio.ts'
import { createRenderer } from './renderer.ts'
import type { Immersive } from './session.ts'

type Code = typeof import('./immersive.tsx')

/** The page's way to a headset. The code that runs one is loaded apart, so that the first script is smaller. */
export class HeadsetAccess {
  readonly loaded = createStore<{ code?: Code }>(() => ({}))
  private renderer: WebGLRenderer | undefined
  private settleReady = () => {}
  private readonly ready = new Promise<void>((resolve) => (this.settleReady = resolve))

  readonly rendererOn = ({ canvas }: { canvas: unknown }): WebGLRenderer =>
    (this.renderer = createRenderer(canvas as HTMLCanvasElement))

  readonly onReady = (): void => this.settleReady()

  async load(): Promise<Code> {
    const code = await import('./immersive.tsx').catch(() => {
      throw new Refusal('The part of Mortise that runs VR could not be fetched. Check the connection, and reload.')
    })
    this.loaded.setState({ code })
    return code
  }

  async enter(mode: Immersive, studio: Studio): Promise<void> {
    const code = await this.load()
    if (this.renderer) await this.ready
    await code.enterHeadset(mode, studio, this.renderer)
  }

  leave(): Promise<void> | undefined {
    return this.renderer?.xr.getSession()?.end()
  }
}

export function HeadsetRoot({ access }: { access: HeadsetAccess }) {
  const code = useStore(access.loaded, (state) => state.code)
  return code && <code.Immersion onReady={access.onReady} />
}
