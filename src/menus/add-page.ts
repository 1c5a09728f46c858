import { addPart } from '../commands/parts.ts'
import type { IconName } from '../icons/icons.ts'
import { type Primitive, STANDARD_PRIMITIVES } from '../model/primitive.ts'
import { sentenceCase } from '../model/wording.ts'
import { EXAMPLES, openExample } from '../script/examples.ts'
import type { Studio } from '../studio/studio.ts'
import { bringIn } from '../tools/files.ts'
import { buttons, type Entry, heading, type Page } from './menu.ts'

const { block, cylinder, cone, sphere, torus, wedge } = STANDARD_PRIMITIVES

const SHAPES: readonly (readonly [name: string, IconName, Primitive])[] = [
  ['block', 'Box', block],
  ['cylinder', 'Cylinder', cylinder],
  ['disc', 'Disc', { shape: 'cylinder', radius: 40, height: 10 }],
  ['rod', 'Rod', { shape: 'cylinder', radius: 6, height: 70 }],
  ['cone', 'Cone', cone],
  ['sphere', 'Globe', sphere],
  ['torus', 'Torus', torus],
  ['wedge', 'TriangleRight', wedge],
]

export const shapeEntries = (studio: Studio): Entry[] =>
  SHAPES.map(([stem, icon, primitive]) => ({
    label: sentenceCase(stem),
    icon,
    hint: `Stand a new ${stem} on the bench.`,
    run: () => studio.run(addPart(primitive, { stem })),
  }))

export const exampleEntries = (studio: Studio): Entry[] =>
  EXAMPLES.map(({ name, ...entry }) => ({ ...entry, run: () => bringIn(studio, openExample(name)) }))

export const addPage: Page = {
  id: 'add',
  title: 'Add',
  icon: 'Shapes',
  rows: (studio) => [
    heading('Shapes'),
    buttons(...shapeEntries(studio)),
    heading('Examples'),
    buttons(...exampleEntries(studio)),
  ],
}
