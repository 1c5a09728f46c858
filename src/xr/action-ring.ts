import { Matrix4, Vector3 } from 'three'
import { FULL_TURN } from '../geometry/scalar.ts'
import type { Entry } from '../menus/menu.ts'
import type { Studio } from '../studio/studio.ts'
import type { Controller } from './controller.ts'
import { Panel } from './panel.ts'
import { PANEL, type Widget } from './panel-layout.ts'

const SCALE = 0.75
/** In points: the circle that the tiles stand on, and a tile's size. */
const [RADIUS, TILE] = [185, { width: 172, height: 104 }]
/** A flick of fewer metres than this chooses nothing. */
const DEAD_ZONE = 0.025
/** The ring is this many metres along the ray, so that a turn of the wrist reaches a tile as well as a move does. */
const AHEAD = 0.14
/** A gaze starts at the eyes, so its ring is further along. */
const AHEAD_OF_EYES = 0.45
const MOUNT = new Matrix4().makeScale(SCALE, SCALE, SCALE)
const UP = new Vector3(0, 1, 0)

const cursorOf = (hand: Matrix4, ahead = AHEAD) => new Vector3(0, 0, -ahead).applyMatrix4(hand)

/** The things to do with what has been picked, round the hand. A flick towards one chooses it. */
export class ActionRing extends Panel {
  protected override readonly hasBacking = false
  private entries: readonly Entry[] = []
  /** From the room to the hand as it was at the opening. A flick is up or sideways for the hand, wherever it points. */
  private readonly toHand = new Matrix4()

  constructor(studio: Studio) {
    super('action-ring', studio, PANEL.width)
  }

  open(entries: readonly Entry[], { matrix: hand, transient }: Controller, head: Matrix4 | undefined): void {
    if (entries.length === 0 || !head) return this.close()
    this.entries = entries
    this.toHand.copy(hand).invert()
    const [eyes, spot] = [new Vector3().setFromMatrixPosition(head), cursorOf(hand, transient ? AHEAD_OF_EYES : AHEAD)]
    this.hang(new Matrix4().lookAt(eyes, spot, UP).setPosition(spot), MOUNT)
    this.point(undefined)
  }

  close(): void {
    this.hang(undefined, MOUNT)
  }

  /** Lights the tile that the hand has gone towards, however far. */
  flick(hand: Matrix4): void {
    const { x, y } = cursorOf(hand).applyMatrix4(this.toHand)
    const { length } = this.widgets
    const nearest = (Math.round((Math.atan2(x, y) / FULL_TURN) * length) + length) % length
    this.hover(Math.hypot(x, y) < DEAD_ZONE ? undefined : this.widgets[nearest])
  }

  protected content(): readonly unknown[] {
    return [this.entries]
  }

  /** Clockwise from the top. */
  protected layOut(): Widget[] {
    return this.entries.map((entry, index) => {
      const angle = (FULL_TURN * index) / this.entries.length
      const x = PANEL.width / 2 + RADIUS * Math.sin(angle) - TILE.width / 2
      const y = PANEL.width / 2 - RADIUS * Math.cos(angle) - TILE.height / 2
      return { ...entry, look: 'choice', x, y, ...TILE }
    })
  }
}
