import { Canvas } from '@react-three/fiber'
import { lazy } from 'react'
import { createRoot } from 'react-dom/client'
import { PerspectiveCamera } from 'three'
import { PageHost } from './desktop/page-host.ts'
import { Shell } from './desktop/shell.tsx'
import { Viewport } from './desktop/viewport.tsx'
import { Editor } from './editor/editor.ts'
import { keepPrepared } from './editor/idle-preparation.ts'
import { createWorkerKernel } from './kernel/worker-kernel.ts'
import { AppContext, useStudio } from './scene/context.ts'
import { ModelScene } from './scene/model-scene.tsx'
import { Stage } from './scene/stage.ts'
import { Autosave } from './storage/autosave.ts'
import { ModelStore } from './storage/model-store.ts'
import { keepOffline } from './storage/offline.ts'
import { keepPreferences } from './storage/preferences.ts'
import { withStoredBodies } from './storage/stored-bodies.ts'
import { Studio } from './studio/studio.ts'
import { HeadsetAccess, HeadsetRoot } from './xr/access.tsx'
import { Optional } from './xr/optional.tsx'
import type { Immersive } from './xr/session.ts'
import { isSupported } from './xr/session-support.ts'

const access = new HeadsetAccess()
const host = new PageHost(
  () => access.leave(),
  async (key, secret) => (await import('./desktop/rooms.ts')).enterRoom(studio, key, secret),
)
const models = new ModelStore()
const studio: Studio = new Studio(new Editor(withStoredBodies(createWorkerKernel(), models)), host)
const app = { studio, stage: new Stage() }
const camera = new PerspectiveCamera(35)

const headset = { enter: (mode: Immersive) => access.enter(mode, studio), isSupported }
// The activation that a press gives lapses within seconds, so where there is a headset none of it goes on fetching.
studio.attempt(async () => (await isSupported('immersive-vr')) && access.load())
keepPreferences(studio)
keepPrepared(studio.editor)

const StereoPreview = lazy(async () => ({ default: (await import('./desktop/stereo-preview.tsx')).StereoPreview }))

function View() {
  const isWorn = useStudio((state) => state.device.immersion !== undefined)
  const stereo = useStudio((state) => state.view.stereo)
  return (
    <Canvas flat gl={access.rendererOn} camera={camera}>
      <ModelScene />
      <HeadsetRoot access={access} />
      {!isWorn && <Viewport camera={camera} />}
      {!isWorn && stereo !== 'off' && (
        <Optional>
          <StereoPreview mode={stereo} camera={camera} />
        </Optional>
      )}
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
