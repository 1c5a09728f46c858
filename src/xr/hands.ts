import { type Matrix4, Ray, Vector3 } from 'three'
import { roundTo } from '../geometry/scalar.ts'
import { constraintValueRow } from '../menus/constraint-rows.ts'
import { offersFor } from '../menus/offers.ts'
import { typedRow } from '../menus/typed-value.ts'
import { rayOf, type Stage } from '../scene/stage.ts'
import type { Aim } from '../studio/aiming/aim.ts'
import type { Studio } from '../studio/studio.ts'
import { DONE } from '../tools/picking.ts'
import { listen } from '../tools/saying.ts'
import { explode } from '../tools/servicing.ts'
import { ActionRing } from './action-ring.ts'
import type { FindHead } from './bench-placement.ts'
import { Controller } from './controller.ts'
import { GraspInput, PULSES } from './grasp-input.ts'
import { GraspPoint, pointerOf } from './grasp-point.ts'
import { GraspToolbar } from './grasp-toolbar.ts'
import type { Panel } from './panel.ts'
import { Selects } from './selects.ts'
import { ValuePad } from './value-pad.ts'
import { grabWorld, holdWorld } from './world-grab.ts'
import { WristMenu } from './wrist-menu.ts'

/** Hands that part by this many metres explode the view fully. */
const FULL_SPREAD = 0.25
/** A pinch that stays within these selects, as a click does. Beyond either, it grasps. */
const TAP = { metres: 0.012, ms: 400 }
/** How far a press on the grasp toolbar pushes a part, in millimetres at the hand. */
const PUSH_STEP = 30

/** Turns two controllers, two bare hands, or a gaze and its pinches, into the studio's events. */
export class Hands {
  readonly selects = new Selects()
  readonly left = new Controller('left', this.selects)
  readonly right = new Controller('right', this.selects)
  /** How long each hand's ray is, in metres; none for one that is not pointing. */
  readonly rays = new Map<Controller, { length: number; onTarget: boolean }>()
  readonly menu: WristMenu
  readonly toolbar: GraspToolbar
  readonly pad: ValuePad
  readonly ring: ActionRing
  private readonly studio: Studio
  private readonly stage: Stage
  private graspInput: GraspInput | undefined
  private pinch: { readonly point: GraspPoint; readonly aim: Aim; readonly at: Vector3; ms: number } | undefined
  /** A button that works for as long as a trigger is held. */
  private pressing: { controller: Controller; release: (heed?: boolean) => void } | undefined
  private spreading: { apart: number; explosion: number } | undefined
  private moveWorld: ReturnType<typeof grabWorld> | undefined
  /** Set while the menu's hand holds the model for the other to work on. */
  private turnWorld: ReturnType<typeof holdWorld> | undefined
  /** Whether the main hand's present press began by closing the ring. */
  private hasClosedRing = false
  /** Whether the press that opened the ring also selected its part. It then leaves no face picked for a grip to pull. */
  private hasOnlySelected = false
  private readonly sight = new Ray()
  /** Whether there is a hand to wear the menu. One that is out of sight for a while still counts. */
  private hasWrist = false

  constructor(studio: Studio, stage: Stage) {
    this.studio = studio
    this.stage = stage
    this.menu = new WristMenu(studio)
    this.ring = new ActionRing(studio)
    this.pad = new ValuePad(studio)
    this.toolbar = new GraspToolbar(studio, (steps) => this.graspInput?.points[0]!.point.push(steps * PUSH_STEP))
  }

  /** The hand that points. The other wears the menu. */
  get main(): Controller {
    return this[this.studio.state.preferences.mainHand]
  }

  /** The hand that has something in it. */
  get holder(): Controller | undefined {
    return this.graspInput?.points[0]!.point.controller
  }

  get holdsView(): boolean {
    return this.moveWorld !== undefined || this.turnWorld !== undefined
  }

  /** Whether a hand has something at its tip, and not out along its ray. */
  carriesAtTip(controller: Controller): boolean {
    return this.graspInput?.points.some(({ point }) => point.controller === controller && point.isAtTip) ?? false
  }

  update(frame: XRFrame, space: XRReferenceSpace, findHead: FindHead, ms: number): void {
    const { studio, stage, menu, left, right, main } = this
    const off = this.otherThan(main)
    main.read(frame, space, 'main', ms)
    off.read(frame, space, 'off', ms)
    if (main.interrupted || off.interrupted) this.letGo()
    const input = main.bare ? 'hands' : 'controllers'
    if (input !== studio.state.device.input) studio.device.set({ input })
    if (studio.state.team.room)
      studio.hands = [left, right].flatMap(({ tracked, mount }) => (tracked ? stage.poseInModel(mount) : []))
    stage.handScale = 1 / stage.zoom
    if (this.rays.size > 0) this.rays.clear()
    studio.aim = undefined
    if (this.graspInput?.isOver) this.graspInput = undefined

    const { holder } = this
    const hasToolbar = holder?.bare ?? false
    if (hasToolbar !== this.toolbar.visible)
      this.toolbar.show(hasToolbar ? findHead() : undefined, this.otherThan(holder).handedness)
    if (!isClenched(off)) this.turnWorld = undefined
    this.turnWorld?.(off.mount)
    if (main.pressed('trigger')) this.hasClosedRing = this.ring.visible
    if (main.pressed('upper')) this.ring.close()
    const onRing = this.ring.visible && this.followRing(main)
    const pointer = !holder && !this.pinch && !onRing && main.tracked ? main.matrix : undefined
    this.placeMenu(off, findHead, pointer)
    this.pad.follow(stage, findHead)
    const onPad = this.pad.visible ? this.pad.point(pointer) : undefined
    const onMenu = onPad ?? (holder && !menu.hasNews ? undefined : menu.point(pointer))
    if (this.pressing && !this.pressing.controller.holds('trigger')) this.release()
    if (this.graspInput) return this.followGrasp(this.graspInput, ms)
    if (this.moveWorld) return this.followBothHands()
    if (this.pinch) return this.followPinch(this.pinch, ms, findHead)
    if (this.spread(main, off)) return this.ring.close()
    if (onRing) return

    this.heedButtons(main, off)
    if (onMenu === undefined) this.point(main, findHead)
    else this.usePanel(onPad === undefined ? menu : this.pad, main, onMenu)
    if (!this.graspInput && !this.pinch) this.point(off, findHead)
    if (this.graspInput || this.pinch || !isClenched(off)) return
    const isWorking = this.turnWorld && main.bare && (studio.aim !== undefined || this.hasClosedRing)
    if (isClenched(main) && onMenu === undefined && !isWorking) {
      this.release(false)
      this.turnWorld = undefined
      this.moveWorld = grabWorld(stage, left.tip, right.tip)
    } else if (off.pressed(off.graspButton) && this.isShaping && !off.transient)
      this.turnWorld = holdWorld(stage, off.mount)
  }

  /** Ends whatever the hands are doing and changes nothing: the headset was taken off, or the room has shifted. */
  letGo(): void {
    if (this.graspInput?.isOver === false) this.graspInput.cancel()
    this.pinch = undefined
    this.moveWorld = this.turnWorld = undefined
    this.ring.close()
    this.studio.aim = undefined
    this.studio.hands = []
    this.release(false)
  }

  /** While one part is being worked on, the menu's hand holds the view of it, and does not move it among the others. */
  private get isShaping(): boolean {
    const { state, selection, editor } = this.studio
    const isAlone = editor.state.model.system.instances.size === 1
    return (
      !selection.sculpt && (isAlone || state.selection.feature !== undefined || state.dialogue.prompt !== undefined)
    )
  }

  private otherThan(controller: Controller | undefined): Controller {
    return controller === this.left ? this.right : this.left
  }

  private placeMenu(off: Controller, findHead: FindHead, pointer: Matrix4 | undefined): void {
    const { menu, moveWorld, toolbar, graspInput, sight, stage } = this
    const { origin, direction } = rayOf(this.studio.eye)
    sight.origin.fromArray(origin)
    sight.direction.fromArray(direction)
    sight.applyMatrix4(stage.group.matrixWorld)
    this.hasWrist = off.source ? !off.transient : this.hasWrist && !this.selects.areTransient
    if (moveWorld && !this.hasWrist) menu.recall()
    if (
      moveWorld ||
      this.turnWorld ||
      toolbar.visible ||
      graspInput?.points.some(({ point }) => point.controller === off)
    )
      menu.wear(undefined, sight)
    else if (this.hasWrist) menu.wear(off.tracked ? off.mount : undefined, sight, pointer)
    else menu.stand(findHead, off.handedness)
  }

  private release(heed = true): void {
    this.pressing?.release(heed)
    this.pressing = undefined
  }

  private heedButtons(main: Controller, off: Controller): void {
    const { studio } = this
    if (off.pressed('trigger') && !off.bare) this.pressing ??= { controller: off, release: listen(studio) }
    if (off.pressed('lower')) studio.attempt(() => studio.undo())
    if (off.pressed('upper')) studio.attempt(() => studio.redo())
    if (main.pressed('upper')) {
      studio.dismiss()
      studio.putAway()
    }
    if (main.pressed('lower') && studio.state.dialogue.prompt?.choices?.includes(DONE)) studio.reply(DONE)
    if (main.steps === 0 || studio.editor.state.busy) return
    const selected = studio.editor.state.model.document.constraints.get(studio.state.selection.constraint ?? '')
    const step = this.menu.hovered?.step ?? typedRow(studio)?.step ?? constraintValueRow(studio, selected)?.step
    if (step) studio.attempt(() => step(main.steps))
  }

  /** Both triggers, with the hands drawn apart, explode the view. Says whether that is going on. */
  private spread(main: Controller, off: Controller): boolean {
    const both = [main, off].every((hand) => hand.tracked && !hand.bare && hand.holds('trigger'))
    const apart = main.tip.distanceTo(off.tip)
    this.spreading = both ? (this.spreading ?? { apart, explosion: this.studio.state.view.explosion }) : undefined
    if (!this.spreading) return false
    this.release(false)
    const share = roundTo(this.spreading.explosion + (apart - this.spreading.apart) / FULL_SPREAD, 0.02)
    if (Math.max(0, share) !== this.studio.state.view.explosion) explode(this.studio, share)
    return true
  }

  private usePanel(panel: Panel, controller: Controller, length: number): void {
    this.rays.set(controller, { length, onTarget: true })
    if (!controller.pressed('trigger')) return
    controller.pulse(...PULSES.propose)
    const release = panel.press()
    if (release) this.pressing = { controller, release }
  }

  /** The main hand reaches by touch or by ray; the other, which wears the menu, by touch alone. */
  private point(controller: Controller, findHead: FindHead): void {
    if (!controller.tracked) return
    const { studio, stage } = this
    const isMain = controller === this.main
    const found = studio.aimOf(pointerOf(controller, stage, !isMain))
    const aim = isMain || (found?.touching && !studio.state.dialogue.prompt && !this.isShaping) ? found : undefined
    studio.aim ??= aim
    if (isMain && !aim?.touching) {
      const length = aim
        ? stage.pointInRoom(aim.point).distanceTo(new Vector3().setFromMatrixPosition(controller.matrix))
        : 0.3
      this.rays.set(controller, { length, onTarget: aim !== undefined })
    }
    if (aim && !studio.state.dialogue.prompt && controller.pressed(controller.graspButton)) {
      const point = new GraspPoint(controller, stage, aim, studio.state.preferences.precise)
      if (controller.bare) this.pinch = { point, aim, at: controller.tip.clone(), ms: 0 }
      else this.graspInput = new GraspInput(studio, stage, point, aim)
    } else if (isMain && controller.pressed('trigger')) {
      if (!controller.bare) return this.pick(controller, aim, findHead)
      // It may be one half of a two-handed pinch, so it selects only on release.
      this.pressing = { controller, release: (heed = true) => heed && this.pick(controller, aim, findHead) }
    }
  }

  /** Answers the question if there is one. Else it selects, and opens the ring of things to do there. */
  private pick(controller: Controller, aim: Aim | undefined, findHead: FindHead): void {
    const { studio } = this
    // A ring that a tap opens stays open, so it does not come with the taps that only select or deselect.
    const onlySelects = controller.bare && !aim?.element && (!studio.selection.sketch || this.hasClosedRing)
    if (studio.state.dialogue.prompt || studio.state.tree.adding || onlySelects) return studio.select(aim)
    this.hasOnlySelected = aim?.part !== undefined && !aim.element
    this.ring.open(offersFor(studio, studio.pickToAct(aim)), controller, findHead())
  }

  /** A trigger chooses as it is let go. A tap has been let go already, so the next one chooses. Says whether it has the hand. */
  private followRing(controller: Controller): boolean {
    const { ring } = this
    if (!controller.bare) ring.flick(controller.matrix)
    const length = controller.bare ? ring.point(controller.matrix) : undefined
    const { hovered } = ring
    if (length !== undefined && hovered) this.rays.set(controller, { length, onTarget: true })
    if (controller.bare ? controller.pressed('trigger') : !controller.holds('trigger')) {
      ring.close()
      if (this.hasOnlySelected) this.studio.putAway()
      ring.press()
    }
    return !controller.bare || hovered !== undefined
  }

  /** A pinch serves as both the trigger and the grip: a tap selects, and a longer or moving pinch grasps. */
  private followPinch(pinch: NonNullable<Hands['pinch']>, ms: number, findHead: FindHead): void {
    const { point, aim, at } = pinch
    pinch.ms += ms
    this.studio.aim = aim
    if (point.isClosed && pinch.ms < TAP.ms && point.controller.tip.distanceTo(at) < TAP.metres) return
    this.pinch = undefined
    if (point.isClosed) this.graspInput = new GraspInput(this.studio, this.stage, point, aim)
    else this.pick(point.controller, aim, findHead)
  }

  private followGrasp(graspInput: GraspInput, ms: number): void {
    const { toolbar } = this
    const other = this.otherThan(this.holder)
    if (this.main.pressed('upper')) return this.letGo()
    const onToolbar = toolbar.visible ? toolbar.point(other.tracked ? other.matrix : undefined) : undefined
    if (onToolbar !== undefined) this.usePanel(toolbar, other, onToolbar)
    else if (toolbar.visible && other.tracked) this.rays.set(other, { length: 0.3, onTarget: false })
    graspInput.update(onToolbar === undefined ? other : undefined, ms, toolbar.suspended)
  }

  private followBothHands(): void {
    const { left, right } = this
    if (isClenched(left) && isClenched(right)) this.moveWorld?.(left.tip, right.tip)
    else this.moveWorld = undefined
  }
}

const isClenched = (controller: Controller) => controller.tracked && controller.holds(controller.graspButton)
