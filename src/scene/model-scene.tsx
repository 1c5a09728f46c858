import { useEffect } from 'react'
import { useApp, useStudio } from './context.ts'
import { Cues } from './cues/cues.tsx'
import { GraphicsWatch } from './graphics-watch.tsx'
import { Backdrop } from './look/backdrop.tsx'
import { Bench } from './look/bench.tsx'
import { useSurroundings } from './look/surroundings.ts'
import { Parts } from './parts.tsx'
import { SculptedPart } from './sculpt-view.tsx'
import { prepareSounds } from './sounds.ts'

/** The studio and the model in it, the same in the headset and on the desktop. */
export function ModelScene() {
  const { stage } = useApp()
  const passthrough = useStudio((state) => state.device.immersion === 'passthrough')
  useSurroundings()
  useEffect(() => {
    addEventListener('click', prepareSounds, { once: true, capture: true })
    return () => removeEventListener('click', prepareSounds, { capture: true })
  }, [])
  return (
    <>
      {!passthrough && <Backdrop />}
      <GraphicsWatch />
      {/* These light the controllers and the hands. Parts have their lights in their material. */}
      <hemisphereLight args={['#ffffff', '#aab2bd', 1.45]} />
      <directionalLight position={[-1.2, 2, 1.6]} intensity={1.9} />
      <primitive object={stage.group}>
        {!passthrough && <Bench />}
        <Parts />
        <SculptedPart />
        <Cues />
      </primitive>
    </>
  )
}
