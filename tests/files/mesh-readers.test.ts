import { describe, expect, test } from 'vitest'
import { readFile } from '../../src/files/formats.ts'
import { fillPolygon } from '../../src/files/mesh/polygon.ts'
import { summarise } from '../../src/files/summary.ts'
import { areaVector } from '../../src/geometry/body.ts'
import { toWorld } from '../../src/geometry/pose.ts'
import { sum } from '../../src/geometry/scalar.ts'
import { norm } from '../../src/geometry/vector.ts'
import { near } from '../support/matchers.ts'
import { asciiStl, binaryStl, box, fileOf, glb, meshXml, modelXml, objFaces, threeMf } from '../support/meshes.ts'
import { forAll, randomPose } from '../support/properties.ts'
import { block, play } from '../support/script.ts'
import { kernel } from '../support/shared.ts'

const BRICK = box([10, 20, 30])
const read = (name, data, options?) => readFile(fileOf(name, data), kernel, options)
const info = async (name, data, options = { unit: 'mm' }) => summarise(await read(name, data, options), kernel)
const figures = ({ volume, bbox }) => [volume, ...bbox.min, ...bbox.max]
const IS_BRICK = near([6000, 0, 0, 0, 10, 20, 30], 1e-3)
const object = (id, triangles = BRICK, more = '') => `<object id="${id}" ${more}>${meshXml(triangles)}</object>`
const item = (id, transform = '1 0 0 0 1 0 0 0 1 0 0 0', tag = 'item') =>
  `<${tag} objectid="${id}" transform="${transform}"/>`
const group = (id, ...ids) =>
  `<object id="${id}"><components>${ids.map((each) => item(each, undefined, 'component')).join('')}</components></object>`

/** A brick of 16-bit corners, with a gap after each. */
function quantised(nodes, more = {}) {
  const binary = new Uint8Array(Int16Array.from(BRICK.flat().flatMap((corner) => [...corner, 0])).buffer)
  const json = {
    nodes,
    meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }],
    accessors: [{ bufferView: 0, componentType: 5122, count: 36, type: 'VEC3' }],
    bufferViews: [{ buffer: 0, byteLength: binary.length, byteStride: 8 }],
    buffers: [{}],
    extensionsRequired: ['KHR_mesh_quantization'],
  }
  return glb({ ...json, ...more }, binary)
}

const SAMPLES = {
  'a.stl': binaryStl(BRICK, 'solid, yet binary'),
  'b.stl': fileOf('', asciiStl(BRICK)).bytes,
  'a.obj': fileOf('', objFaces(BRICK)).bytes,
  'a.3mf': threeMf(modelXml(object(1), item(1))),
  'a.glb': quantised([{ mesh: 0, scale: [1e-3, 1e-3, 1e-3], rotation: [-Math.SQRT1_2, 0, 0, Math.SQRT1_2] }]),
}

test.each(Object.entries(SAMPLES))('%s is a brick', async (name, bytes) => {
  expect(figures(await info(name.toUpperCase(), bytes))).toEqual(IS_BRICK)
})

test.each(['stl', '3mf', 'glb'])('a model comes back from its own %s at its size and place', (format) =>
  forAll(3, async (random) => {
    const { editor } = await play([
      block('a', [10, 20, 30], random.within(200), [...random.direction(), 70]),
      block('b', [5, 5, 5], [300, 0, 0]),
    ])
    const wanted = await summarise({ document: editor.state.model.document, warnings: [] }, kernel)
    const back = await info(`model.${format}`, (await editor.write(`model.${format}`)).bytes, {})
    expect(figures(back).slice(1)).toEqual(near(figures(wanted).slice(1), 1e-3))
    expect(back).toMatchObject({ volume: expect.closeTo(6125, 1), solids: 2, warnings: [] })
  }),
)

describe('text formats', () => {
  const FORMS = {
    'CR LF': (text) => text.replaceAll('\n', '\r\n'),
    CR: (text) => text.replaceAll('\n', '\r'),
    capitals: (text) => text.toUpperCase(),
    tabs: (text) => text.replaceAll(' ', '\t'),
    'decimal commas': (text) => text.replaceAll('.', ','),
    'a byte-order mark': (text) => `\uFEFF${text}`,
    'UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
    'big-endian UTF-16': (text) => Buffer.from(text, 'utf16le').swap16(),
  }
  test.each(Object.entries(FORMS))('are read with %s', async (_, form) => {
    expect(figures(await info('a.stl', form(asciiStl(BRICK))))).toEqual(IS_BRICK)
    expect(figures(await info('a.obj', form(objFaces(BRICK))))).toEqual(IS_BRICK)
  })

  test('take the unit that is named, or else millimetres with a warning', async () => {
    expect(await info('a.stl', SAMPLES['a.stl'], { unit: 'in' })).toMatchObject({
      bbox: { max: near([254, 508, 762]) },
      warnings: [],
    })
    expect(await info('a.obj', SAMPLES['a.obj'], {})).toMatchObject({
      volume: 6000,
      warnings: [expect.stringContaining('--file-unit')],
    })
  })

  test('give a part for each solid, object or group, but one for faces that close together', async () => {
    const other = box([1, 1, 1], [50, 0, 0])
    expect((await info('a.stl', asciiStl(BRICK, 'left one') + asciiStl(other, 'Größe'))).names).toEqual([
      'left one',
      'Größe',
    ])
    const faces = BRICK.map((triangle, i) => `g face${i}\n${objFaces([triangle])}`).join('')
    expect(await info('brick.obj', `${faces}o die\n${objFaces(other)}`)).toMatchObject({
      names: ['brick', 'die'],
      solids: 2,
    })
  })

  test('an OBJ may have concave faces, slashes, remarks and lines that run on', async () => {
    const outline = ['3 0', '3 1', '1 1', '1 3', '0 3', '0 0']
    const corners = [0, 2].flatMap((z) => outline.map((place) => `v ${place} ${z} # a corner\n`))
    const walls = outline.map((_, i) => `f ${i + 1}/1/1 ${((i + 1) % 6) + 1}//1 \\\n ${((i + 1) % 6) + 7}/2 ${i + 7}\n`)
    const text = `${corners.join('')}vn 0 0 1\n${walls.join('')}f 6 5 4 3 2 1\nf -6 -5 -4 -3 -2 -1`
    expect(await info('a.obj', text)).toMatchObject({ volume: expect.closeTo(10), area: expect.closeTo(34), faces: 8 })
  })

  test('the triangles of a star cover it once', () =>
    forAll(200, (random) => {
      const [pose, count] = [randomPose(random), Math.floor(random.between(4, 30))]
      const [radii, step] = [Array.from({ length: count }, () => random.between(1, 10)), (2 * Math.PI) / count]
      const corners = radii.map((radius, i) =>
        toWorld(pose, [radius * Math.cos(i * step), radius * Math.sin(i * step), 0]),
      )
      const filled = fillPolygon(corners).map((index) => corners[index])
      const areas = Array.from({ length: count - 2 }, (_, i) => norm(areaVector(filled.slice(3 * i))) / 2)
      expect(sum(areas)).toBeCloseTo(sum(radii.map((radius, i) => (radius * radii.at(i - 1) * Math.sin(step)) / 2)))
    }))
})

describe('3MF', () => {
  test('shares what is only moved, and keeps units, names, colours, mirrors and scales', async () => {
    const paint = '<basematerials id="9"><base displaycolor="#000000"/><base displaycolor="#3A7BD5FF"/></basematerials>'
    const items = [
      '1 0 0 0 1 0 0 0 1 0 0 0',
      '0.866025 0.5 0 -0.5 0.866025 0 0 0 1 30 0 0',
      '-1 0 0 0 1 0 0 0 1 -5 0 0',
      '1 0 0 0 1 0 0 0 2 0 50 0',
    ]
    const file = threeMf(
      modelXml(
        paint + object(1, BRICK, 'name="A &amp; B" pid="9" pindex="1"'),
        items.map((each) => item(1, each)).join(''),
        'unit="centimeter"',
      ),
    )
    const summary = await info('a.3mf', file)
    expect(summary).toMatchObject({ parts: 4, distinctParts: 3, warnings: [] })
    expect([summary.volume / 6e6, summary.bbox.min[0], summary.bbox.max[2]]).toEqual(near([5, -150, 600], 1e-3))
    expect([...(await read('a.3mf', file)).document.parts.values()][0]).toMatchObject({
      name: 'A & B',
      colour: '#3a7bd5',
    })
  })

  test('follows components into other model files, and leaves out a slicer’s modifiers', async () => {
    const uses = [1, 2].map(
      (id) => `<component p:path="/3D/Objects/My%20Part.model" objectid="${id}" transform="1 0 0 0 1 0 0 0 1 5 0 0"/>`,
    )
    const file = threeMf(
      modelXml(
        `<object id="3"><components>${uses.join('')}</components></object>`,
        item(3, '1 0 0 0 1 0 0 0 1 -5 0 0'),
      ),
      {
        '3D/Objects/my part.model': modelXml(object(1) + object(2, box([99, 99, 99])), ''),
        'Metadata/model_settings.config':
          '<config><object id="3"><metadata key="name" value="Clip"/><part id="2" subtype="modifier_part"/></object></config>',
      },
    )
    const summary = await info('a.3mf', file)
    expect([figures(summary), summary.names, summary.warnings]).toEqual([
      IS_BRICK,
      ['Clip'],
      [expect.stringContaining('modifiers')],
    ])
  })

  test('leaves out a modifier that is a run of an object’s triangles', async () => {
    const volumes =
      '<volume firstid="0" lastid="11"/><volume firstid="12" lastid="23"><metadata key="volume_type" value="ParameterModifier"/></volume>'
    const config = { 'Metadata/Slic3r_PE_model.config': `<config><object id="1">${volumes}</object></config>` }
    expect(
      figures(await info('a.3mf', threeMf(modelXml(object(1, [...BRICK, ...box([99, 99, 99])]), item(1)), config))),
    ).toEqual(IS_BRICK)
  })
})

describe('GLB', () => {
  test('is in metres with Y up, through nested and mirrored nodes', async () => {
    const nodes = [
      { children: [1], translation: [0, 1, 0], scale: [0.001, 0.001, 0.001] },
      { mesh: 0, scale: [-2, 1, 1] },
    ]
    const summary = await info('a.glb', quantised(nodes))
    expect([figures(summary), summary.warnings]).toEqual([near([12_000, -20, -30, 1000, 0, 0, 1020], 1e-3), []])
  })

  test('closes a tetrahedron from a strip, or from a fan and a triangle', async () => {
    const corners = Float32Array.from([0, 0, 0, 6, 0, 0, 0, 6, 0, 0, 0, 6], (value) => value / 1000)
    const binary = Buffer.concat(
      [corners, Uint32Array.of(1, 0, 2, 3, 1, 0, 0, 2, 1, 3, 2, 1, 2, 3)].map(({ buffer }) => new Uint8Array(buffer)),
    )
    const runs = [
      [48, 6],
      [72, 5],
      [92, 3],
    ].map(([byteOffset, count]) => ({ bufferView: 0, byteOffset, count, componentType: 5125, type: 'SCALAR' }))
    const accessors = [{ bufferView: 0, count: 4, componentType: 5126, type: 'VEC3' }, ...runs]
    const drawn = (mode, indices) => ({ attributes: { POSITION: 0 }, mode, indices })
    for (const primitives of [[drawn(5, 1)], [drawn(6, 2), drawn(4, 3)]]) {
      const json = {
        nodes: [{ mesh: 0 }],
        meshes: [{ primitives }],
        accessors,
        bufferViews: [{ buffer: 0, byteLength: 104 }],
        buffers: [{}],
      }
      expect(await info('a.glb', glb(json, binary))).toMatchObject({ volume: expect.closeTo(36), warnings: [] })
    }
  })
})

describe('bad input', () => {
  const chain = (levels, width) =>
    Array.from({ length: levels }, (_, i) => group(i + 2, ...Array(width).fill(i + 1))).join('')
  test.each([
    ['a.stl', SAMPLES['a.stl'].subarray(0, 400), /cut short.*12 triangles/],
    ['a.stl', asciiStl(BRICK).replace(/endsolid.*/, ''), /cut short/],
    ['a.stl', asciiStl(BRICK).replace(/ *vertex.*\n/, ''), /three corners/],
    ['a.stl', asciiStl(BRICK).replace('0.000000e+0', 'nan'), /Line 4 has "nan"/],
    ['a.stl', binaryStl(box([Number.NaN, 1, 1])), /not a number/],
    ['a.stl', binaryStl(box([1e30, 1, 1])), /too far/],
    ['a.stl', binaryStl([]), /no triangles/],
    ['a.stl', objFaces(BRICK), /not an STL/],
    ['a.obj', asciiStl(BRICK), /not an OBJ/],
    ['a.obj', `${objFaces(BRICK)}f 1 2 99`, /line 49 has a corner/],
    ['a.obj', `${objFaces(BRICK)}f 0 1 2`, /line 49 has a corner/],
    ['a.3mf', SAMPLES['a.stl'], /not a zip/],
    ['a.3mf', threeMf(modelXml(object(1), item(1)).slice(0, 500)), /breaks off/],
    ['a.3mf', threeMf(modelXml(object(1).replace('v1="0"', 'v1="36"'), item(1))), /corner that is not in the file/],
    ['a.3mf', threeMf(modelXml(object(1), item(2))), /object "2"/],
    ['a.3mf', threeMf(modelXml(group(1, 2) + group(2, 1), item(1))), /contains itself/],
    ['a.3mf', threeMf(modelXml(object(1) + chain(101, 1), item(102))), /100 levels/],
    ['a.3mf', threeMf(modelXml(object(1) + chain(9, 10), item(10))), /100000 instances/],
    ['a.glb', quantised([{ mesh: 0 }], { extensionsRequired: ['KHR_draco_mesh_compression'] }), /Draco/],
    ['a.glb', quantised([{ mesh: 0 }], { extensionsRequired: ['EXT_meshopt_compression'] }), /meshopt/],
    ['a.glb', quantised([{ mesh: 0 }], { buffers: [{ uri: 'other.bin' }] }), /loads nothing else/],
    ['a.glb', quantised([{ children: [0] }], { scenes: [{ nodes: [0] }] }), /contains itself/],
    ['a.glb', quantised([{ mesh: 7 }]), /mesh 7/],
    ['a.glb', SAMPLES['a.3mf'], /not a GLB/],
  ])('%s is refused (%#)', async (name, data, reason) => {
    await expect(read(name, data)).rejects.toThrow(reason)
  })

  test.each(Object.entries(SAMPLES))('%s, cut or damaged anywhere, is read or gets one plain line', (name, bytes) =>
    forAll(100, async (random) => {
      const at = Math.floor(random.between(0, bytes.length))
      const isCut = random.pick([true, false])
      const damaged = isCut ? bytes.subarray(0, at) : bytes.with(at, random.between(0, 256))
      const isSound = (summary) =>
        figures(summary).every(Number.isFinite) && (!isCut || summary.volume === 6000 || summary.warnings.length > 0)
      const outcome = await info(name, damaged).then(
        (summary) => (isSound(summary) ? 'read' : 'misread'),
        (error) => error.message,
      )
      expect(outcome).toMatch(/^read$|^\w\.\w+: (It|Its|This|The|Line|A|Some) .*\.$/)
    }),
  )
})
