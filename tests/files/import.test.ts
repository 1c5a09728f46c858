import { gzipSync, zipSync } from 'fflate'
import { beforeAll, describe, expect, test } from 'vitest'
import { importFile, openFile } from '../../src/commands/files.ts'
import { Editor } from '../../src/editor/editor.ts'
import { readFile } from '../../src/files/formats.ts'
import { toWorld } from '../../src/geometry/pose.ts'
import { near } from '../support/matchers.ts'
import { block, play } from '../support/script.ts'
import { kernel } from '../support/shared.ts'
import { draw, extrude, rectangle } from '../support/sketching.ts'
import { bytesOf, described, exported, textOf } from '../support/step.ts'

let brick
beforeAll(async () => (brick = textOf(await exported([block('brick', [10, 20, 30])], 'brick.step'))))

const withEntities = (text, entities) => text.replace(/ENDSEC;\s*END-ISO/, `${entities.join('\n')}\n$&`)
const idOf = (text, pattern) => new RegExp(`(#\\d+) = ${pattern}`).exec(text)[1]

async function opened(text) {
  const editor = new Editor(kernel)
  await editor.run(openFile({ name: 'file.step', bytes: bytesOf(text) }))
  return editor.state.model
}

test.each([
  ['a byte-order mark', 'a.STP', (text) => bytesOf(`\ufeff${text}`)],
  ['UTF-16', 'a.step', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['CRLF and comments', 'a.step', (text) => bytesOf(text.replaceAll(';\n', "; /* it's #1; */\r\n"))],
  ['a zip round it', 'a.zip', (text) => zipSync({ 'cad/A.Stp': bytesOf(text), '__MACOSX/._A.stp': bytesOf('x') })],
  ['a gzip round it', 'a.stpZ', (text) => gzipSync(bytesOf(text))],
])('a STEP file with %s is read', async (_, name, dress) => {
  expect(await described(dress(brick), name)).toMatchObject({
    volume: expect.closeTo(6000),
    names: ['brick'],
    warnings: [],
  })
})

test('a name in a legacy code page is read with a warning', async () => {
  const summary = await described(Buffer.from(brick.replaceAll('brick', 'Größe'), 'latin1'))
  expect(summary).toMatchObject({ names: ['Größe'], warnings: [expect.stringContaining('encoding')] })
})

test('a file that refers to others names them', async () => {
  const reference = "#9001 = DOCUMENT_FILE('gear.stp','',$,#9002,'',$);"
  expect((await described(bytesOf(withEntities(brick, [reference])))).warnings).toEqual([
    expect.stringContaining('gear.stp'),
  ])
  const hollow = `ISO-10303-21;HEADER;ENDSEC;DATA;${reference}#9002=DOCUMENT_TYPE('');ENDSEC;END-ISO-10303-21;`
  await expect(described(bytesOf(hollow))).rejects.toThrow(/missing.*gear\.stp/)
})

/** Assemblies above the file's root, each holding the one below twice: as it is, and turned about Z and moved. */
function nested(text, levels) {
  const context = idOf(text, '\\( GEOMETRIC_REPRESENTATION_CONTEXT')
  let below = { definition: idOf(text, 'PRODUCT_DEFINITION\\('), shape: idOf(text, 'SHAPE_REPRESENTATION\\(') }
  const entities = []
  const add = (entity) => `#${9000 + entities.push(`#${9001 + entities.length} = ${entity};`)}`
  const frame = (at, x) =>
    add(
      `AXIS2_PLACEMENT_3D('',${add(`CARTESIAN_POINT('',(${at}))`)},${add("DIRECTION('',(0.,0.,1.))")},${add(`DIRECTION('',(${x}))`)})`,
    )
  const home = frame('0.,0.,0.', '1.,0.,0.')
  for (let level = 1; level <= levels; level++) {
    const places = [home, frame(`${100 * level}.,0.,50.`, '0.,1.,0.')]
    const product = add(`PRODUCT('level ${level}','','',(${idOf(text, 'PRODUCT_CONTEXT')}))`)
    const formation = add(`PRODUCT_DEFINITION_FORMATION('','',${product})`)
    const definition = add(`PRODUCT_DEFINITION('','',${formation},${idOf(text, 'PRODUCT_DEFINITION_CONTEXT')})`)
    const shape = add(`SHAPE_REPRESENTATION('',(${places.join()}),${context})`)
    add(`SHAPE_DEFINITION_REPRESENTATION(${add(`PRODUCT_DEFINITION_SHAPE('','',${definition})`)},${shape})`)
    for (const place of places) {
      const use = add(`NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',${definition},${below.definition},$)`)
      const move = add(`ITEM_DEFINED_TRANSFORMATION('','',${home},${place})`)
      const relation = add(
        `(REPRESENTATION_RELATIONSHIP('','',${below.shape},${shape}) REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(${move}) SHAPE_REPRESENTATION_RELATIONSHIP())`,
      )
      add(`CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(${relation},${add(`PRODUCT_DEFINITION_SHAPE('','',${use})`)})`)
    }
    below = { definition, shape }
  }
  return withEntities(text, entities)
}

test('a repeated, turned sub-assembly four levels deep keeps its tree and its poses', async () => {
  const { document } = await opened(nested(brick, 4))
  const corners = [1, 2, 3, 4].reduce(
    (points, level) => [...points, ...points.map(([x, y, z]) => [100 * level - y, x, z + 50])],
    [[5, 10, 30]],
  )
  const pathTo = (group) =>
    group ? [...pathTo(document.groups.get(group).parent), document.groups.get(group).name] : []
  expect(document.parts.size).toBe(1)
  expect(Array.from(document.instances.values(), ({ pose }) => toWorld(pose, [5, 10, 30]))).toEqual(
    corners.map((corner) => near(corner)),
  )
  expect(pathTo([...document.instances.values()].at(-1).group)).toEqual([
    'level 4',
    'level 3',
    'level 2',
    'level 1',
    'Model',
  ])
})

test('thirty holes in halves have thirty axes, and a rim at each end', async () => {
  const halves = Array.from({ length: 30 }, (_, i) => [20 * (i % 6) - 50, 20 * Math.floor(i / 6) - 40]).flatMap(
    ([x, y]) =>
      [4, -4].map((bulge) =>
        draw('plate', 'arc', [
          [x - 4, y],
          [x + 4, y],
          [x, y + bulge],
        ]),
      ),
  )
  const file = await exported([rectangle('plate', [140, 120]), halves, extrude('slab', 'plate')], 'plate.step')
  const [{ body }] = (await opened(textOf(file))).system.instances.values()
  const count = (type) => body.elements.filter((element) => element.type === type).length
  expect([body.faces, count('axis'), count('circle')]).toEqual([66, 30, 60])
})

test('a solid and an open shell both appear, and the shell has no solid', async () => {
  const two = textOf(await exported([block('a', [10, 20, 30]), block('b', [5, 5, 5], [50, 0, 0])], 'two.step'))
  const opening = two
    .replace(/MANIFOLD_SOLID_BREP\('',(#\d+)\)/, "SHELL_BASED_SURFACE_MODEL('',($1))")
    .replace(/CLOSED_SHELL\('',\(#\d+,/, "OPEN_SHELL('',(")
  expect(
    Array.from((await opened(opening)).system.instances.values(), ({ body }) => [body.solids, body.faces]),
  ).toEqual([
    [0, 5],
    [1, 6],
  ])
})

describe('beyond the limits', () => {
  const zeros = () => zipSync({ 'a.step': new Uint8Array(2 ** 20) }, { level: 0 })
  const altered = (file) => Buffer.from(Buffer.from(file).toString('latin1').replace(',30.)', ',39.)'), 'latin1')
  const declaring = (size) => {
    const zip = Buffer.from(zeros())
    zip.writeUInt32LE(size, zip.lastIndexOf('PK\x01\x02') + 24)
    return zip
  }
  test.each([
    ['a file too large', 'a.step', () => new Uint8Array(401 * 2 ** 20), /401 MB, and the limit is 400 MB/],
    ['a zip that unpacks too large', 'a.zip', () => declaring(2 ** 29), /Unzipped it is 512 MB/],
    ['a zip that lies about its size', 'a.zip', () => declaring(100), /damaged/],
    [
      'a zip with one digit changed',
      'a.zip',
      () => altered(zipSync({ 'a.stp': bytesOf(brick) }, { level: 0 })),
      /damaged/,
    ],
    ['a gzip with one digit changed', 'a.stpz', () => altered(gzipSync(bytesOf(brick), { level: 0 })), /damaged/],
    ['half a zip', 'a.mortise', () => zeros().subarray(0, 900), /cut short/],
    ['a zip of two models', 'a.zip', () => zipSync({ 'a.stp': bytesOf(brick), 'b.igs': bytesOf('x') }), /a.stp, b.igs/],
    ['a zip of none', 'a.zip', () => zipSync({ 'a.txt': bytesOf('x') }), /no STEP or IGES/],
    ['a billion instances', 'a.step', () => bytesOf(nested(brick, 30)), /more than 100000 instances/],
    ['STEP under the name of IGES', 'a.igs', () => bytesOf(brick), /not an IGES file/],
  ])('%s is refused, and the model is untouched', async (_, name, bytes, reason) => {
    const { editor, document } = await play([block('mine', [1, 2, 3])])
    await expect(editor.run(importFile({ name, bytes: bytes() }))).rejects.toThrow(reason)
    expect(editor.state.model.document).toBe(document)
  })

  test('so is an assembly nested too deep', async () => {
    const chain = Array.from(
      { length: 5000 },
      (_, i) =>
        `#${2 * i + 2}=PRODUCT_DEFINITION('','',$);#${2 * i + 3}=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#${2 * i + 2},#${2 * i + 4},$);`,
    )
    const bytes = bytesOf(`ISO-10303-21;DATA;${chain.join('')}ENDSEC;END-ISO-10303-21;`)
    await expect(readFile({ name: 'a.step', bytes }, kernel)).rejects.toThrow(/more than 100 levels/)
  })
})

test('a Boolean merges the halves of imported holes, however far from it they are', async () => {
  const halves = [4, -4].map((bulge) =>
    draw('plate', 'arc', [
      [26, 0],
      [34, 0],
      [30, bulge],
    ]),
  )
  const file = await exported([rectangle('plate', [100, 40]), halves, extrude('slab', 'plate')], 'plate.step')
  const editor = new Editor(kernel)
  await editor.run(openFile({ name: 'plate.step', bytes: file }))
  const [{ id, body }] = editor.state.model.system.instances.values()
  const { part } = await play([{ do: 'hole', part: id, at: [-30, 0, body.bounds.max[2]], diameter: 5 }], editor)
  expect([body.faces, part(id).faces]).toEqual([6 + 2, 6 + 1 + 1])
})
