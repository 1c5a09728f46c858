import { useFrame } from '@react-three/fiber'
import { useLoadXRControllerModel, useXRInputSourceState, type XRControllerState } from '@react-three/xr'
import { useMemo } from 'react'
import { Matrix4, type Object3D } from 'three'
import { memoised } from '../geometry/memo.ts'
import type { Controller } from './controller.ts'
import { ControllerRig } from './controller-rig.ts'
import { Optional } from './optional.tsx'

/** The library keeps a model from one session to the next. */
const rigOf = memoised((model: Object3D) => new ControllerRig(model))

/** A controller is rigid, so where its grip is on its ray is asked only until there is an answer. */
function gripOnRay({ gripSpace, targetRaySpace }: XRInputSource): (frame: XRFrame) => Matrix4 | undefined {
  let grip: Matrix4 | undefined
  return (frame) => {
    const pose = !grip && gripSpace && frame.getPose(gripSpace, targetRaySpace)
    if (pose) grip = new Matrix4().fromArray(pose.transform.matrix)
    return grip
  }
}

function Loaded({ controller, state }: { controller: Controller; state: XRControllerState }) {
  const rig = rigOf(useLoadXRControllerModel(state.layout))
  const gripIn = useMemo(() => gripOnRay(state.inputSource), [state])
  useFrame((_, __, frame) => {
    const grip = frame?.session.visibilityState === 'visible' && controller.tracked ? gripIn(frame) : undefined
    rig.visible = grip !== undefined
    if (!grip) return
    rig.matrix.multiplyMatrices(controller.matrix, grip)
    rig.matrixWorldNeedsUpdate = true
    rig.follow(state)
  })
  return <primitive object={rig} />
}

/** The controller in a hand, if there is one. */
export function ControllerModel({ controller }: { controller: Controller }) {
  const state = useXRInputSourceState('controller', controller.handedness)
  return (
    state && (
      <Optional key={state.id}>
        <Loaded controller={controller} state={state} />
      </Optional>
    )
  )
}
