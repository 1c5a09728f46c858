import { expect, test } from 'vitest'
import { framebufferScaleFor, Governor, ladderFor, notchesFrom } from '../../src/xr/quality.ts'

const QUEST = { foveates: true, frameRates: [60, 72, 80, 90, 120], framebufferScale: 1.25 }
const PC = { foveates: false, frameRates: [], framebufferScale: 1 }

/** Plays a device that misses every frame at the levels that `misses`. Gives the level after each second. */
function play(governor: Governor, seconds: number, misses: (level: number) => boolean, scriptMs = 3) {
  return Array.from({ length: seconds }, () => {
    const rate = governor.quality.frameRate
    const frameMs = (misses(governor.level) ? 2000 : 1000) / (rate ?? 90) + 1e-6
    for (let ms = 0; ms < 1000; ms += frameMs) governor.note(frameMs, scriptMs, rate)
    return governor.level
  })
}
const governing = (abilities = QUEST) => new Governor(ladderFor(abilities))

test('the framebuffer has the display’s resolution, within bounds, less a step for each notch', () => {
  expect([0.8, 1.25, 3].map((native) => framebufferScaleFor(native, 0))).toEqual([1, 1.25, 1.4])
  expect([1, 4].map((notches) => framebufferScaleFor(1, notches))).toEqual([0.85, 0.7])
  expect([null, 'x', '-3', '2', '1e9'].map(notchesFrom)).toEqual([0, 0, 0, 2, 4])
})

test('the ladder spares the resolution longest, and has no step that the runtime cannot take', () => {
  const stepsOf = (abilities) =>
    ladderFor(abilities).map(({ foveation, frameRate, viewportScale }) =>
      [foveation, frameRate, Math.round(100 * viewportScale)].join(),
    )
  expect(stepsOf(QUEST)).toEqual(['0,90,100', '0.5,90,100', '0.5,72,100', '0.5,72,85', '1,72,85', '1,72,72'])
  expect(stepsOf(PC)).toEqual(['0,,100', '0,,85', '0,,72'])
  expect(stepsOf({ ...PC, framebufferScale: 0.7 })).toEqual(['0,,100'])
})

test('two bad seconds take a step down, as far as it needs, and ten clean ones a step up', () => {
  const governor = governing()
  expect(play(governor, 6, (level) => level < 2)).toEqual([0, 1, 1, 2, 2, 2])
  expect(play(governor, 18, () => false)).toEqual([...Array(7).fill(2), ...Array(10).fill(1), 0])
  expect(play(governor, 60, () => true).at(-1)).toBe(5)
})

test('a runtime that tells no rate is still seen to miss frames', () => {
  expect([false, true].map((misses) => play(governing(PC), 4, () => misses).at(-1))).toEqual([0, 2])
})

test('a stall, or a bad second now and then, changes nothing', () => {
  const governor = governing()
  for (let round = 0; round < 10; round++) {
    play(governor, 1, () => true)
    play(governor, 1, () => false)
  }
  governor.note(8000, 3, 90)
  expect(play(governor, 2, () => false)).toEqual([0, 0])
})

test('a level that cannot be held is tried ever more seldom', () => {
  const levels = play(governing(), 400, (level) => level === 0)
  const tries = levels.flatMap((level, second) => (level < levels[second - 1] ? second : []))
  expect(tries.slice(1).map((second, index) => second - tries[index] - 2)).toEqual([20, 40, 80, 160])
})

test('a script that overruns slows the rate, and costs no resolution now or later', () => {
  const governor = governing()
  play(governor, 60, () => true, 20)
  expect([governor.quality.frameRate, governor.quality.viewportScale, governor.notchesAfter(1)]).toEqual([72, 1, 1])
})

test.each([
  ['that was short of pixels takes a notch off', 60, 3, 2],
  ['that foveation was enough for leaves the scale', 60, 1, 1],
  ['at its best gives a notch back', 60, 0, 0],
  ['of a few seconds tells nothing', 20, 9, 1],
])('a session %s', (_, seconds, holdsFrom, notches) => {
  const governor = governing()
  play(governor, seconds, (level) => level < holdsFrom)
  expect(governor.notchesAfter(1)).toBe(notches)
})
