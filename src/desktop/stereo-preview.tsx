import { useFrame, useThree } from '@react-three/fiber'
import { useEffect, useMemo } from 'react'
import type { PerspectiveCamera } from 'three'
import { AnaglyphEffect } from 'three/addons/effects/AnaglyphEffect.js'
import { StereoEffect } from 'three/addons/effects/StereoEffect.js'
import { useStudio } from '../scene/context.ts'
import type { StudioState } from '../studio/state/state.ts'

/** Takes over the rendering, and draws the view once for each eye. */
export function StereoPreview({
  mode,
  camera,
}: {
  mode: Exclude<StudioState['view']['stereo'], 'off'>
  camera: PerspectiveCamera
}) {
  const { gl, scene, size } = useThree()
  const separation = useStudio((state) => state.preferences.eyeSeparation / 100)
  const effect = useMemo(() => (mode === 'anaglyph' ? new AnaglyphEffect(gl) : new StereoEffect(gl)), [mode, gl])

  useEffect(() => {
    effect.setSize(size.width, size.height)
    gl.domElement.dataset.stereo = mode
    return () => {
      delete gl.domElement.dataset.stereo
      camera.zoom = 1
      gl.setViewport(0, 0, size.width, size.height)
    }
  }, [camera, effect, gl, mode, size])
  useEffect(() => () => (effect instanceof AnaglyphEffect ? effect.dispose() : undefined), [effect])

  useFrame(() => {
    if (effect instanceof AnaglyphEffect)
      Object.assign(effect, { eyeSep: separation * camera.focus, planeDistance: camera.focus })
    else effect.setEyeSeparation(separation * camera.focus)
    // Each eye has half the width, and must still see the whole model.
    camera.zoom = mode === 'side-by-side' ? 0.5 : 1
    camera.updateProjectionMatrix()
    effect.render(scene, camera)
  }, 1)
  return null
}
