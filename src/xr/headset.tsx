import { useFrame, useThree } from '@react-three/fiber'
import { useEffect, useLayoutEffect, useMemo } from 'react'
import { Matrix4 } from 'three'
import { LONGEST_FRAME_MS } from '../manipulation/hand.ts'
import { useApp } from '../scene/context.ts'
import { prepareSounds } from '../scene/sounds.ts'
import { welcome } from '../tools/guide.ts'
import { BenchPlacement } from './bench-placement.ts'
import { ControllerModel } from './controller-model.tsx'
import { HandCues } from './hand-cues.ts'
import { Hands } from './hands.ts'

interface HeadsetProps {
  readonly session: XRSession
  readonly passthrough: boolean
}

/** Everything that exists only while a session runs: the hands and their menus. */
export function Headset({ session, passthrough }: HeadsetProps) {
  const { studio, stage } = useApp()
  const gl = useThree((state) => state.gl)
  const scene = useThree((state) => state.scene)
  const { hands, bench, cues, head } = useMemo(
    () => ({
      hands: new Hands(studio, stage),
      bench: new BenchPlacement(studio, stage),
      cues: new HandCues(),
      head: new Matrix4(),
    }),
    [studio, stage],
  )

  useLayoutEffect(() => {
    studio.device.set({ immersion: passthrough ? 'passthrough' : 'vr' })
    const withdraw = welcome(studio)
    return () => {
      withdraw()
      studio.device.set({ immersion: undefined, input: 'mouse' })
    }
  }, [studio, passthrough])

  useEffect(() => {
    // The session takes its depth range from the camera that is rendered with.
    Object.assign(gl.xr.getCamera(), { near: 0.02, far: 50 })
    hands.menu.hasSystemKeyboard = hands.pad.hasSystemKeyboard = session.isSystemKeyboardSupported ?? false
    const space = gl.xr.getReferenceSpace()
    const letGo = () => hands.letGo()
    // Recentring moves the reference space, often without saying how far, so end any grasp and place things again.
    const recentre = () => {
      letGo()
      bench.forget()
      hands.menu.recall()
      studio.putAway()
    }
    const stopListening = hands.selects.listen(session, () => gl.xr.getReferenceSpace())
    session.addEventListener('visibilitychange', letGo)
    space?.addEventListener('reset', recentre)
    return () => {
      letGo()
      stopListening()
      session.removeEventListener('visibilitychange', letGo)
      space?.removeEventListener('reset', recentre)
      for (const drawn of [hands.menu, hands.toolbar, hands.pad, hands.ring, ...cues.children]) drawn.dispose()
    }
  }, [gl, session, studio, hands, bench, cues])

  useEffect(() => {
    // The library would walk the whole scene in each frame for its own pointers, of which there are none.
    Object.assign(scene, { intersectChildren: false })
    prepareSounds()
    hands.toolbar.point(undefined)
    gl.initTexture(hands.toolbar.material.map!)
  }, [gl, scene, hands])

  useFrame((_, seconds, frame) => {
    const space = gl.xr.getReferenceSpace()
    if (!space || !frame) return
    const findHead = () => {
      const viewer = frame.getViewerPose(space)
      return viewer ? head.fromArray(viewer.transform.matrix) : undefined
    }
    bench.update(findHead, hands.holdsView)
    hands.update(frame, space, findHead, Math.min(1000 * seconds, LONGEST_FRAME_MS))
    cues.update(studio, stage, hands)
  }, -1)

  return (
    <>
      <primitive object={hands.menu} />
      <primitive object={hands.toolbar} />
      <primitive object={hands.pad} />
      <primitive object={hands.ring} />
      <primitive object={cues} />
      <ControllerModel controller={hands.left} hands={hands} />
      <ControllerModel controller={hands.right} hands={hands} />
    </>
  )
}
