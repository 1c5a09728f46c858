import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { FORMAT_VERSION } from '../../src/files/document-json.ts'
import { readMortise } from '../../src/files/mortise-file.ts'
import { cylinderVolume } from '../support/matchers.ts'
import { hasShared, samplePath } from '../support/shared.ts'
import { described, textOf } from '../support/step.ts'
import { openApp } from './app.ts'
import { atDesk } from './desk.ts'
import { inHeadset } from './headset.ts'

const FIXTURE = 'tests/fixtures/version-1.mortise'
const devTools = ({ page }) => page.context().newCDPSession(page)
const shows = (app, parts) => expect.poll(app.parts, { timeout: 30_000 }).toEqual(parts)

test('a page that is killed in mid-grasp reopens with every finished command', async () => {
  const designer = await atDesk()
  await designer.choose('Add', 'Block')
  await designer.type('Length', '77')
  await designer.choose('Add', 'Sphere')
  await designer.saved()
  const resting = await designer.poseOf('block-1')
  await designer.grasp([0, 0, 20])
  await designer.moveTo([0, 0, 90])
  const crashed = designer.page.waitForEvent('crash')
  ;(await devTools(designer)).send('Page.crash').catch(() => {})
  await crashed

  const again = await atDesk(await designer.anotherTab())
  await again.says('Reopened model')
  expect([await again.parts(), await again.poseOf('block-1')]).toEqual([['block-1', 'sphere-1'], resting])
  const { bytes } = await again.downloaded(() => again.choose('File', 'Save'))
  expect(readMortise(bytes).features.get('block-1').primitive.size[0]).toBe(77)
})

test('two tabs that change one model each keep their own, and undoing an open overwrites nothing', async () => {
  const first = await atDesk()
  await first.choose('Add', 'Block')
  await first.saved()
  const second = await atDesk(await first.anotherTab())
  await second.says('Reopened')
  await second.choose('Add', 'Cone')
  await second.saved()
  await first.choose('Add', 'Torus')
  await first.says('Both versions are kept')
  await first.open(FIXTURE)
  await first.says('Opened version-1')
  await first.page.getByRole('button', { name: 'Undo' }).click()
  await first.says('Undone')
  await first.saved()

  for (const tab of [first, second]) await tab.page.reload()
  await shows(first, ['block-1', 'torus-1'])
  await shows(second, ['block-1', 'cone-1'])
  await second.turnTo('File')
  await second.page.getByRole('button', { name: /^version-1/ }).click()
  await second.says('Reopened version-1')
  expect(await second.parts()).toHaveLength(readMortise(readFileSync(FIXTURE)).instances.size)
})

test('a full disk is announced with a download on offer, and saving resumes once there is room', async () => {
  const designer = await atDesk()
  const [tools, { origin }] = [await devTools(designer), new URL(designer.page.url())]
  await tools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 })
  await designer.choose('Add', 'Block')
  await designer.page.getByText('The disk is full').waitFor()
  await designer.picture('mouse-disk-full')
  const { bytes } = await designer.downloaded(() => designer.answer('Download'))
  expect([...readMortise(bytes).instances.keys()]).toEqual(['block-1'])

  await tools.send('Storage.overrideQuotaForOrigin', { origin })
  await designer.choose('Add', 'Cone')
  await designer.saved()
  expect(await designer.page.getByRole('alert').count()).toBe(0)
})

/** Runs in the page: ends the worker, once, just after it has been asked for a Boolean. */
function killInBoolean() {
  window.Worker = class extends Worker {
    postMessage(message, ...rest) {
      super.postMessage(message, ...rest)
      if (window.killed || message.argumentList?.[0]?.value?.type !== 'operation') return
      window.killed = true
      setTimeout(() => this.terminate(), 2)
    }
  }
}

test('a kernel that is killed in mid-Boolean is replaced, and the Boolean is done', async () => {
  const designer = await atDesk(await openApp({ scripts: [killInBoolean] }))
  await designer.choose('Add', 'Block')
  await designer.choose('Shape', 'Hole')
  await designer.click([0, 0, 20])
  await designer.says('Added hole-1')
  const { bytes } = await designer.downloaded(() => designer.choose('Export', 'STEP'))
  expect(await designer.page.evaluate(() => window.killed)).toBe(true)
  expect((await described(bytes)).volume).toBeCloseTo(120_000 - cylinderVolume(2.75, 20))
})

test('a dropped file is added or opened, and a bad one leaves the model alone', async () => {
  const designer = await atDesk()
  const drop = async (name, bytes, zone) => {
    const dataTransfer = await designer.page.evaluateHandle(
      ([called, content]) => {
        const transfer = new DataTransfer()
        transfer.items.add(new File([Uint8Array.from(content)], called))
        return transfer
      },
      [name, [...bytes]],
    )
    await designer.page.dispatchEvent('main', 'dragenter', { dataTransfer })
    await designer.picture('mouse-drop')
    await designer.page.getByRole('region', { name: zone }).dispatchEvent('drop', { dataTransfer })
  }
  await designer.choose('Add', 'Block')
  const { bytes } = await designer.downloaded(() => designer.choose('Export', 'STEP'))
  await drop('twin.STP', bytes, 'add to this model')
  await designer.says('Added twin.STP')
  await drop('<i>half.step', bytes.subarray(0, 900), 'to open')
  await designer.says('<i>half.step: This STEP file is cut short')
  expect(await designer.parts()).toHaveLength(2)
})

test.skipIf(!hasShared)('a long import can be stopped (needs the sample files)', async () => {
  const designer = await atDesk()
  await designer.choose('Add', 'Block')
  await designer.open(samplePath('cnc-trolley.step'))
  await designer.page.getByRole('button', { name: 'Stop' }).click()
  await designer.says('Cancelled')
  await designer.choose('Add', 'Cone')
  expect(await designer.parts()).toEqual(['block-1', 'cone-1'])
})

test('in the headset, recent models have pictures and open, and every export downloads', async () => {
  const designer = await inHeadset()
  const kept = () =>
    designer.page.evaluate(
      () => window.seen.find('wrist-menu').widgets.filter(({ picture }) => picture?.pixels.some(Boolean)).length,
    )
  await designer.choose('Add', 'Pulley')
  await designer.turnTo('File')
  await expect.poll(kept, { timeout: 60_000 }).toBe(1)
  await designer.tap('New')
  await designer.choose('Add', 'Wedge')
  await designer.turnTo('File')
  await designer.saved()
  await expect.poll(() => designer.page.locator('.item .thumbnail').count(), { timeout: 60_000 }).toBe(2)
  await designer.frames()
  await designer.tap('pulley')
  await designer.says('Reopened pulley')
  await designer.picture('headset-library')
  await designer.turnTo('Export')
  const names = []
  for (const format of ['3MF', 'GLB', 'Drawing', 'Parts list'])
    names.push((await designer.downloaded(() => designer.tap(format))).name)
  expect(names).toEqual(['pulley.3mf', 'pulley.glb', 'pulley.svg', 'pulley.csv'])
})

/** Runs in the page: stores a model exactly as the first release does. */
async function storeAsVersion1([id, name, json, blobs]) {
  const database = await new Promise((resolve) =>
    indexedDB.open('mortise').addEventListener('success', ({ target }) => resolve(target.result)),
  )
  const change = database.transaction(['cards', 'documents', 'blobs'], 'readwrite')
  change.objectStore('cards').put({ id, revision: 1, name, usedAt: id, parts: 1, blobs: blobs.map(([hash]) => hash) })
  change.objectStore('documents').put(json, id)
  for (const [hash, bytes] of blobs) change.objectStore('blobs').put(Uint8Array.from(bytes), hash)
  await new Promise((resolve) => change.addEventListener('complete', resolve))
}

test('an autosave of each format opens whole, and one of a newer format is refused and kept', async () => {
  const designer = await atDesk()
  const files = Array.from({ length: FORMAT_VERSION }, (_, i) =>
    readFileSync(`tests/fixtures/version-${i + 1}.mortise`),
  )
  await designer.choose('Add', 'Block')
  await designer.saved()
  for (const [index, file] of files.entries()) {
    const { 'model.json': model, ...entries } = unzipSync(file)
    const blobs = Object.entries(entries).map(([path, bytes]) => [basename(path, '.brep'), [...bytes]])
    await designer.page.evaluate(storeAsVersion1, [index + 1, `old-${index}`, textOf(model), blobs])
  }
  await designer.page.evaluate(storeAsVersion1, [9e12, 'future', '{"format": "mortise", "version": 9999}', []])

  const again = await atDesk(await designer.anotherTab())
  await again.says('newer Mortise')
  await again.turnTo('File')
  for (const [index, file] of files.entries()) {
    await again.page.getByRole('button', { name: new RegExp(`^old-${index}`) }).click()
    await again.says(`Reopened old-${index}`)
    const { bytes } = await again.downloaded(() => again.choose('File', 'Save'))
    expect(readMortise(bytes)).toEqual(readMortise(file))
  }
  await again.page.getByRole('button', { name: /^future/ }).click()
  await again.says('newer Mortise')
})

test('changes that could not be saved survive a visit to another model', async () => {
  const designer = await atDesk()
  await designer.choose('Add', 'Block')
  await designer.saved()
  await designer.page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('Full', 'QuotaExceededError')
    }
  })
  await designer.choose('Add', 'Cone')
  await designer.page.getByText('The disk is full').waitFor()
  await designer.choose('File', 'New')
  await designer.page.getByRole('button', { name: /^model/ }).click()
  await designer.says('Reopened model')
  expect(await designer.parts()).toEqual(['block-1', 'cone-1'])
})
