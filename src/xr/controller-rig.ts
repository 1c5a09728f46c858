import type { XRControllerState } from '@react-three/xr'
import { BatchedMesh, type BufferGeometry, Group, type Material, Mesh, type Object3D } from 'three'
import { sum } from '../geometry/scalar.ts'

type Piece = Mesh<BufferGeometry, Material>
type Layout = XRControllerState['layout']
type Component = Layout['components'][string]
type Response = Component['visualResponses'][string]

/** A stick that is off centre by more than this has a thumb on it. */
const RESTING_STICK = 0.1

/** From 0 to 1, as the WebXR input profiles define it. A generic model may have a component that the gamepad lacks. */
function weightOf({ states, componentProperty }: Response, { gamepadIndices }: Component, pad: Gamepad): number {
  const button = pad.buttons[gamepadIndices.button ?? -1]
  const [x, y] = [pad.axes[gamepadIndices.xAxis ?? -1] ?? 0, pad.axes[gamepadIndices.yAxis ?? -1] ?? 0]
  const deflection = Math.hypot(x, y)
  const isTouched = button?.touched || button?.value || deflection > RESTING_STICK
  const applies = states.includes(button?.pressed ? 'pressed' : isTouched ? 'touched' : 'default')
  if (componentProperty === 'state') return Number(applies)
  if (componentProperty === 'button') return applies ? (button?.value ?? 0) : 0
  return applies ? (1 + (componentProperty === 'xAxis' ? x : y) / Math.max(1, deflection)) / 2 : 0.5
}

/** A number that changes when a button or a stick does. */
function signatureOf({ buttons, axes }: Gamepad): number {
  let signature = 0
  for (let i = 0; i < buttons.length; i++)
    signature = ((31 * signature + 4096 * buttons[i]!.value + Number(buttons[i]!.touched)) % 0x3ffffffb) | 0
  for (let i = 0; i < axes.length; i++) signature = ((31 * signature + 2048 * axes[i]!) % 0x3ffffffb) | 0
  return signature
}

/** Nodes that are posed but not drawn, and that three.js skips when it updates matrices. */
class Skeleton extends Group {
  override visible = false

  override updateMatrixWorld(): void {}
}

const isShown = (node: Object3D): boolean => node instanceof Skeleton || (node.visible && isShown(node.parent!))

/**
 * A controller's model, drawn by one call, whose buttons are posed only when they move. Drawn node by node, a pair takes
 * more calls than all the rest of a grasp. Each model that is shipped has one material, and indexed pieces
 * with the same attributes.
 */
export class ControllerRig extends Group {
  private readonly skeleton = new Skeleton()
  private readonly pieces: Piece[] = []
  private readonly batch: BatchedMesh
  private readonly material: Material
  private shown: number | undefined = undefined

  constructor(model: Object3D) {
    super()
    const { pieces, skeleton } = this
    skeleton.add(model).traverse((node) => node instanceof Mesh && pieces.push(node as Piece))
    // It is transparent throughout, since to change that in a fade would compile another shader.
    this.material = Object.assign(pieces[0]!.material, { transparent: true, forceSinglePass: true })
    this.batch = new BatchedMesh(
      pieces.length,
      sum(pieces.map(({ geometry }) => geometry.attributes.position!.count)),
      sum(pieces.map(({ geometry }) => geometry.index!.count)),
      this.material,
    )
    for (const { geometry } of pieces) this.batch.addInstance(this.batch.addGeometry(geometry))
    Object.assign(this.batch, { frustumCulled: false, perObjectFrustumCulled: false, sortObjects: false })
    this.add(skeleton, this.batch)
    this.pose()
    this.matrixAutoUpdate = this.batch.matrixAutoUpdate = this.visible = false
  }

  set opacity(opacity: number) {
    this.material.opacity = opacity
    this.visible = opacity > 0
  }

  follow(pad: Gamepad, { components }: Layout): void {
    const signature = signatureOf(pad)
    if (signature === this.shown) return
    this.shown = signature
    for (const component of Object.values(components))
      for (const response of Object.values(component.visualResponses))
        this.respond(response, weightOf(response, component, pad))
    this.pose()
  }

  private pose(): void {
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
