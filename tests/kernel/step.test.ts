import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { readFile } from '../../src/files/formats.ts'
import { summarise } from '../../src/files/summary.ts'
import { scanEntities, stringsOf } from '../../src/kernel/step/entities.ts'
import { decodeString, encodeString } from '../../src/kernel/step/strings.ts'
import { primitiveRecipe } from '../../src/model/recipe.ts'
import { near } from '../support/matchers.ts'
import { randomPose, SEED } from '../support/properties.ts'
import { seeded } from '../support/random.ts'
import { hasShared, kernel, openSample, sample } from '../support/shared.ts'
import { bytesOf, treeIn } from '../support/step.ts'

const brick = primitiveRecipe({ shape: 'block', size: [10, 20, 30] })

test.each([
  ["it''s", "it's"],
  ['norm\\X\\E9', 'normé'],
  ['\\X2\\03A903BC\\X0\\m', 'Ωμm'],
  ['\\X4\\0001F529\\X0\\', '🔩'],
  ['Gr\\S\\v\\S\\_e', 'Größe'],
  ['\\PE\\\\S\\1', 'Б'],
  ['a\\\\b wrap\r\nped', 'a\\b wrapped'],
])('the STEP string %j reads as %j', (raw, text) => expect(decodeString(raw)).toBe(text))

test('any text survives being written as a STEP string and scanned again', () => {
  const text = fc.oneof(
    fc.string({ unit: 'grapheme' }),
    fc.string({ unit: fc.constantFrom("'", ';', '/*', '*/', '#1', '\\', '\\X\\', '\n', 'é') }),
  )
  fc.assert(
    fc.property(text, (name) => {
      const entities = scanEntities(
        `ISO-10303-21;DATA;/* ';' */#7=PRODUCT('${encodeString(name)}');#8=OTHER();ENDSEC;END-ISO-10303-21;`,
      )
      expect(stringsOf(entities.get(7)!).map(decodeString)).toEqual([name])
      expect(entities.get(8)!.type).toBe('OTHER')
    }),
    { seed: SEED, numRuns: 300 },
  )
})

test('a tree with names, colours and shared instances goes there and back', async () => {
  const random = seeded(4)
  const [first, second, third] = [0, 1, 2].map(() => randomPose(random))
  const parts = [
    { name: "Bob's <b>brick</b>; Größe \\ 部品", colour: '#3a7bd5', shape: brick },
    { name: '=1+1', colour: '#ff0000', shape: brick },
  ]
  const roots = [
    {
      name: 'top',
      children: [
        { part: 0, pose: first },
        {
          name: 'inner',
          children: [
            { part: 0, pose: second },
            { part: 1, pose: third },
          ],
        },
      ],
    },
  ]
  const file = await kernel.writeStep({ parts, roots }, 'mm')
  expect(file.every((byte) => byte < 128)).toBe(true)

  const back = await treeIn(file)
  const at = (part, { position }) => ({ part, pose: { position: near(position) } })
  expect(back.parts).toMatchObject(parts.map(({ name, colour }) => ({ name, colour })))
  expect(back.roots).toMatchObject([
    { name: 'top', children: [at(0, first), { name: 'inner', children: [at(0, second), at(1, third)] }] },
  ])
})

test.each([
  ['a picture', Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0, 0xff), /not a STEP file/],
  ['an empty file', new Uint8Array(), /is empty/],
  ['half a file', bytesOf('ISO-10303-21;\nHEADER;ENDSEC;DATA;#1=CARTESIAN_POINT('), /cut short/],
  [
    'a file with no geometry',
    bytesOf('ISO-10303-21;HEADER;ENDSEC;DATA;ENDSEC;END-ISO-10303-21;'),
    /no solid or surface|damaged/,
  ],
  [
    'an assembly that contains itself',
    bytesOf(
      "ISO-10303-21;DATA;#1=PRODUCT_DEFINITION('','',#9);#2=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#1,#1,$);ENDSEC;END-ISO-10303-21;",
    ),
    /contains itself/,
  ],
])('%s is refused by name', async (_, bytes, reason) => {
  await expect(readFile({ name: 'bad.STP', bytes }, kernel)).rejects.toThrow(
    new RegExp(`^bad.STP: .*(${reason.source})`),
  )
})

describe.skipIf(!hasShared)('real files (needs the sample files)', () => {
  test('holes stored as pairs of B-spline halves become one cylinder and one axis each', async () => {
    const { body } = (await openSample('as1-oc-214.step')).state.model.system.instances.get('plate-1')!
    const axes = body.elements.filter(({ type }) => type === 'axis')
    expect(body.faces).toBe(18)
    expect(axes).toMatchObject(
      Array(6).fill({ hollow: true, radius: expect.closeTo(5, 4), length: expect.closeTo(20, 4) }),
    )
    expect(body.elements.filter(({ type }) => type === 'circle')).toHaveLength(12)
  })

  test('a file in inches is read in millimetres', async () => {
    const summary = await summarise(await readFile(sample('cube-inch.step'), kernel), kernel)
    expect(summary.bbox.max).toEqual(near([1000, 1000, 1000], 1e-3))
  })
})
