import { CylinderGeometry, Mesh, MeshBasicMaterial } from 'three'
import { extentOfModel } from '../evaluation/bench.ts'
import { gapToPoint } from '../geometry/box.ts'
import { clamp } from '../geometry/scalar.ts'
import { colourNamed } from '../scene/colours.ts'
import type { Stage } from '../scene/stage.ts'
import { THEME } from '../scene/theme.ts'
import type { Studio } from '../studio/studio.ts'
import { type Controller, TIP } from './controller.ts'

/** From the box round the model, in millimetres at the hand. The two differ so that a hand on the border does not flicker. */
const NEAR = { within: 50, until: 80 }
const FADE_SECONDS = 0.15
const LENGTH = 0.07
const SHAPE = new CylinderGeometry(0.0025, 0.0006, LENGTH, 12).rotateX(Math.PI / 2).translate(0, 0, TIP.z + LENGTH / 2)

/** A slim tip that replaces the controller's model near the work, which that model would hide. */
export class Stylus extends Mesh<CylinderGeometry, MeshBasicMaterial> {
  /** How far it has taken the controller's place, from 0 to 1. */
  share = 0
  private readonly controller: Controller
  private isNear = false

  constructor(controller: Controller) {
    super(SHAPE, new MeshBasicMaterial({ transparent: true }))
    this.name = `stylus-${controller.handedness}`
    this.controller = controller
    this.matrixAutoUpdate = this.visible = false
  }

  /** A hand that `carries` a part at its tip has the work with it, wherever it goes. */
  update(studio: Studio, stage: Stage, carries: boolean, seconds: number): void {
    const { tip, tracked, bare, matrix } = this.controller
    const gap = gapToPoint(extentOfModel(studio.editor.state.model.system), stage.pointInModel(tip)) / stage.handScale
    this.isNear = carries || gap < (this.isNear ? NEAR.until : NEAR.within)
    this.share = clamp(this.share + ((this.isNear ? 1 : -1) * seconds) / FADE_SECONDS, [0, 1])
    this.visible = tracked && !bare && this.share > 0
    if (!this.visible) return
    this.material.opacity = this.share
    this.material.color.copy(colourNamed(THEME.faint))
    this.matrix.copy(matrix)
    this.matrixWorldNeedsUpdate = true
  }
}
