import { Canvas } from '@react-three/fiber'
import { XR } from '@react-three/xr'
import { createRoot } from 'react-dom/client'
import { PerspectiveCamera, type WebGLRenderer } from 'three'
import { useStore } from 'zustand'
import { useShallow } from 'zustand/react/shallow'
import { PageHost } from './desktop/page-host.ts'
import { Shell } from './desktop/shell.tsx'
import { StereoPreview } from './desktop/stereo-preview.tsx'
import { Viewport } from './desktop/viewport.tsx'
import { Editor } from './editor/editor.ts'
import { keepPrepared } from './editor/idle-preparation.ts'
import { createWorkerKernel } from './kernel/worker-kernel.ts'
import { Refusal } from './model/refusal.ts'
import { AppContext, useStudio } from './scene/context.ts'
import { ModelScene } from './scene/model-scene.tsx'
import { Stage } from './scene/stage.ts'
import { Autosave } from './storage/autosave.ts'
import { ModelStore } from './storage/model-store.ts'
import { keepOffline } from './storage/offline.ts'
import { keepPreferences } from './storage/preferences.ts'
import { withStoredBodies } from './storage/stored-bodies.ts'
import { Studio } from './studio/studio.ts'
import { createRenderer } from './xr/renderer.ts'
import type { Immersive } from './xr/session.ts'
import { isSupported } from './xr/session-support.ts'
import { xrStore } from './xr/xr-store.tsx'

const host = new PageHost(
  () => xrStore.getState().session?.end(),
  async (key) => (await import('./desktop/rooms.ts')).enterRoom(studio, key),
)
const models = new ModelStore()
const studio: Studio = new Studio(new Editor(withStoredBodies(createWorkerKernel(), models)), host)
const app = { studio, stage: new Stage() }
const camera = new PerspectiveCamera(35)

let renderer: WebGLRenderer | undefined
const rendererOn = ({ canvas }: { canvas: unknown }) => (renderer = createRenderer(canvas as HTMLCanvasElement))
let immersive: typeof import('./xr/immersive.ts') | undefined
async function loadImmersive() {
  immersive ??= await import('./xr/immersive.ts').catch(() => {
    throw new Refusal('The part of Mortise that runs VR could not be fetched. Check the connection, and reload.')
  })
  return immersive
}
const headset = {
  enter: async (mode: Immersive) => (await loadImmersive()).enterHeadset(mode, studio, renderer),
  isSupported,
}
// The activation that a press gives lapses within seconds, so where there is a headset none of it goes on fetching.
studio.attempt(async () => (await isSupported('immersive-vr')) && loadImmersive())
keepPreferences(studio)
keepPrepared(studio.editor)

function View() {
  const { session, mode } = useStore(
    xrStore,
    useShallow((state) => ({ session: state.session, mode: state.mode })),
  )
  const stereo = useStudio((state) => state.view.stereo)
  return (
    <Canvas flat gl={rendererOn} camera={camera}>
      <XR store={xrStore}>
        <ModelScene />
        {session && immersive ? (
          <immersive.Headset session={session} passthrough={mode === 'immersive-ar'} />
        ) : (
          <Viewport camera={camera} />
        )}
        {!session && stereo !== 'off' && <StereoPreview mode={stereo} camera={camera} />}
      </XR>
    </Canvas>
  )
}

const NO_WEBGL = 'This browser cannot draw in 3D. Switch on hardware acceleration in its settings, and reload.'
const probe = document.createElement('canvas').getContext('webgl2')
probe?.getExtension('WEBGL_lose_context')?.loseContext()
if (!probe) studio.notify({ text: NO_WEBGL, urgent: true, action: { label: 'Reload', run: () => location.reload() } })

createRoot(document.getElementById('root')!).render(
  <AppContext value={app}>
    <Shell host={host} headset={headset}>
      {probe && <View />}
    </Shell>
  </AppContext>,
)
const followLink = () => (/^#(edit|view)=/.test(location.hash) ? host.enterRoom(location.hash) : undefined)
const autosave = new Autosave(studio, models)
studio.attempt(() => followLink() ?? autosave.resume())
addEventListener('hashchange', () => studio.attempt(followLink))
// A headset's browser grants a session to a page that is reached from within VR, or launched as an app.
navigator.xr?.addEventListener('sessiongranted', () => studio.attempt(() => headset.enter('immersive-vr')))
void keepOffline(studio)
