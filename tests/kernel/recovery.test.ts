import { expect, onTestFinished, test, vi } from 'vitest'
import { Editor } from '../../src/editor/editor.ts'
import { createLocalKernel } from '../../src/kernel/local-kernel.ts'
import { loadFullBuild } from '../../src/kernel/node-kernel.ts'
import { supervise } from '../../src/kernel/supervisor.ts'
import { cylinderVolume } from '../support/matchers.ts'
import { block, drilled, holds, play } from '../support/script.ts'
import { kernel } from '../support/shared.ts'

const PLATE = drilled('plate', [60, 40, 5], 4, [[10, 0]])
const IS_PLATE = holds({ part: 'plate', volume: 12_000 - cylinderVolume(4, 5) })

/** An editor on threads that meet these fates in turn, at their first call. Later ones work. */
function onThreads(fates: ('dies' | 'hangs')[], ms = 60_000) {
  const terminate = vi.fn<() => void>()
  const spawn = () => {
    const fate = fates.shift()
    let die
    const died = new Promise((resolve) => (die = resolve))
    const build = () => new Promise(() => fate === 'dies' && die())
    return { kernel: fate ? { ...kernel, build } : kernel, terminate, died }
  }
  return { editor: new Editor(supervise(spawn, { modelling: ms })), terminate }
}

test('a call whose thread dies is made again', async () => {
  const { editor, terminate } = onThreads(['dies'])
  await play([PLATE, IS_PLATE], editor)
  expect(terminate).toHaveBeenCalledOnce()
})

test.each([
  ['dies twice', ['dies', 'dies'], /stopped twice/],
  ['hangs', ['hangs'], /no answer/],
])('when the thread %s the command is refused, and works the next time', async (_, fates, reason) => {
  const { editor } = onThreads(fates, 1000)
  await expect(play([PLATE], editor)).rejects.toThrow(reason)
  await play([holds({ parts: 0 }), PLATE, IS_PLATE], editor)
})

test('long work can be stopped', async () => {
  const { editor, terminate } = onThreads(['hangs'])
  const adding = play([PLATE], editor)
  await vi.waitUntil(() => editor.state.progress, { timeout: 10_000 })
  editor.stop()
  await expect(adding).rejects.toThrow(/Cancelled/)
  expect(terminate).toHaveBeenCalledOnce()
  await play([holds({ parts: 0 }), PLATE, IS_PLATE], editor)
})

test('a kernel that starts afresh after every call, for its heap, builds the same', () =>
  play([PLATE, IS_PLATE], new Editor(createLocalKernel({ loadFullBuild, heapLimit: 0 }))))

test('a kernel that cannot allocate says so, and starts at the next try', async () => {
  const editor = new Editor(createLocalKernel({ loadFullBuild }))
  const failing = vi.spyOn(WebAssembly, 'instantiate').mockRejectedValue(new RangeError('Out of memory'))
  await expect(play([PLATE], editor).finally(() => failing.mockRestore())).rejects.toThrow(
    /could not start.*Out of memory.*try again/,
  )
  await play([PLATE, IS_PLATE], editor)
})

test('memory levels off over 2,000 edits and undos, some of which fail', async () => {
  const starts = vi.spyOn(WebAssembly, 'instantiate')
  const heapLimit = 128 * 2 ** 20
  const { editor } = await play(
    [block('box', [10, 10, 10])],
    new Editor(createLocalKernel({ loadFullBuild, heapLimit })),
  )
  const heaps = []
  for (let round = 0; round < 1000; round++) {
    const edit = { do: 'set', id: 'box', length: round % 10 === 0 ? -1 : 10 + round / 100, try: true }
    await play(
      [edit, { do: 'undo', try: editor.state.past.length > 1 ? undefined : true }].slice(0, round % 10 === 0 ? 1 : 2),
      editor,
    )
    const { instance } = await starts.mock.results.at(-1).value
    heaps.push(Object.values(instance.exports).find((value) => value instanceof WebAssembly.Memory).buffer.byteLength)
  }
  starts.mockRestore()
  expect(Math.max(...heaps)).toBeLessThan(1.25 * heapLimit)
})

test('time spent queueing behind other calls does not count as a hang', async () => {
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  const build = (turn) => new Promise((resolve) => setTimeout(resolve, 800 * turn, turn))
  const queued = supervise(() => ({ kernel: { build }, terminate() {}, died: new Promise(() => {}) }), {
    modelling: 1000,
  })
  const results = Promise.all([1, 2, 3].map((turn) => queued.build(turn)))
  await vi.advanceTimersByTimeAsync(2400)
  expect(await results).toEqual([1, 2, 3])
})

test('a way that hangs is ended after its own time, and the next thread takes another', async () => {
  const terminate = vi.fn<() => void>()
  const spawn = (hear) => {
    const local = createLocalKernel({
      loadFullBuild,
      announce: (attempt) => attempt?.key.endsWith('rolled briefly') && (hung = attempt),
    })
    let hung
    const build = async (recipe) => {
      const body = await local.build(recipe)
      return hung ? new Promise(() => hear({ attempt: { ...hung, ms: 10 } })) : body
    }
    return { kernel: { ...local, build }, terminate, died: new Promise(() => {}) }
  }
  const rounded = { do: 'fillet', part: 'box', edges: [[0, 5, 10]], radius: 2 }
  await play(
    [block('box', [10, 10, 10]), rounded, holds({ part: 'box', volume: 1000 - 10 * (4 - Math.PI), faults: 0 })],
    new Editor(supervise(spawn)),
  )
  expect(terminate).toHaveBeenCalledOnce()
})
