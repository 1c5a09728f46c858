import { XR } from '@react-three/xr'
import { useEffect } from 'react'
import { useStore } from 'zustand'
import { Headset } from './headset.tsx'
import { xrStore } from './xr-store.tsx'

export { enterHeadset } from './session.ts'

/** The root of all that only a headset needs. It has to be in the scene before a session begins, and says when it is. */
export function Immersion({ onReady }: { onReady: () => void }) {
  const session = useStore(xrStore, (state) => state.session)
  const passthrough = useStore(xrStore, (state) => state.mode === 'immersive-ar')
  useEffect(onReady, [onReady])
  return <XR store={xrStore}>{session && <Headset session={session} passthrough={passthrough} />}</XR>
}
