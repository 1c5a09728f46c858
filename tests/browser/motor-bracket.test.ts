import { writeFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { readFile } from '../../src/files/formats.ts'
import { readMortise } from '../../src/files/mortise-file.ts'
import { summarise } from '../../src/files/summary.ts'
import { leastBy } from '../../src/geometry/collections.ts'
import { addScaled, dot, subtract, unit, X_AXIS, Y_AXIS, Z_AXIS } from '../../src/geometry/vector.ts'
import { THEME } from '../../src/scene/theme.ts'
import { scratchFolder } from '../support/command.ts'
import { cylinderVolume } from '../support/matchers.ts'
import { peer, Skip } from '../support/peers.ts'
import { kernel } from '../support/shared.ts'
import { atDesk } from './desk.ts'
import { inHeadset } from './headset.ts'

/** An L of 50 by 55, 50 wide, less a pilot hole and four M3 holes, with a fillet of 4 in its corner. */
const volumeAt = (thickness) =>
  (50 + 55 - thickness) * thickness * 50 -
  cylinderVolume(11.5, thickness) -
  4 * cylinderVolume(1.7, thickness) +
  (1 - Math.PI / 4) * 4 ** 2 * 50

const ABOVE = [0, -0.2, 100]
const INSIDE = [100, 45, 30]

const numberIn = ({ text }) => Number(/(-?[\d.]+)( mm)?$/.exec(text)?.[1])

/** Where the label is whose value is nearest to some number. */
const sizeNear = async (designer, value) =>
  leastBy(await designer.labels(), (label) => Math.abs((numberIn(label) || Infinity) - value)).at

/** Grasps at a point and moves along a line, watching the value in the hand, until that is the wanted one. */
async function pull(designer, point, way, wanted) {
  const shown = async () =>
    numberIn((await designer.labels()).findLast(({ text, colour }) => colour === THEME.proposal && text.endsWith('mm')))
  const goTo = async (along) => {
    await designer.moveTo(addScaled(point, way, along), 2)
    return shown()
  }
  await designer.grasp(point)
  const [first, second] = [await goTo(3), await goTo(7)]
  const rate = (second - first) / 4
  let [along, value] = [7, second]
  for (let tries = 0; value !== wanted; tries++) {
    if (tries === 12) throw new Error(`The pull came to ${value}, not ${wanted}.`)
    along += (wanted - value) / rate / (tries > 1 ? 2 : 1)
    value = await goTo(along)
  }
  await designer.drop()
}

/** A hand drags a value to a round number. With a keyboard at hand, it is typed. */
async function setValue(designer, at, way, wanted, from) {
  if (!designer.zoomOn) return pull(designer, at, way, wanted)
  await designer.click(at, from)
  await designer.typeOnPad(String(wanted))
}

/** Drills at a spot, and gives it its distances from the end and from the top or the bottom. */
async function drill(designer, spot, distances) {
  const arrowAlong = async (way) => {
    const arrows = await designer.labels()
    return leastBy(arrows, ({ at }) => -Math.abs(dot(unit(subtract(at, spot)), way))).at
  }
  await designer.act('Hole', spot, INSIDE)
  for (const [index, way] of [Y_AXIS, Z_AXIS].entries())
    await setValue(designer, await arrowAlong(way), way, distances[index], INSIDE)
  return arrowAlong(unit([0, 1, 1]))
}

/** It is drawn thick, since a hand cannot tell corners 4 mm apart, and then given its sizes. */
async function makeBracket(designer, name) {
  await designer.act('Sketch', [-140, -30, 0], ABOVE)
  await designer.zoomOn?.([25, 25, 0])
  await designer.act('Line', [25, 25, 0], ABOVE)
  for (const corner of [
    [0, 0],
    [51, 0],
    [51, 18],
    [10, 18],
    [10, 56],
    [0, 56],
    [0, 0],
  ])
    await designer.click([...corner, 0], ABOVE)
  await designer.picture(`${name}-sketch`)
  await setValue(designer, await sizeNear(designer, 51), X_AXIS, 50, ABOVE)
  await setValue(designer, await sizeNear(designer, 56), Y_AXIS, 55, ABOVE)
  for (const [drawn, text] of [
    [18, 't=8'],
    [10, 't'],
  ]) {
    await designer.click(await sizeNear(designer, drawn), ABOVE)
    await designer.picture(`${name}-pad`)
    await designer.typeOnPad(text)
  }
  await designer.picture(`${name}-dimensioned`)
  await designer.orbitTo?.([0, -200, 150])
  await pull(designer, [25, 4, 0], Z_AXIS, 50)
  await designer.says('Added extrude-1')
  await (designer.zoomOn ? designer.zoomOn([8, 32, 25]) : designer.turnModel([25, 27, 25], -1.9))
  await designer.picture(`${name}-extrude`)

  await setValue(designer, await drill(designer, [8, 33, 27], [23, 25]), unit([0, 1, 1]), 23, INSIDE)
  await designer.click(await drill(designer, [8, 47, 42], [7.5, 9.5]), INSIDE)
  await designer.typeOnPad('3.4')
  await designer.picture(`${name}-hole`)
  await designer.click([90, 90, 25], [20, -100, 20])
  await designer.act('Circular pattern', [6, 47.5, 38.8], [100, 0, 80])
  await designer.click([5, 32, 13.5], [100, 0, 150])
  await designer.click([8, 8, 25], [150, 60, 0])
  await designer.picture(`${name}-picking`)
  await pull(designer, [8, 8, 25], unit([1, 2, 0]), 4)
  await designer.picture(`${name}-fillet`)
}

describe.each([
  ['headset', () => inHeadset(undefined, { unsteady: true }), { all: 45, wrist: 10 }],
  ['mouse', atDesk, { clicks: 45 }],
])('%s', (name, begin, most) => {
  test('a motor bracket is made at the part in few presses, and its thickness is changed', async () => {
    const designer = await begin()
    await makeBracket(designer, name)
    await designer.turnTo('Shape')
    await designer.type('t', '4')
    await designer.picture(`${name}-bracket`)
    const presses = await designer.presses()
    console.log(`The bracket, by ${name}:`, presses)
    expect(Object.keys(most).filter((kind) => !(presses[kind] <= most[kind]))).toEqual([])

    const { features } = readMortise((await designer.downloaded(() => designer.choose('File', 'Save'))).bytes)
    expect(['hole-1', 'hole-2'].map((id) => features.get(id).values)).toMatchObject([
      { x: 32, y: 25 },
      { x: 47.5, y: 40.5 },
    ])
    const step = await designer.downloaded(() => designer.choose('Export', 'STEP'))
    const facts = { valid: true, solids: 1, volume: expect.closeTo(volumeAt(4), 3) }
    expect(await summarise(await readFile(step, kernel), kernel)).toMatchObject(facts)
    try {
      const path = scratchFolder()(step.name)
      writeFileSync(path, step.bytes)
      expect(peer('occt')(path)).toMatchObject(facts)
    } catch (error) {
      if (!(error instanceof Skip)) throw error
      console.warn(`Skipped reading the bracket with native OpenCASCADE: ${error.message}.`)
    }
  })
})
