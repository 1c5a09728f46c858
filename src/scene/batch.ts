import { BatchedMesh, type BufferGeometry, type Color, Group, type Material, Matrix4 } from 'three'
import { distinct } from '../geometry/collections.ts'
import type { Pose } from '../geometry/pose.ts'
import { toMatrix } from '../geometry/pose-matrix.ts'
import { sum } from '../geometry/scalar.ts'

/** Buffers are made this much larger than they need be, so that most edits only append to them. */
const withRoom = (count: number) => Math.ceil(1.5 * count) + 2 ** 16
const verticesIn = (shapes: readonly BufferGeometry[]) => sum(shapes.map((shape) => shape.attributes.position!.count))
const indicesIn = (shapes: readonly BufferGeometry[]) => sum(shapes.map(({ index }) => index?.count ?? 0))

const matrix = new Matrix4()

/** Any number of shapes in numbered slots, drawn by one call. A shape that fills many slots is stored once. */
export class Batch extends Group {
  private readonly material: Material
  private readonly stored = new Map<BufferGeometry, number>()
  private mesh: BatchedMesh | undefined

  constructor(material: Material) {
    super()
    this.material = material
  }

  /** Puts a shape, or none, in each slot. Each then needs its pose and its colour. */
  fill(slots: readonly (BufferGeometry | undefined)[]): void {
    const shapes = distinct(slots.flatMap((shape) => shape ?? []))
    const mesh = this.meshFor(shapes, slots.length)
    for (const shape of shapes) if (!this.stored.has(shape)) this.stored.set(shape, mesh.addGeometry(shape))
    this.visible = shapes.length > 0
    if (!this.visible) return
    while (mesh.instanceCount < slots.length) mesh.addInstance(0)
    for (let slot = 0; slot < mesh.instanceCount; slot++) {
      const shape = slots[slot]
      if (shape) mesh.setGeometryIdAt(slot, this.stored.get(shape)!)
      mesh.setVisibleAt(slot, shape !== undefined)
    }
  }

  place(slot: number, pose: Pose): void {
    if (this.visible) this.mesh!.setMatrixAt(slot, toMatrix(pose, matrix))
  }

  paint(slot: number, colour: Color): void {
    if (this.visible) this.mesh!.setColorAt(slot, colour)
  }

  /** The present mesh if the shapes fit and it is not mostly waste, and else a new one. */
  private meshFor(shapes: readonly BufferGeometry[], slots: number): BatchedMesh {
    const { mesh: old } = this
    const fresh = shapes.filter((shape) => !this.stored.has(shape))
    const [vertices, indices] = [withRoom(verticesIn(shapes)), withRoom(indicesIn(shapes))]
    const serves =
      old &&
      slots <= old.maxInstanceCount &&
      verticesIn(fresh) <= old.unusedVertexCount &&
      indicesIn(fresh) <= old.unusedIndexCount &&
      (old.geometry.attributes.position?.count ?? 0) < 4 * vertices
    if (serves) return old
    old?.removeFromParent().dispose()
    this.stored.clear()
    this.mesh = new BatchedMesh(2 * slots + 64, vertices, indices, this.material)
    // Culling and sorting cost script time for every part in every frame, and a model is mostly in view.
    Object.assign(this.mesh, { frustumCulled: false, perObjectFrustumCulled: false, sortObjects: false })
    this.add(this.mesh)
    return this.mesh
  }
}
