import { type Matrix4, Mesh, MeshBasicMaterial, PlaneGeometry, Ray, Vector3 } from 'three'
import { textureOf } from '../scene/label.ts'
import { paletteOf } from '../scene/look/palette.ts'
import type { Studio } from '../studio/studio.ts'
import { PANEL, type Widget, widgetAt } from './panel-layout.ts'
import { paintPanel } from './panel-painter.ts'

const RESOLUTION = 1.5
const WIDTH = PANEL.width / PANEL.pointsPerMetre

/**
 * Widgets painted on one canvas, which takes a single draw call and supports every writing system that the headset's
 * fonts do. It is laid out and painted again only when something on it changes.
 */
export abstract class Panel extends Mesh<PlaneGeometry, MeshBasicMaterial> {
  widgets: readonly Widget[] = []
  hovered: Widget | undefined
  /** In points. */
  readonly height: number
  protected readonly studio: Studio
  protected readonly hasBacking: boolean = true
  private readonly canvas: HTMLCanvasElement
  private shown: readonly unknown[] = []

  constructor(name: string, studio: Studio, height: number) {
    super(
      new PlaneGeometry(WIDTH, height / PANEL.pointsPerMetre),
      new MeshBasicMaterial({ transparent: true, toneMapped: false, depthTest: false }),
    )
    this.name = name
    this.studio = studio
    this.height = height
    this.canvas = Object.assign(document.createElement('canvas'), {
      width: RESOLUTION * PANEL.width,
      height: RESOLUTION * height,
    })
    this.material.map = textureOf(this.canvas)
    this.matrixAutoUpdate = false
    this.renderOrder = 30
    this.visible = false
  }

  /** Points at the panel, and returns how far away it is along the ray, if the ray is on it. */
  point(pointer: Matrix4 | undefined): number | undefined {
    const content = this.content()
    const changed = content.some((value, index) => value !== this.shown[index])
    if (changed) this.widgets = this.layOut()
    this.shown = content

    const hit = pointer && this.visible ? this.hitBy(pointer) : undefined
    const hovered = hit && widgetAt(this.widgets, hit.x, hit.y)
    this.hover(hovered, changed)
    return hit?.distance
  }

  /** For a button that works while it is held, gives the way to let go of it. */
  press(): (() => void) | undefined {
    const { hovered } = this
    if (!hovered?.run || hovered.disabled) return undefined
    this.studio.attempt(hovered.run)
    return hovered.hold?.()
  }

  override dispose(): void {
    super.dispose()
    for (const resource of [this.geometry, this.material.map!, this.material]) resource.dispose()
  }

  protected hover(widget: Widget | undefined, isStale = false): void {
    if (!isStale && widget === this.hovered) return
    this.hovered = widget
    paintPanel(
      this.canvas,
      paletteOf(this.studio.state),
      [...this.widgets, ...this.captions()],
      widget,
      this.hasBacking,
    )
    this.material.map!.needsUpdate = true
  }

  /** Hangs the panel at `mount` on something in the room, or with nothing hides it. */
  protected hang(on: Matrix4 | undefined, mount: Matrix4): void {
    this.visible = on !== undefined
    if (on) this.matrixWorld.copy(this.matrix.multiplyMatrices(on, mount))
  }

  /** All that the widgets depend on. */
  protected abstract content(): readonly unknown[]

  protected abstract layOut(): Widget[]

  /** Text that changes with what is hovered. */
  protected captions(): Widget[] {
    return []
  }

  protected hitBy(pointer: Matrix4) {
    const ray = new Ray(new Vector3(), new Vector3(0, 0, -1)).applyMatrix4(
      this.matrix.clone().invert().multiply(pointer),
    )
    const distance = -ray.origin.z / ray.direction.z
    const { x, y } = ray.at(distance, new Vector3()).multiplyScalar(PANEL.pointsPerMetre)
    if (!(ray.direction.z < 0 && distance > -0.02 && Math.abs(x) < PANEL.width / 2 && Math.abs(y) < this.height / 2))
      return undefined
    return {
      distance: Math.max(0, distance) * this.matrix.getMaxScaleOnAxis(),
      x: x + PANEL.width / 2,
      y: this.height / 2 - y,
    }
  }
}
