import { type BufferAttribute, type BufferGeometry, Color, InstancedMesh, MeshBasicMaterial } from 'three'

/** Where the next stroke begins and ends, and its radius. As arguments, each of these would be allocated. */
export const STROKE = new Float64Array(7)
export const [FROM, TO, RADIUS] = [0, 3, 6]

function upload(attribute: BufferAttribute, count: number): void {
  attribute.addUpdateRange(0, count * attribute.itemSize)
  attribute.needsUpdate = true
}

/** Many copies of one shape, stretched between pairs of points, in a single draw call. */
export class Strokes extends InstancedMesh {
  private drawn = 0

  constructor(shape: BufferGeometry, most = 6000) {
    super(shape, new MeshBasicMaterial({ depthTest: false, transparent: true }), most)
    this.setColorAt(0, new Color())
    this.frustumCulled = false
    this.matrixAutoUpdate = false
    this.renderOrder = 10
  }

  /** Draws `STROKE`, with the shape's Y turned onto it by the shortest way. */
  draw(colour: Color): void {
    if (this.drawn === this.instanceMatrix.count) return
    const m = this.instanceMatrix.array
    const at = 16 * this.drawn
    for (let k = 0; k < 3; k++) {
      m[at + 4 + k] = STROKE[TO + k]! - STROKE[FROM + k]!
      m[at + 12 + k] = (STROKE[TO + k]! + STROKE[FROM + k]!) / 2
    }
    const length = Math.sqrt(m[at + 4]! ** 2 + m[at + 5]! ** 2 + m[at + 6]! ** 2) || 1
    const x = m[at + 4]! / length
    const y = m[at + 5]! / length
    const z = m[at + 6]! / length
    const isDown = y < 1e-8 - 1
    const bend = isDown ? 0 : 1 / (1 + y)
    const radius = STROKE[RADIUS]!
    m[at] = radius * (isDown ? -1 : 1 - x * x * bend)
    m[at + 1] = -radius * x
    m[at + 2] = m[at + 8] = -radius * x * z * bend
    m[at + 9] = -radius * z
    m[at + 10] = radius * (1 - z * z * bend)
    const colours = this.instanceColor!.array
    colours[3 * this.drawn] = colour.r
    colours[3 * this.drawn + 1] = colour.g
    colours[3 * this.drawn + 2] = colour.b
    this.drawn++
  }

  finish(): void {
    this.count = this.drawn
    this.visible = this.drawn > 0
    this.drawn = 0
    if (!this.visible) return
    upload(this.instanceMatrix, this.count)
    upload(this.instanceColor!, this.count)
  }
}
