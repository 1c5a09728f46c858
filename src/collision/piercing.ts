import type { Body } from '../geometry/body.ts'
import type { Range } from '../geometry/scalar.ts'
import type { Vec3 } from '../geometry/vector.ts'
import {
  type Hierarchy,
  hasTriangles,
  hierarchyOf,
  isLeaf,
  secondChild,
  triangleOf,
  trianglesIn,
  WORDS,
} from './hierarchy.ts'

const MOST_CROSSINGS = 64

/** Where a line enters and leaves a body's collision mesh. One object serves for many lines, and allocates nothing. */
export class Piercing {
  /** How many boxes and triangles the last line was compared with. */
  effort = 0
  private count = 0
  private readonly places = new Float64Array(MOST_CROSSINGS)
  private readonly leaves = new Uint8Array(MOST_CROSSINGS)
  /** The line's origin and direction, the stretch of it that is still of interest, and the end that was asked for. */
  private readonly line = new Float64Array(9)
  private readonly pending = new Uint32Array(128)

  /** Finds the crossings within a `range` of the line, and the first one beyond. */
  cast(body: Body, origin: Vec3, direction: Vec3, range: Range): void {
    const { line, pending } = this
    this.count = this.effort = 0
    if (body.solids === 0 || !hasTriangles(body)) return
    const tree = hierarchyOf(body)
    for (let k = 0; k < 3; k++) {
      line[k] = origin[k]!
      line[3 + k] = direction[k]!
    }
    line[6] = range[0]
    line[7] = line[8] = range[1]
    pending[0] = 0
    // A line that misses the whole box within the stretch is outside all along it.
    if (!this.meetsBox(tree.boxes, 0)) return
    line[7] = Infinity
    for (let waiting = 1; waiting > 0; this.effort++) {
      const node = pending[--waiting]!
      if (!this.meetsBox(tree.boxes, node)) continue
      if (isLeaf(tree, node)) {
        for (let n = 0; n < trianglesIn(tree, node); n++) this.cross(tree, triangleOf(tree, node, n))
      } else {
        pending[waiting++] = secondChild(tree, node)
        pending[waiting++] = node + WORDS
      }
    }
  }

  /** Writes how far each of some places on the line is from the nearest crossing if it is inside the body, and else 0. */
  writeDepths(at: readonly number[], depths: Float64Array): void {
    const { places, leaves, count } = this
    for (let i = 0; i < at.length; i++) {
      let next = 0
      while (next < count && places[next]! < at[i]!) next++
      const isInside = next < count && leaves[next] === 1
      depths[i] = isInside ? Math.min(places[next]! - at[i]!, next > 0 ? at[i]! - places[next - 1]! : Infinity) : 0
    }
  }

  get startsInside(): boolean {
    return this.count > 0 && this.leaves[0] === 1
  }

  /** The first place where the line leaves the body, or 0 if it never does. */
  get exit(): number {
    const first = this.leaves.indexOf(1)
    return first >= 0 && first < this.count ? this.places[first]! : 0
  }

  private meetsBox(boxes: Float32Array, node: number): boolean {
    const { line } = this
    let enter = line[6]!
    let leave = line[7]!
    for (let k = 0; k < 3; k++) {
      const low = (boxes[node + k]! - line[k]!) / line[3 + k]!
      const high = (boxes[node + 3 + k]! - line[k]!) / line[3 + k]!
      if (low > enter && high > enter) enter = Math.min(low, high)
      if (low < leave && high < leave) leave = Math.max(low, high)
    }
    return enter <= leave
  }

  /** Möller and Trumbore's test, written out. The determinant's sign says whether the line goes in or out. */
  private cross({ indices, positions }: Hierarchy, corner: number): void {
    const { line } = this
    const a = 3 * indices[corner]!
    const b = 3 * indices[corner + 1]!
    const c = 3 * indices[corner + 2]!
    const ux = positions[b]! - positions[a]!
    const uy = positions[b + 1]! - positions[a + 1]!
    const uz = positions[b + 2]! - positions[a + 2]!
    const vx = positions[c]! - positions[a]!
    const vy = positions[c + 1]! - positions[a + 1]!
    const vz = positions[c + 2]! - positions[a + 2]!
    const px = line[4]! * vz - line[5]! * vy
    const py = line[5]! * vx - line[3]! * vz
    const pz = line[3]! * vy - line[4]! * vx
    const determinant = ux * px + uy * py + uz * pz
    const sx = line[0]! - positions[a]!
    const sy = line[1]! - positions[a + 1]!
    const sz = line[2]! - positions[a + 2]!
    const first = (sx * px + sy * py + sz * pz) / determinant
    if (!(first >= 0 && first <= 1)) return
    const qx = sy * uz - sz * uy
    const qy = sz * ux - sx * uz
    const qz = sx * uy - sy * ux
    const second = (line[3]! * qx + line[4]! * qy + line[5]! * qz) / determinant
    const place = (vx * qx + vy * qy + vz * qz) / determinant
    if (!(second >= 0 && first + second <= 1 && place >= line[6]! && place <= line[7]!)) return
    if (place > line[8]!) line[7] = place
    let slot = Math.min(this.count, MOST_CROSSINGS - 1)
    this.count = slot + 1
    for (; slot > 0 && this.places[slot - 1]! > place; slot--) {
      this.places[slot] = this.places[slot - 1]!
      this.leaves[slot] = this.leaves[slot - 1]!
    }
    this.places[slot] = place
    this.leaves[slot] = determinant < 0 ? 1 : 0
  }
}
