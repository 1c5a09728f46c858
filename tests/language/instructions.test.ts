import { beforeAll, expect, test } from 'vitest'
import { errorOf, posesIn } from '../../src/constraints/system.ts'
import { Editor } from '../../src/editor/editor.ts'
import { instruct } from '../../src/editor/instructions.ts'
import { rotate } from '../../src/geometry/rotation.ts'
import { Refusal } from '../../src/model/refusal.ts'
import { connect, port, say, stock } from '../support/assembly.ts'
import { cylinderVolume, near } from '../support/matchers.ts'
import { forAll } from '../support/properties.ts'
import { block, fix, holds, play } from '../support/script.ts'
import { kernel } from '../support/shared.ts'

/**
 * A fixed five-hole bar (holes at X = −40 … 40, top at Z = 5); a fixed table beside it; and, loose, a 20 mm screw, a
 * red 40 mm screw, a nut, a washer, and a yellow and a blue cube.
 */
const BENCH = [
  stock('bar', 'bar', { at: [0, 0, 0] }),
  fix('bar'),
  block('table', [80, 80, 10], [0, -200, 0]),
  { do: 'rename', part: 'table', name: 'Back to front table' },
  fix('table'),
  stock('screw', 'screw-1', { at: [-42, 60, 10] }),
  stock('screw', 'screw-2', { at: [42, 60, 10], length: 40, colour: '#d02020' }),
  stock('nut', 'nut-1', { at: [0, 100, 0] }),
  stock('washer', 'washer-1', { at: [0, 140, 0] }),
  stock('cube', 'cube-1', { at: [-100, 200, 0], colour: '#f0d020' }),
  stock('cube', 'cube-2', { at: [100, 200, 30] }),
]
const IN_BAR = [connect('screw-1', port('bar', [0, 0, 2.5]))]
const NUTTED = [IN_BAR, connect('nut-1', 'screw-1')]

let bench
beforeAll(async () => void (bench = (await play(BENCH)).document))

async function after(steps) {
  const editor = new Editor(kernel)
  await editor.run(() => ({ document: bench, summary: '', verbatim: true }))
  return play(steps, editor)
}

const at = (part, point) => holds({ part, at: point })
const middle = (part, centroid) => holds({ part, centroid, within: 1e-3 })
const cases = (setup, groups) =>
  groups.flatMap(([effect, ...sentences]) => sentences.map((text) => [text, setup, effect]))

const EFFECTS = [
  ...cases(
    [],
    [
      [
        at('screw-1', [0, 0, -15]),
        'insert the short screw into the middle hole of the bar',
        'Insert screw-1 into the centre hole of the bar.',
        'put screw 1 in the third hole of the bar',
        'please put the left screw through the middle hole',
        'Mortise, could you insert the 20 mm screw into the bar’s middle hole?',
        'plug the grey screw into the 3rd hole of the bar from above',
        'fit the first screw into the middle hole of the bar all the way',
        'insert the smaller screw fully into the central hole of the bar',
        'push the shortest screw down into the middle hole of the bar',
        'INSERT THE "SCREW-1" INTO THE MIDDLE HOLE OF THE BAR',
        'insert the short bolt into the middle hole of the beam',
      ],
      [
        at('screw-1', [-40, 0, -15]),
        'insert the short screw into the bar',
        'attach screw-1 to the bar',
        'connect the bar and the short screw',
        'put the short screw in the left hole of the bar',
        'insert screw one into the first hole of the bar',
        'put a screw in a hole of the bar',
        'join the left screw with the bar',
      ],
      [
        at('screw-2', [40, 0, -35]),
        'insert the red screw into the last hole of the bar',
        'put the long screw into the rightmost hole of the bar',
        'insert the 40mm screw into the top of the bar',
        'stick the second screw in the bar',
        'mount the biggest screw on the bar',
        'insert the M6×40 screw into the bar',
      ],
      [
        at('screw-1', [-40, 0, 20]),
        'insert the short screw into the bar from below',
        'put screw-1 into the bottom of the bar',
        'insert the short screw upwards into the bar',
      ],
      [
        at('screw-1', [-40, 0, -5]),
        'insert the short screw halfway into the bar',
        'insert the short screw into the bar by ten millimetres',
        'put the short screw 1 cm into the bar',
      ],
      [
        at('screw-1', [-40, 0, 2.5]),
        'insert the short screw into the bar by two point five mm',
        'insert the short screw into the bar by 2,5 mm',
      ],
      [
        [middle('nut-1', [-42, 60, 27.4]), holds({ connections: ['screwed'] })],
        'screw the nut onto the short screw',
        'put the nut on screw-1',
        'thread the M6 nut onto the left screw fully',
      ],
      [middle('washer-1', [42, 60, 49.2]), 'put the washer on the red screw', 'slide the washer over the long screw'],
      [
        at('screw-1', [-100, 200, 0]),
        'screw the short screw into the top of the yellow cube',
        'insert the short screw into the top hole of the left cube',
        'screw screw-1 into the lower cube from above',
      ],
      [
        at('screw-1', [90, 200, 40]),
        'screw the short screw into the blue cube from the right',
        'insert the short screw into the right side of the upper cube',
      ],
      [
        middle('cube-1', [0, -200, 20]),
        'put the yellow cube on the table',
        'stand cube 1 on top of the back to front table',
        'lay the left cube on the table',
      ],
      [holds({ connections: ['welded'] }), 'weld the yellow cube to the table', 'glue the washer to the red screw'],
      [
        at('cube-1', [-100, 200, 25]),
        'move the yellow cube up by 25 mm',
        'raise the yellow cube twenty-five millimetres',
        'lift cube-1 by 2.5 cm',
        'move the yellow cube 25 mm upwards',
      ],
      [
        at('cube-2', [-20, 200, 30]),
        'move the blue cube to the left by one hundred and twenty mm',
        'shift the right cube left by 120',
      ],
      [
        at('cube-2', [100, 187.3, 30]),
        'move the blue cube forward by half an inch',
        'bring the blue cube towards me by 1/2 inch',
      ],
      [at('cube-2', [100, 210, 30]), 'move the highest cube back', 'push the blue cube backwards by a centimetre'],
      [at('cube-2', [100, 200, 50]), 'turn the blue cube over', 'flip the blue cube'],
      [holds({ parts: 9 }), 'add a screw', 'add a green cube', 'give me a new washer please', 'create a sphere'],
      [holds({ parts: 11 }), 'add three nuts', 'add 2 pins and add a wheel'],
      [
        holds({ part: 'bar-1', volume: 140 * 20 * 5 - 7 * cylinderVolume(3.3, 5) }),
        'add a 7-hole bar',
        'add a bar with seven holes',
        'add a red seven hole bar',
      ],
      [holds({ part: 'pin-1', volume: cylinderVolume(4, 30) }), 'add an M8x30 pin', 'add a 30 mm M8 axle'],
      [
        at('screw-3', [20, 0, -15]),
        'add a screw and put it in the fourth hole of the bar from above',
        'add a screw to the fourth hole of the bar from above',
        'add a screw, then insert it into the 4th hole of the bar from the top',
      ],
      [holds({ parts: 7 }), 'delete the washer', 'discard the red part'],
      [holds({ part: 'nut-1', dof: 0 }), 'fix the nut'],
    ],
  ),
  ...cases(IN_BAR, [
    [
      at('screw-1', [0, 0, -10]),
      'pull the short screw out by 5 mm',
      'pull it out by five millimetres',
      'pull out the short screw by 5',
      'move it up 5 mm',
      'withdraw it 5 mm',
      'take it out by 5 mm',
    ],
    [at('screw-1', [0, 0, -5]), 'pull it halfway out', 'pull the short screw out half way'],
    [
      [at('screw-1', [0, 0, 15]), holds({ constraints: [] })],
      'remove it',
      'remove the short screw from the bar',
      'pull it out',
      'take the short screw out of the bar',
      'detach screw-1',
      'pull it out completely',
      'disconnect it from the bar',
      'remove the screw of the bar',
    ],
    [at('screw-1', [-42, 60, 10]), 'undo', 'undo that, please', 'go back'],
    [at('screw-1', [0, 0, -15]), 'pull it out by 8 mm and push it in', 'pull it out by 8 mm, then put it back in'],
    [at('screw-1', [0, 0, -12]), 'pull it out by 8 mm and push it in by 5 mm'],
    [at('screw-1', [40, 0, -15]), 'move it to the right hole of the bar'],
    [at('screw-2', [-40, 0, -35]), 'put the loose screw in the first free hole of the bar'],
    [at('screw-2', [20, 0, -35]), 'put the red screw in the third empty hole of the bar'],
  ]),
  ...cases(NUTTED, [
    [
      middle('nut-1', [0, 0, -4.6]),
      'unscrew the nut by two turns',
      'loosen it by 2 mm',
      'turn the nut anticlockwise by 720 degrees',
      'unscrew it by three turns and tighten it by a turn',
    ],
    [middle('nut-1', [0, 0, -3.1]), 'loosen the nut half a turn', 'turn it counter-clockwise by 180°'],
    [middle('nut-1', [0, 0, -4.1]), 'unscrew the nut by one and a half turns'],
    [
      middle('nut-1', [0, 0, -2.6]),
      'loosen the nut by 4 mm and tighten it',
      'unscrew it by 4 mm then screw it on fully',
    ],
    [holds({ part: 'nut-1', dof: 6 }), 'unscrew the nut', 'take off the nut', 'take the nut off the short screw'],
  ]),
]

test('there are at least a hundred different instructions', () =>
  expect(new Set(EFFECTS.map(([text]) => text)).size).toBeGreaterThanOrEqual(100))

test.each(EFFECTS)('%s', async (text, setup, effect) => {
  const { report } = await after([setup, say(text), effect].flat())
  expect(report.collisions).toEqual([])
})

test.each([
  ['turn it by 90 degrees', [0, -1, 0]],
  ['rotate the short screw anticlockwise by a quarter turn', [0, 1, 0]],
  ['spin it halfway', [-1, 0, 0]],
  ['turn it', [0, -1, 0]],
])('%s', async (text, x) =>
  expect(rotate((await after([IN_BAR, say(text)])).part('screw-1').quaternion, [1, 0, 0])).toEqual(near(x)),
)

test.each([
  [
    'put this there',
    [
      { part: 'screw-2', at: [42, 60, 52] },
      { part: 'bar', at: [-19, 4, 5] },
    ],
    at('screw-2', [-20, 0, -35]),
  ],
  ['insert the short screw into that hole', [{ part: 'bar', at: [22, 0, 0] }], at('screw-1', [20, 0, 20])],
  [
    'move that cube over there',
    [{ part: 'cube-2', at: [100, 200, 50] }, { at: [300, 10, 0] }],
    at('cube-2', [300, 10, 0]),
  ],
  ['put the blue cube here', [{ part: 'table', at: [20, -190, 10] }], middle('cube-2', [20, -190, 20])],
])('%s, with pointing', async (text, pointing, effect) =>
  expect((await after([say(text, { pointing }), effect])).report.collisions).toEqual([]),
)

test.each([
  ['', /no verb/],
  ['polish the bar', /do not know the verb "polish"/],
  ['insert the screw into the bar', /Which screw: screw-1, screw-2\?/],
  ['insert the red screw into the hole of the bar', /Which hole of the bar\? There are 5/],
  ['insert the green screw into the bar', /no green screw/],
  ['insert the red screw into the ninth hole of the bar', /no ninth hole/],
  ['put this there', /Which is "this"/],
  ['add a giraffe', /library has no giraffe/],
  ['add an M7 nut', /sizes are M3/],
  ['add 5000 nuts', /from 1 to 20/],
  ['move the nut', /which way/],
  ['move the nut up by -5 mm', /minus sign/],
  ['move the nut up by 90 degrees', /needs a length/],
  ['move the bar up', /fixed/],
  ['remove the nut', /not connected/],
  ['add an M12 screw and put it in the bar', /too thick/],
  ['add a nut and undo', /by itself/],
])('"%s" is refused, and changes nothing', async (text, reason) => {
  const { report, document } = await after([say(text, { try: true })])
  expect(report.refused[0].reason).toMatch(reason)
  expect(document.instances).toEqual(bench.instances)
})

test('"left" is the speaker’s, and an answer settles what was unclear', async () => {
  const { editor } = await after([])
  expect((await instruct(editor, 'fix the left screw', { right: [-1, 0, 0] })).summary).toBe('Fixed screw-2')
  const unclear = await instruct(editor, 'delete the cube').catch((error) => error)
  expect(unclear.candidates).toEqual([{ part: 'cube-1' }, { part: 'cube-2' }])
  const answers = new Map([[unclear.at, { part: 'cube-2', point: [0, 0, 0] }]])
  expect((await instruct(editor, 'delete the cube', { answers })).summary).toBe('Deleted cube-2')
})

test('any jumble of words is done or refused, and never breaks the model', async () => {
  const words = EFFECTS.flatMap(([text]) => text.split(' '))
  const { editor } = await after([NUTTED])
  await forAll(400, async (random) => {
    const sentence = random
      .pick(EFFECTS)[0]
      .split(' ')
      .flatMap((word) => random.pick([[word], [word], [word], [], [word, random.pick(words)]]))
    const outcome = await instruct(editor, sentence.join(' ').replace(/add|create|give/gi, 'move'), {
      topic: 'screw-1',
    }).catch((error) => error)
    if (outcome instanceof Error && !(outcome instanceof Refusal)) throw outcome
    const { system } = editor.state.model
    for (const constraint of system.constraints) expect(errorOf(constraint, posesIn(system))).toBeLessThan(1e-6)
  })
})

test.each([
  ['delete the nut and the washer', [], holds({ parts: 6 })],
  [
    'add a washer and a nut to the short screw',
    [],
    holds({ parts: 10, connections: ['hinged', 'resting', 'screwed'] }),
  ],
  ['get the nut off the short screw', NUTTED, holds({ parts: 8, connections: ['hinged'] })],
  ['loosen the nut', NUTTED, middle('nut-1', [0, 0, -3.6])],
  ['turn the nut back by one turn', NUTTED, middle('nut-1', [0, 0, -3.6])],
  ['screw the nut down by 2 mm', NUTTED, middle('nut-1', [0, 0, -4.6])],
  ['insert the short screw into the second hole from the right of the bar', [], at('screw-1', [20, 0, null])],
  ['insert the short screw into the second hole of the bar from the left', [], at('screw-1', [-20, 0, null])],
])('"%s" does all that it says, and no more', async (text, setup, effect) => {
  await expect(after([setup, say(text), effect])).resolves.toBeDefined()
})

test('a part is put on the face that is pointed at, however near its edge', async () => {
  const pointing = [{ part: 'table', at: [30, -200, 10] }]
  const { part } = await after([say('put the yellow cube there', { pointing })])
  expect(part('cube-1').centroid).toEqual(near([30, -200, 20], 1e-3))
})

const AT_MIDDLE_HOLE = { pointing: [{ part: 'bar', at: [0, 3, 5] }] }

test.each([
  [[say('move the nut and the washer up')], /one part at a time/],
  [[say('attach the nut to the bar with the short screw')], /only one place/],
  [[say('make the nut red')], /To add a new part/],
  [[say('add a 30 mm sphere')], /type its sizes/],
  [[say('delete this screw', AT_MIDDLE_HOLE)], /That is "bar", and no screw/],
  [[IN_BAR, say('put the red screw in this hole', AT_MIDDLE_HOLE)], /is full/],
  [
    [stock('nut', 'big', { size: 'M8', at: [0, 300, 0] }), say('screw big onto the red screw')],
    /no threads of one size/,
  ],
  [[say('put the yellow cube on the table and move it right by 150 mm')], /would take "cube-1" off/],
  [
    [
      stock('bar', 'arm', { at: [0, 0, 30] }),
      say('put the arm on top of bar'),
      connect('screw-1', port('arm', [0, 0, 2.5])),
      connect('nut-1', 'screw-1'),
      say('lift the arm by 2.25 mm'),
    ],
    /cannot slide/,
  ],
])('what would do something other than was meant is refused: %#', async (steps, reason) => {
  await expect(after(steps)).rejects.toThrow(reason)
})
