import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { openFile } from '../../src/commands/files.ts'
import { Editor } from '../../src/editor/editor.ts'
import { createThreadKernel } from '../../src/headless/thread-kernel.ts'
import { pooled, poolSize } from '../../src/kernel/pool.ts'
import { Cancelled, Refusal } from '../../src/model/refusal.ts'
import { kernel } from '../support/shared.ts'
import { StepText } from '../support/step-text.ts'

/** Twelve parts of twenty blocks each, `index + 1` high. */
function assembly() {
  const step = new StepText()
  const top = step.product('top')
  for (let index = 0; index < 12; index++) {
    const solids = Array.from({ length: 20 }, (_, row) => step.block([5, 5, index + 1], [0, 10 * row, 0]).solid)
    step.place(top, step.product(`row${index}`, solids), { frame: step.frame([10 * index, 0, 0]) })
  }
  return { name: 'rows.step', bytes: step.bytes }
}
const VOLUMES = Array.from({ length: 12 }, (_, index) => expect.closeTo(20 * 25 * (index + 1), 3))
const volumesIn = ({ state }) => Array.from(state.model.system.instances.values(), ({ body }) => body.volume)

/** A pool of real threads, and how many parts each has read. The first waits until another has read one. */
function pool(size, changeFurther = (_helped) => ({})) {
  const read = []
  let helped
  const hasHelp = new Promise((resolve) => (helped = resolve))
  const create = () => {
    const [thread, index] = [createThreadKernel(pathToFileURL('dist/node/kernel.js')), read.push(0) - 1]
    const readExcerpt = async (...given) => {
      read[index]++
      if (index > 0) helped()
      else if (size > 1) await hasHelp
      return thread.readExcerpt(...given)
    }
    return { ...thread, readExcerpt, ...(index > 0 && changeFurther(helped)) }
  }
  return { editor: new Editor(pooled(create, size)), read }
}

test.each([
  [1, 16, 1],
  [2, 16, 2],
  [8, 4, 2],
  [8, 1, 1],
  [4, 32, 3],
  [64, 256, 6],
])('%d cores and %d GB have %d workers', (cores, gigabytes, size) => expect(poolSize(cores, gigabytes)).toBe(size))

test('the parts of an assembly are shared out, and come back in the order of the file', async () => {
  const { editor, read } = pool(2)
  await editor.run(openFile(assembly()))
  expect(volumesIn(editor)).toEqual(VOLUMES)
  expect([read.length, read[0] + read[1], Math.min(...read) > 0]).toEqual([2, 12, true])
})

test('a worker that cannot start is done without', async () => {
  const { editor, read } = pool(2, (helped) => ({
    build: async () => Promise.reject(helped() ?? new Error('No memory')),
  }))
  await editor.run(openFile(assembly()))
  expect([volumesIn(editor), read]).toEqual([VOLUMES, [12, 0]])
})

test('stopping ends the reading in every worker, and the next file opens', async () => {
  const { editor } = pool(2)
  const stop = editor.store.subscribe(({ progress }) => progress?.text.startsWith('Reading') && editor.stop())
  await expect(editor.run(openFile(assembly()))).rejects.toThrow(Cancelled)
  stop()
  expect(volumesIn(editor)).toEqual([])
  await editor.run(openFile(assembly()))
  expect(volumesIn(editor)).toEqual(VOLUMES)
})

test('parts are shown while others are still being read', async () => {
  let show
  const isShown = new Promise((resolve) => (show = resolve))
  let calls = 0
  const readExcerpt = async (...given) => {
    // The first takes long enough to be noticed, and the others wait for it to be seen.
    await (calls++ === 0 ? new Promise((resolve) => setTimeout(resolve, 300)) : isShown)
    return kernel.readExcerpt(...given)
  }
  const editor = new Editor({ ...kernel, readExcerpt })
  editor.store.subscribe(({ preview }) => preview && show(preview.system.instances.size))
  await editor.run(openFile(assembly()))
  expect([await isShown, editor.state.preview, volumesIn(editor)]).toEqual([1, undefined, VOLUMES])
})

test('a part that fails ends the reading, and leaves no progress showing', async () => {
  const rest = []
  const readExcerpt = async (...given) => {
    if (rest.length === 0) return Promise.reject(rest.push(0) && new Refusal('It is broken.'))
    const made = new Promise((resolve) => setTimeout(resolve, 300)).then(() => kernel.readExcerpt(...given))
    rest.push(made)
    return made
  }
  const editor = new Editor({ ...kernel, readExcerpt })
  await expect(editor.run(openFile(assembly()))).rejects.toThrow('rows.step: It is broken.')
  await Promise.all(rest)
  await new Promise((resolve) => setTimeout(resolve))
  expect(editor.state).toMatchObject({ busy: false, progress: undefined, preview: undefined })
})
