import { useXRInputSourceStateContext, XRHandModel } from '@react-three/xr'
import { type Material, Mesh, type Object3D } from 'three'
import { Optional } from './optional.tsx'
import { isJointedHand } from './source-kind.ts'

const SEE_THROUGH = { transparent: true, opacity: 0.3, depthWrite: false, forceSinglePass: true }

function makeSeeThrough(model: Object3D | null): void {
  model?.traverse((node) => {
    if (node instanceof Mesh) Object.assign(node.material as Material, SEE_THROUGH)
  })
}

/**
 * A translucent bare hand. The library treats any source with joints as a hand, so controllers are filtered out here.
 */
export function HandModel() {
  const { inputSource } = useXRInputSourceStateContext('hand')
  return (
    isJointedHand(inputSource) && (
      <Optional>
        <XRHandModel ref={makeSeeThrough} />
      </Optional>
    )
  )
}
