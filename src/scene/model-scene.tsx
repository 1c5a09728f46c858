import { useEffect } from 'react'
import { Bench } from './bench.tsx'
import { useApp, useStudio } from './context.ts'
import { Cues } from './cues/cues.tsx'
import { GraphicsWatch } from './graphics-watch.tsx'
import { Parts } from './parts.tsx'
import { SculptedPart } from './sculpt-view.tsx'
import { prepareSounds } from './sounds.ts'
import { THEME } from './theme.ts'

/** The studio and the model in it, the same in the headset and on the desktop. */
export function ModelScene() {
  const { stage } = useApp()
  const passthrough = useStudio((state) => state.immersion === 'passthrough')
  useEffect(() => {
    addEventListener('click', prepareSounds, { once: true, capture: true })
    return () => removeEventListener('click', prepareSounds, { capture: true })
  }, [])
  return (
    <>
      {!passthrough && <color attach="background" args={[THEME.sky]} />}
      <GraphicsWatch />
      <hemisphereLight args={['#ffffff', '#aab2bd', 1.45]} />
      <directionalLight position={[-1.2, 2, 1.6]} intensity={1.9} />
      <directionalLight position={[2, 0.7, -0.6]} intensity={0.75} />
      <primitive object={stage.group}>
        {!passthrough && <Bench />}
        <Parts />
        <SculptedPart />
        <Cues />
      </primitive>
    </>
  )
}
