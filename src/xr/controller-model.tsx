import { useFrame } from '@react-three/fiber'
import { useLoadXRControllerLayout, useLoadXRControllerModel } from '@react-three/xr'
import { useEffect, useMemo, useState } from 'react'
import { Matrix4, type Object3D } from 'three'
import { memoised } from '../geometry/memo.ts'
import { useApp } from '../scene/context.ts'
import type { Controller } from './controller.ts'
import { PROFILES } from './controller-profiles.ts'
import { ControllerRig } from './controller-rig.ts'
import type { Hands } from './hands.ts'
import { Optional } from './optional.tsx'
import { isJointedHand } from './source-kind.ts'
import { Stylus } from './stylus.ts'

/** The library keeps a model from one session to the next. */
const rigOf = memoised((model: Object3D) => new ControllerRig(model))

/** The grip's pose relative to the ray. On a `rigid` controller it is constant, so it is read only once. */
function gripOnRay({ gripSpace, targetRaySpace }: XRInputSource): (frame: XRFrame, rigid: boolean) => Matrix4 {
  const grip = new Matrix4()
  let isKnown = false
  return (frame, rigid) => {
    const pose = !(isKnown && rigid) && gripSpace && frame.getPose(gripSpace, targetRaySpace)
    if (pose) grip.fromArray(pose.transform.matrix)
    isKnown ||= Boolean(pose)
    return grip
  }
}

interface LoadedProps {
  readonly controller: Controller
  readonly source: XRInputSource
  readonly stylus: Stylus
}

function Loaded({ controller, source, stylus }: LoadedProps) {
  const layout = useLoadXRControllerLayout([...source.profiles], source.handedness, PROFILES)
  const rig = rigOf(useLoadXRControllerModel(layout))
  const gripIn = useMemo(() => gripOnRay(source), [source])
  useFrame((_, __, frame) => {
    const isThere = frame?.session.visibilityState === 'visible' && controller.tracked && controller.source === source
    rig.opacity = isThere ? 1 - stylus.share : 0
    if (!frame || !rig.visible) return
    rig.matrix.multiplyMatrices(controller.matrix, gripIn(frame, !controller.bare))
    rig.matrixWorldNeedsUpdate = true
    if (source.gamepad) rig.follow(source.gamepad, layout)
  })
  return <primitive object={rig} name={`controller-${controller.handedness}`} />
}

/** A hand with joints has a mesh of its own, and a transient pointer has nothing to show. */
const modelledSourceOf = ({ source, transient }: Controller) =>
  source && !transient && !isJointedHand(source) ? source : undefined

/** The controller in a hand, if there is one, or near the work its stylus. */
export function ControllerModel({ controller, hands }: { controller: Controller; hands: Hands }) {
  const { studio, stage } = useApp()
  const stylus = useMemo(() => new Stylus(controller), [controller])
  const [source, setSource] = useState<XRInputSource>()
  useEffect(() => () => stylus.material.dispose(), [stylus])
  useFrame((_, seconds) => {
    const modelled = modelledSourceOf(controller)
    if (modelled !== source) setSource(modelled)
    stylus.update(studio, stage, hands.carriesAtTip(controller), seconds)
  })
  return (
    <>
      <primitive object={stylus} />
      {source && (
        <Optional key={source.profiles.join()}>
          <Loaded controller={controller} source={source} stylus={stylus} />
        </Optional>
      )}
    </>
  )
}
