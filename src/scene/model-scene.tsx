import { Bench } from './bench.tsx'
import { useApp } from './context.ts'
import { Cues } from './cues/cues.tsx'
import { Parts } from './parts.tsx'
import { THEME } from './theme.ts'

/** The studio and the model in it, the same in the headset and on the desktop. */
export function ModelScene() {
  const { stage } = useApp()
  return (
    <>
      <color attach="background" args={[THEME.sky]} />
      <hemisphereLight args={['#ffffff', '#aab2bd', 1.95]} />
      <directionalLight position={[1.5, 3, 2]} intensity={1.45} />
      <directionalLight position={[-2, 0.6, -1]} intensity={0.45} />
      <primitive object={stage.group}>
        <Bench />
        <Parts />
        <Cues />
      </primitive>
    </>
  )
}
