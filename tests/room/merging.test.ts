import { writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { applyUpdate, Doc, encodeStateAsUpdate, encodeStateVector } from 'yjs'
import { importFile } from '../../src/commands/files.ts'
import { errorOf, posesIn } from '../../src/constraints/system.ts'
import { Editor } from '../../src/editor/editor.ts'
import { toJson } from '../../src/files/document-json.ts'
import { readMortise, writeMortise } from '../../src/files/mortise-file.ts'
import { IDENTITY } from '../../src/geometry/pose.ts'
import { contentHash } from '../../src/model/content-hash.ts'
import { canonicalJson } from '../../src/model/recipe.ts'
import { SharedModel } from '../../src/room/shared-model.ts'
import { BAR, bolt, connect, disconnect, stock } from '../support/assembly.ts'
import { scratchFolder } from '../support/command.ts'
import { cylinderVolume } from '../support/matchers.ts'
import { binaryStl, fileOf, tube } from '../support/meshes.ts'
import { forAll } from '../support/properties.ts'
import {
  BASE,
  BASE_TOP,
  block,
  constrain,
  cylinder,
  face,
  grasp,
  holds,
  move,
  play,
  push,
  wait,
} from '../support/script.ts'
import { kernel } from '../support/shared.ts'

/** They travel apart from the document, and here are simply everyone's. */
const shapes = new Map()

async function client(name: string, id: number) {
  const [shared, editor] = [Object.assign(new Doc(), { clientID: id }), new Editor(kernel)]
  const model = new SharedModel(shared, editor, { name, canEdit: true, shapes })
  const failures = []
  model.start((error) => error && failures.push(error))
  const idle = async () => {
    do await editor.consult(async () => {})
    while (editor.state.busy)
    expect(failures).toEqual([])
  }
  return {
    shared,
    editor,
    model,
    idle,
    does: (...steps) => play(steps, editor),
    aside: () => model.setAside.map(({ text }) => text),
  }
}

async function meet(...clients) {
  for (const from of clients)
    for (const to of clients) applyUpdate(to.shared, encodeStateAsUpdate(from.shared, encodeStateVector(to.shared)))
  for (const each of clients) await each.idle()
}

function expectAgreement(clients) {
  const [first, ...others] = clients.map(({ editor, aside }) => ({
    json: canonicalJson(JSON.parse(toJson(editor.state.model.document))),
    aside: aside(),
  }))
  for (const other of others) expect(other).toEqual(first)
  const { document, system } = clients[0].editor.state.model
  expect(readMortise(writeMortise(document)).instances.size).toBe(document.instances.size)
  for (const constraint of system.constraints) expect(errorOf(constraint, posesIn(system))).toBeLessThan(1e-6)
  for (const { body } of system.instances.values()) expect(body.valid).toBe(true)
}

/** Two people who start from one model, part, each do something, and meet again. */
async function apart(start, first, second) {
  const [a, b] = [await client('First', 1), await client('Second', 2)]
  await a.does(start)
  await meet(a, b)
  await a.does(first)
  await b.does(second)
  await meet(a, b)
  expectAgreement([a, b])
  return [a, b]
}

const PEG = [BASE, cylinder('peg', 5, 30, [0, 0, 50])]
const seat = constrain('against', face('peg', [0, 0, 0]), BASE_TOP, { id: 'seat' })

test('edits to one part merge: a size, a hole, another hole and a name', async () => {
  const [a] = await apart(
    BASE,
    [
      { do: 'set', id: 'base', height: 30 },
      { do: 'hole', part: 'base', at: [20, 0, 30], diameter: 10 },
    ],
    [
      { do: 'hole', part: 'base', at: [-20, 0, 20], diameter: 6 },
      { do: 'rename', part: 'base', name: 'Plate' },
    ],
  )
  const { part } = await a.does(
    holds({ part: 'base', volume: 180_000 - cylinderVolume(5, 30) - cylinderVolume(3, 30), faults: 0 }),
  )
  expect([part('base').name, a.aside()]).toEqual(['Plate', []])
})

test('a constraint follows a size that was changed meanwhile', async () => {
  const [, b] = await apart(PEG, { do: 'set', id: 'base', height: 35 }, seat)
  await b.does(holds({ part: 'peg', at: [0, 0, 35] }))
})

test('a mesh part reaches the others with its faces', async () => {
  const [a, b] = [await client('First', 1), await client('Second', 2)]
  await a.editor.run(importFile(fileOf('ring.stl', binaryStl(tube(3, 8, 5, 24)))))
  await meet(a, b)
  expectAgreement([a, b])
  expect([...b.editor.state.model.system.instances.values()]).toMatchObject([{ body: { faces: 4, solids: 1 } }])
})

test('two who add and import at once lose nothing', async () => {
  const file = scratchFolder()('brick.step')
  writeFileSync(file, (await (await play([block('brick', [10, 20, 30])])).editor.write('brick.step')).bytes)
  const steps = [stock('nut'), { do: 'import', file }]
  const [a] = await apart(BASE, steps, steps)
  await a.does(holds({ parts: 5 }))
  expect(a.aside()).toEqual([])
})

test.each([
  [
    'a constraint on a deleted part',
    { do: 'delete', part: 'base' },
    seat,
    /Second's work on the constraint "seat" is set aside: "base" has gone/,
  ],
  [
    'two constraints in conflict',
    seat,
    constrain('distance', face('peg', [0, 0, 0]), BASE_TOP, { id: 'gap', value: 9 }),
    /constraint "gap" is set aside: it conflicts with "seat"/,
  ],
  [
    'two values for one size',
    { do: 'set', id: 'peg', radius: 6 },
    { do: 'set', id: 'peg', radius: 7 },
    /First's change to the radius of "peg".* gave way to Second's/,
  ],
  [
    'a hole in a deleted part',
    { do: 'delete', part: 'base' },
    { do: 'hole', part: 'base', at: [0, 0, 20] },
    /Second's work on the part "base" is set aside: it has been deleted/,
  ],
])('%s is set aside for all to see, until it is discarded', async (_, first, second, text) => {
  const [a, b] = await apart(PEG, first, second)
  expect(a.aside().join('\n')).toMatch(text)
  for (const each of a.model.setAside) a.model.discard(each)
  await meet(a, b)
  expect(b.aside()).toEqual([])
  expectAgreement([a, b])
})

test('undo takes back one’s own steps only, and brings back what they had set aside', async () => {
  const [a, b] = await apart(PEG, { do: 'delete', part: 'base' }, [seat, block('brick', [5, 5, 5], [200, 0, 0])])
  await a.does({ do: 'undo' })
  await meet(a, b)
  await b.does(
    holds({ parts: 3, constraints: ['against'] }),
    { do: 'undo' },
    holds({ parts: 2, constraints: ['against'] }),
    { do: 'redo' },
    holds({ parts: 3 }),
  )
  expect(b.aside()).toEqual([])
})

test('undo leaves alone what another has changed since', async () => {
  const [a, b] = await apart(PEG, { do: 'shift', part: 'peg', by: [10, 0, 0] }, [])
  await b.does({ do: 'shift', part: 'peg', by: [0, 7, 0] })
  await meet(a, b)
  await expect(a.does({ do: 'undo' })).rejects.toThrow(/Others have changed that since/)
  await a.does(holds({ part: 'peg', at: [10, 7, 50] }))
})

test('what others do waits until the hand is empty, and is not lost by the drop', async () => {
  const [a, b] = await apart(PEG, [], [])
  const { editor } = await a.does(grasp('peg', { recognise: false }), move([0, 0, 10]), wait(600))
  await b.does({ do: 'set', id: 'peg', height: 12 })
  await meet(a, b)
  await editor.drop()
  await meet(a, b)
  await b.does(holds({ part: 'peg', centroid: [0, 0, 66], within: 0.01 }))
  expectAgreement([a, b])
})

test('an invalid document from a peer is set aside, and the rest stays whole', async () => {
  const [a, b] = await apart(PEG, [], [])
  const write = (path, value) => ({ path: JSON.stringify(path), json: JSON.stringify(value), by: '<b>Peer</b>' })
  const garbage = new Uint8Array([1, 2, 3])
  b.shared.getMap('blobs').set(contentHash(garbage), garbage)
  const part = (id, feature) => [
    ...['parts', 'features', 'instances'].map((table) => write([table, id], {})),
    write(['parts', id, 'name'], id),
    write(['parts', id, 'features', id], ''),
    ...Object.entries(feature).map(([field, value]) => write(['features', id, field], value)),
    ...Object.entries({ part: id, pose: IDENTITY, fixed: false }).map(([field, value]) =>
      write(['instances', id, field], value),
    ),
  ]
  b.shared
    .getArray('writes')
    .push([
      7,
      null,
      'text',
      { path: '{', json: '', by: '' },
      write(['__proto__', 'x'], {}),
      write(['instances', 'peg', '__proto__'], { fixed: true }),
      write(['groups', 'loop'], { id: 'loop', name: '', parent: 'loop' }),
      write(['constraints', 'odd'], { id: 'odd', kind: 'glued' }),
      ...part('flat', { type: 'primitive', primitive: { shape: 'sphere', radius: -1 } }),
      ...part('noise', { type: 'imported', blob: contentHash(garbage) }),
      ...part('self', { type: 'boolean', operation: 'union', tool: 'self', pose: IDENTITY }),
    ])
  await meet(a, b)
  expectAgreement([a, b])
  await a.does(holds({ part: 'peg', parts: 2, dof: 6 }), seat)
  expect(a.aside().join('\n')).toMatch(
    /5 changes could not be read[^]*"odd"[^]*"noise" is set aside: it cannot be built/,
  )
})

test('three clients that edit at random, and are cut off at random, converge on one valid document', () =>
  forAll(6, async (random) => {
    const clients = [await client('A', 11), await client('B', 2222), await client('C', 333)]
    await clients[0].does(BAR, bolt('bolt', [0, 0, 40]), PEG.flat().slice(2), block('brick', [30, 30, 10], [0, 90, 0]))
    await meet(...clients)
    for (let turn = 0; turn < 40; turn++) {
      const { editor, does } = random.pick(clients)
      const { instances, constraints } = editor.state.model.document
      const any = (table) => random.pick([...table.keys(), 'brick'])
      const whole = (low, high) => Math.round(random.between(low, high))
      const step = random.pick([
        () => stock(random.pick(['pin', 'washer']), undefined, { size: 'M8' }),
        () => ({ do: 'shift', part: any(instances), by: random.within(30) }),
        () => ({ do: random.pick(['fix', 'unfix', 'delete', 'hide', 'duplicate']), part: any(instances) }),
        () => ({ do: 'set', id: random.pick(['peg', 'bolt', 'brick', 'bar']), height: whole(8, 12) }),
        () => ({ do: 'hole', part: 'brick', at: [whole(-10, 10), whole(-10, 10), 0], diameter: 3 }),
        () =>
          constrain(
            random.pick(['against', 'aligned', 'distance']),
            face('peg', [0, 0, 0]),
            face(random.pick(['brick', 'bar']), [12, 8, 0]),
          ),
        () => ({ do: 'unconstrain', id: any(constraints) }),
        () => connect(any(instances), any(instances)),
        () => disconnect(any(instances)),
        () => ({ do: random.pick(['union', 'subtract']), part: any(instances), tool: any(instances) }),
        () => ({ do: random.pick(['undo', 'undo', 'redo']) }),
      ])()
      await does({ ...step, try: true })
      if (random.between(0, 1) < 0.3) await meet(random.pick(clients), random.pick(clients))
    }
    await meet(...clients)
    const late = await client('D', 4)
    await meet(clients[0], late)
    expectAgreement([...clients, late])
  }))

test('an edit sends the same bytes, however large the model', async () => {
  const sizes = []
  for (const count of [1, 60]) {
    const { shared, does, idle } = await client('A', 1)
    await does(Array.from({ length: count }, (_, i) => stock('washer', `w${i}`, { at: [30 * i, 0, 0] })))
    await idle()
    shared.once('update', (update) => sizes.push(update.length))
    await does({ do: 'shift', part: 'w0', by: [0, 5, 0] })
  }
  expect(Math.abs(sizes[1] - sizes[0])).toBeLessThan(8)
})

test('two sizes of one shape merge, and undoing the value that won brings back the one that lost', async () => {
  const [a, b] = await apart(PEG, { do: 'set', id: 'peg', radius: 6 }, [
    { do: 'set', id: 'peg', height: 50 },
    { do: 'set', id: 'peg', radius: 7 },
  ])
  await b.does(holds({ part: 'peg', volume: cylinderVolume(7, 50) }), { do: 'undo' })
  await meet(a, b)
  await a.does(holds({ part: 'peg', volume: cylinderVolume(6, 50) }))
  expect(a.aside()).toEqual([])
})

test('a pose that merging worked out never wins over a drag', async () => {
  const [a, b] = await apart([PEG, block('brick', [5, 5, 5], [200, 0, 0])], seat, { do: 'set', id: 'base', height: 35 })
  await a.does(push('peg', [20, 0, 0]))
  await b.does({ do: 'rename', part: 'brick', name: 'Brick' })
  await meet(a, b)
  await b.does(holds({ part: 'peg', at: [20, 0, 35] }))
  expect(a.aside()).toEqual([])
})

test('a step that was set aside can be undone, and then does not come back', async () => {
  const [a, b] = await apart(PEG, { do: 'delete', part: 'base' }, seat)
  await b.does({ do: 'undo' })
  await a.does({ do: 'undo' })
  await meet(a, b)
  await a.does(holds({ parts: 2, constraints: [] }))
})

test('an id is never used again, so undoing a deletion cannot land on a newer part', async () => {
  const [a, b] = await apart(BASE, [], stock('nut'))
  await a.does({ do: 'delete', part: [...a.editor.state.model.system.instances.keys()].at(-1) })
  await meet(a, b)
  await b.does(stock('nut'))
  await meet(a, b)
  await a.does({ do: 'undo' }, holds({ parts: 3 }))
})

test('a history that was rolled back while it was shortened keeps its first feature', async () => {
  const holes = [-20, 20].map((x) => ({ do: 'hole', id: `h${x}`, part: 'base', at: [x, 0, 20] }))
  const [a] = await apart([BASE, holes], { do: 'rollback', part: 'base', to: 'base' }, { do: 'delete', feature: 'h20' })
  await a.does(holds({ part: 'base', volume: 120_000 }))
})
