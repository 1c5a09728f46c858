import { Quaternion, Vector3 } from 'three'
import { TASKS } from '../../src/menus/pages.ts'
import { PANEL } from '../../src/xr/panel-layout.ts'
import { openApp } from './app.ts'
import { EMULATED_QUEST } from './page-scripts.ts'

const FORWARD = new Vector3(0, 0, -1)
/** A controller's tip is 5 cm ahead of it. It reaches down at the bench, as a hand does. */
const REACHING = new Vector3(-0.9, -0.4, -1).normalize()
const TIP = new Vector3(0, 0, -0.05)
/** Where the emulated right hand's thumb and finger meet. */
export const PINCH = new Vector3(0, -0.025, -0.012)
/** A hand that works by gaze stays this far from what it moves. */
const ALOOF = new Vector3(0.12, 0, 0.25)

/**
 * A designer in an emulated Quest 3, who has nothing but the poses and buttons of two controllers, or `bare` hands.
 * An `unsteady` hand trembles by up to 1 mm along each axis, and aims 2 mm off.
 * Page scripts may `alter` the emulator, so that rays come from the `shoulders`, or the designer aims by `gaze`.
 */
export async function inHeadset(
  prepare = async (_app) => {},
  { bare = false, alter = [], shoulders, gaze = false, unsteady = false, entrance = 'Enter VR', ...options } = {},
) {
  const viewport = process.env.MORTISE_SCREENSHOTS ? { width: 1700, height: 800 } : { width: 480, height: 260 }
  const app = await openApp({
    scripts: [...EMULATED_QUEST, ...alter],
    viewport,
    ...options,
  })
  const { page } = app
  await page.addStyleTag({ content: 'main { position: fixed; inset: 0; z-index: -1 }' })
  await prepare(app)

  const frames = (count = 2) =>
    page.evaluate(async (left) => {
      while (left-- > 0) await new Promise((next) => window.session.requestAnimationFrame(next))
    }, count)
  const presses = { all: 0, wrist: 0 }
  let draws = 0
  /** The same wander in every run. */
  const stray = (metres: number) =>
    new Vector3(...[1.1, 2.3, 3.7].map((rate) => Math.sin(rate * ++draws))).multiplyScalar(unsteady ? metres : 0)
  const missed = (at: Vector3) => (unsteady ? stray(1).setLength(0.002).add(at) : at)
  const setPose = async (hand: string, steady: Vector3, rotation: Quaternion) => {
    const position = stray(0.001).add(steady)
    await page.evaluate(
      ([side, at, turned]) => {
        for (const input of [window.device.controllers[side], window.device.hands[side]]) {
          input.position.set(...at)
          input.quaternion.set(...turned)
        }
      },
      [hand, position.toArray(), rotation.toArray()],
    )
    await frames(1)
  }
  const button = async (name: string, value: number, hand = 'right') => {
    presses.all += value
    await page.evaluate(
      ([side, id, level, pinching]) =>
        pinching
          ? window.device.hands[side].updatePinchValue(level)
          : window.device.controllers[side].updateButtonValue(id, level),
      [hand, name, value, bare],
    )
    await frames()
  }
  const press = async (name: string, hand = 'right') => {
    if (gaze) await page.evaluate((side) => window.flick(side), hand).then(() => frames(3))
    else for (const level of [1, 0]) await button(name, level, hand)
    await page.waitForFunction(() => document.querySelector('[aria-busy="false"]'), undefined, { polling: 20 })
    await frames()
  }
  const inRoom = async (point) =>
    new Vector3(...(await page.evaluate((inModel) => window.seen.inRoom(inModel).toArray(), point)))
  const lookAt = ({ x, y, z }: Vector3) => page.evaluate((point) => (window.gaze = point), { x, y, z })
  const aim = (wished: Vector3, meant: Vector3, hand = 'right') => {
    const at = missed(meant)
    if (gaze) return lookAt(at)
    const from = shoulders ? new Vector3(...shoulders[hand]).sub(at).setLength(wished.distanceTo(at)).add(at) : wished
    return setPose(hand, from, new Quaternion().setFromUnitVectors(FORWARD, at.clone().sub(from).normalize()))
  }

  let tip = new Vector3()
  let wrist = new Quaternion().setFromUnitVectors(FORWARD, REACHING)
  const putTip = (at: Vector3, hand = 'right') =>
    setPose(hand, at.clone().sub((bare ? PINCH : TIP).clone().applyQuaternion(wrist)), wrist)
  const wearMenu = () =>
    setPose('left', new Vector3(-0.21, 1.22, -0.3), new Quaternion().setFromAxisAngle(new Vector3(0, 1, 0), 0.5))

  const widget = (label: string, looks: string[], nth: number, name = 'wrist-menu') =>
    page.evaluate(
      ([wanted, allowed, index, panel, panelName]) => {
        const menu = window.seen.find(panelName)
        const all = menu.widgets.filter(
          (each) => each.label === wanted && each.run && !each.disabled && allowed.includes(each.look),
        )
        const found = all[index]
        if (!found) return { passed: all.length }
        const [x, y] = [found.x + found.width / 2 - panel.width / 2, menu.height / 2 - found.y - found.height / 2]
        const at = (z) =>
          menu.position
            .clone()
            .set(x / panel.pointsPerMetre, y / panel.pointsPerMetre, z)
            .applyMatrix4(menu.matrix)
            .toArray()
        return { spot: at(0), before: at(0.16), across: [x, y] }
      },
      [label, looks, nth, PANEL, name],
    )
  const aimAtWidget = ({ spot, before }, hand = 'right') =>
    aim(new Vector3(...before).add(new Vector3(0.14, -0.08, 0)), new Vector3(...spot), hand)
  async function tap(label: string, looks = ['tile', 'icon', 'key', 'field', 'item'], nth = 0) {
    const found = await widget(label, looks, nth)
    if (!found.spot && (await widget('More', ['icon'], 0)).spot) {
      await tap('More')
      return tap(label, looks, nth - found.passed)
    }
    if (!found.spot) throw new Error(`The wrist menu shows no "${label}".`)
    await aimAtWidget(found)
    presses.wrist++
    await press('trigger')
  }

  async function turnTo(title: string) {
    const task = TASKS.find(({ pages }) => pages.some((each) => each.title === title))
    const shown = (await widget(title, ['page'], 0)).spot
    if (!shown) await tap(task.title, ['tab'])
    if (shown || task.pages[0].title !== title) await tap(title, ['page'])
  }

  async function enter() {
    if (bare) await page.evaluate(() => (window.device.primaryInputMode = 'hand'))
    await page.getByRole('button', { name: entrance }).click()
    await page.waitForFunction(() => window.seen.find('wrist-menu')?.widgets.length, undefined, { polling: 50 })
    await wearMenu()
  }
  await enter()

  const inReach = async (point) => (await inRoom(point)).addScaledVector(ALOOF, Number(gaze))
  const glide = async (to: Vector3, steps: number) => {
    const from = tip
    for (let step = 1; step <= steps; step++) await putTip((tip = from.clone().lerp(to, step / steps)))
    await frames(4)
  }
  const close = async () => {
    await button('squeeze', 1)
    if (bare) await page.waitForFunction(() => window.seen.find('grasp-toolbar').visible, undefined, { polling: 20 })
  }
  const hand = {
    async reach(point) {
      wrist = new Quaternion().setFromUnitVectors(FORWARD, REACHING)
      tip = missed(await inReach(point))
      if (gaze) await lookAt(await inRoom(point))
      await putTip(tip)
    },
    /** Moves the hand's tip through the room to a point of the model. */
    moveTo: async (point, steps = 6) => glide(await inReach(point), steps),
    moveBy: async (offset) => glide((await inRoom(offset)).sub(await inRoom([0, 0, 0])).add(tip), 3),
    async twist(radians: number, steps = 4) {
      for (let step = 0; step < steps; step++) {
        wrist = wrist.premultiply(new Quaternion().setFromAxisAngle(new Vector3(0, 1, 0), radians / steps))
        await putTip(tip)
      }
      await frames(4)
    },
  }

  return {
    ...app,
    ...hand,
    frames,
    presses: async () => presses,
    button,
    press,
    tap,
    enter,
    putTip,
    inRoom,
    /** The strength of each controller's last pulse. */
    pulses: () =>
      page.evaluate(() =>
        Object.fromEntries(
          Array.from(window.session.inputSources, ({ handedness, gamepad }) => [
            handedness,
            gamepad.hapticActuators[0][window.IWER.P_GAMEPAD].lastPulse?.value,
          ]),
        ),
      ),
    wearMenu,
    /** Closes the left hand beside the model, and carries it round the model's upright, which then turns on the spot. */
    async turnModel(about, radians: number) {
      const [pivot, offset] = [await inRoom(about), new Vector3(-0.25, 0, 0)]
      const swing = (angle: number) => {
        const turn = new Quaternion().setFromAxisAngle(new Vector3(0, 1, 0), angle)
        return setPose('left', offset.clone().applyQuaternion(turn).add(pivot), turn)
      }
      await swing(-radians / 2)
      await button('squeeze', 1, 'left')
      await swing(radians / 2)
      await button('squeeze', 0, 'left')
      await wearMenu()
    },
    lookAt,
    aimAt: async (label: string, side = 'right') => aimAtWidget(await widget(label, ['tile'], 0), side),
    undo: () => (bare ? tap('Undo') : press('x-button', 'left')),
    redo: () => (bare ? tap('Redo') : press('y-button', 'left')),
    /** With the left hand, while a bare right hand holds something. */
    async tapToolbar(label: string) {
      const { spot, before } = await widget(label, ['tile'], 0, 'grasp-toolbar')
      await aim(new Vector3(...before).add(new Vector3(-0.05, -0.1, 0)), new Vector3(...spot), 'left')
      await press('trigger', 'left')
    },
    async choose(tab: string, label: string, nth = 0) {
      await turnTo(tab)
      await tap(label, undefined, nth)
    },
    turnTo,
    answer: (label: string) => tap(label, ['key']),
    async type(label: string, text: string) {
      await tap(label, ['field'])
      for (const key of [...text.split('').map((letter) => (letter === ' ' ? 'Space' : letter)), 'Enter']) {
        if (!(await widget(key, ['key'], 0)).spot) await tap('abc', ['key'])
        await tap(key, ['key'])
      }
    },
    /** Types on the menu's keypad, once a value has been chosen. */
    async keyIn(...keys: string[]) {
      for (const key of [...keys, 'Enter']) await tap(key, ['key'])
    },
    /** Types on the pad beside the value that has been picked on the model. */
    async typeOnPad(text: string) {
      const keyOf = (label: string) => widget(label, ['key'], 0, 'value-pad')
      const hit = async (label: string) => {
        const { spot, before } = await keyOf(label)
        await aim(new Vector3(...before).add(new Vector3(0, -0.08, 0.05)), new Vector3(...spot))
        await press('trigger')
      }
      const isParameter = /^[a-z]+$/.test(text) && (await keyOf(text)).spot
      for (const key of isParameter ? [text] : [...text.split(''), 'Enter']) {
        if (!(await keyOf(key)).spot) await hit('abc')
        await hit(key)
      }
    },
    /** Holds the trigger on a spot, and flicks towards one of the things that are offered there. */
    async act(label: string, point, from = [60, -160, 200]) {
      const origin = await inRoom(point.map((value, axis) => value + from[axis]))
      const at = await inRoom(point)
      const near = origin.sub(at).setLength(0.25).add(at)
      await aim(near, at)
      await button('trigger', 1)
      if (bare) await button('trigger', 0)
      const { spot, across } = await widget(label, ['choice'], 0, 'action-ring')
      if (!spot) throw new Error(`The ring offers no "${label}".`)
      const facing = new Quaternion().setFromUnitVectors(FORWARD, at.clone().sub(near).normalize())
      const flicked = new Vector3(...across, 0).setLength(0.08).applyQuaternion(facing).add(at)
      await aim(near, bare ? new Vector3(...spot) : flicked)
      await app.picture(`ring-${label}`)
      if (bare) await button('trigger', 1)
      await button('trigger', 0)
      await frames()
      await page.waitForFunction(() => document.querySelector('[aria-busy="false"]'), undefined, { polling: 20 })
      await frames()
    },
    async stick(steps: number) {
      for (let step = 0; step < Math.abs(steps); step++) {
        for (const level of [-Math.sign(steps), 0]) {
          await page.evaluate((y) => window.device.controllers.right.updateAxes('thumbstick', 0, y), level)
          await frames(1)
        }
        await frames(2)
      }
    },
    /** Points the ray at a spot of the model and pulls the trigger. */
    async click(point, from = [60, -160, 200]) {
      await aim(await inRoom(point.map((value, axis) => value + from[axis])), await inRoom(point))
      await press('trigger')
    },
    async grasp(point) {
      await hand.reach(point)
      await close()
    },
    /** With a bare hand, whose ray comes from its shoulder, 20 cm short of the point. */
    async graspFromAfar(point) {
      const at = await inRoom(point)
      const origin = new Vector3(...shoulders.right).sub(at).setLength(0.2).add(at)
      await putTip((tip = origin.add(PINCH.clone().applyQuaternion(wrist))))
      await close()
    },
    async drop() {
      await button('squeeze', 0)
      await page.waitForFunction(() => document.querySelector('[aria-busy="false"]'), undefined, { polling: 20 })
      await frames()
    },
  }
}
