import { readFile } from '../../src/files/formats.ts'
import { toProductTree } from '../../src/files/product-tree.ts'
import { summarise } from '../../src/files/summary.ts'
import { play } from './script.ts'
import { kernel } from './shared.ts'

export const bytesOf = (text: string) => new TextEncoder().encode(text)
export const textOf = (bytes: Uint8Array) => new TextDecoder().decode(bytes)

/** The file that a script's result is exported as. */
export const exported = async (steps, name: string) => (await (await play(steps)).editor.write(name)).bytes

export const described = async (bytes: Uint8Array, name = 'part.step') =>
  summarise(await readFile({ name, bytes }, kernel), kernel)

/** The tree of named, coloured parts in a STEP file. */
export const treeIn = async (bytes: Uint8Array) =>
  toProductTree((await readFile({ name: 'tree.step', bytes }, kernel)).document)
