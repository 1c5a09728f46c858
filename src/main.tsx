import { Canvas } from '@react-three/fiber'
import { XR } from '@react-three/xr'
import { useState } from 'react'
import { createRoot } from 'react-dom/client'
import { PerspectiveCamera } from 'three'
import { useStore } from 'zustand'
import { PageHost } from './desktop/page-host.ts'
import { Shell } from './desktop/shell.tsx'
import { type StereoMode, StereoPreview } from './desktop/stereo-preview.tsx'
import { Viewport } from './desktop/viewport.tsx'
import { Editor } from './editor/editor.ts'
import { Studio } from './editor/studio.ts'
import { createWorkerKernel } from './kernel/worker-kernel.ts'
import { AppContext } from './scene/context.ts'
import { ModelScene } from './scene/model-scene.tsx'
import { Stage } from './scene/stage.ts'
import { Autosave } from './storage/autosave.ts'
import { keepOffline } from './storage/offline.ts'
import { Shelf } from './storage/shelf.ts'
import { withStoredBodies } from './storage/stored-bodies.ts'
import { Headset } from './xr/headset.tsx'
import { enterVr, xrStore } from './xr/xr-store.tsx'

// A browser cannot show its file picker inside a session.
const host = new PageHost(
  () => xrStore.getState().session?.end(),
  async (key) => (await import('./desktop/rooms.ts')).enterRoom(studio, key),
)
const shelf = new Shelf()
const studio: Studio = new Studio(new Editor(withStoredBodies(createWorkerKernel(), shelf)), host)
const app = { studio, stage: new Stage() }
const camera = new PerspectiveCamera(35)

function App() {
  const [stereo, setStereo] = useState<StereoMode>('off')
  const session = useStore(xrStore, (state) => state.session)
  return (
    <AppContext value={app}>
      <Shell host={host} stereo={stereo} onStereo={setStereo} onEnterVr={enterVr}>
        <Canvas flat gl={{ localClippingEnabled: true }} camera={camera} aria-label="The model">
          <XR store={xrStore}>
            <ModelScene />
            {session ? <Headset session={session} camera={camera} /> : <Viewport camera={camera} />}
            {!session && stereo !== 'off' && <StereoPreview mode={stereo} camera={camera} />}
          </XR>
        </Canvas>
      </Shell>
    </AppContext>
  )
}

createRoot(document.getElementById('root')!).render(<App />)
const followLink = () => (/^#(edit|view)=/.test(location.hash) ? host.enterRoom(location.hash) : undefined)
const autosave = new Autosave(studio, shelf)
studio.attempt(() => followLink() ?? autosave.resume())
addEventListener('hashchange', () => studio.attempt(followLink))
void keepOffline(studio)
