import type { XRControllerState } from '@react-three/xr'
import { BatchedMesh, type BufferGeometry, Group, type Material, Mesh, type Object3D } from 'three'
import { sum } from '../geometry/scalar.ts'

type Piece = Mesh<BufferGeometry, Material>
type Response = XRControllerState['layout']['components'][string]['visualResponses'][string]
type Reading = NonNullable<XRControllerState['gamepad'][string]>

/** From 0 to 1, as the WebXR input profiles define it. */
function weightOf({ states, componentProperty }: Response, reading: Reading): number {
  const applies = states.includes(reading.state)
  if (componentProperty === 'state') return Number(applies)
  if (componentProperty === 'button') return applies ? (reading.button ?? 0) : 0
  const deflection = Math.max(1, Math.hypot(reading.xAxis ?? 0, reading.yAxis ?? 0))
  return applies ? (1 + (reading[componentProperty] ?? 0) / deflection) / 2 : 0.5
}

/** A number that changes when a button or a stick does. */
function signatureOf({ buttons, axes }: Gamepad): number {
  let signature = 0
  for (let i = 0; i < buttons.length; i++)
    signature = ((31 * signature + 4096 * buttons[i]!.value + Number(buttons[i]!.touched)) % 0x3ffffffb) | 0
  for (let i = 0; i < axes.length; i++) signature = ((31 * signature + 2048 * axes[i]!) % 0x3ffffffb) | 0
  return signature
}

/** Nodes that are posed but not drawn, and that three passes by in each frame. */
class Skeleton extends Group {
  override visible = false

  override updateMatrixWorld(): void {}
}

const isShown = (node: Object3D): boolean => node instanceof Skeleton || (node.visible && isShown(node.parent!))

/**
 * A controller's model, drawn by one call, whose buttons are posed only when they move. Drawn node by node, a pair takes
 * more calls than all the rest of a grasp. Each model that is shipped has one material.
 */
export class ControllerRig extends Group {
  private readonly skeleton = new Skeleton()
  private readonly pieces: Piece[] = []
  private readonly batch: BatchedMesh
  private shown: number | undefined = undefined

  constructor(model: Object3D) {
    super()
    const { pieces, skeleton } = this
    skeleton.add(model).traverse((node) => node instanceof Mesh && pieces.push(node as Piece))
    this.batch = new BatchedMesh(
      pieces.length,
      sum(pieces.map(({ geometry }) => geometry.attributes.position!.count)),
      sum(pieces.map(({ geometry }) => geometry.index!.count)),
      pieces[0]!.material,
    )
    for (const { geometry } of pieces) this.batch.addInstance(this.batch.addGeometry(geometry))
    Object.assign(this.batch, { frustumCulled: false, perObjectFrustumCulled: false, sortObjects: false })
    this.add(skeleton, this.batch)
    this.matrixAutoUpdate = this.batch.matrixAutoUpdate = this.visible = false
  }

  follow({ inputSource, layout, gamepad }: XRControllerState): void {
    const signature = inputSource.gamepad ? signatureOf(inputSource.gamepad) : 0
    if (signature === this.shown) return
    this.shown = signature
    for (const [name, { visualResponses }] of Object.entries(layout.components))
      for (const response of Object.values(visualResponses))
        this.respond(response, weightOf(response, gamepad[name] ?? { state: 'default' }))
    this.skeleton.children[0]!.updateMatrixWorld(true)
    for (const [slot, piece] of this.pieces.entries()) {
      this.batch.setMatrixAt(slot, piece.matrixWorld)
      this.batch.setVisibleAt(slot, isShown(piece))
    }
  }

  private respond(response: Response, weight: number): void {
    const node = this.skeleton.getObjectByName(response.valueNodeName)
    if (!node) return
    if (response.valueNodeProperty === 'visibility') return void (node.visible = weight > 0)
    const [least, most] = [response.minNodeName, response.maxNodeName].map((name) =>
      this.skeleton.getObjectByName(name),
    )
    if (!least || !most) return
    node.quaternion.slerpQuaternions(least.quaternion, most.quaternion, weight)
    node.position.lerpVectors(least.position, most.position, weight)
  }
}
