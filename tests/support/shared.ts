import { existsSync, readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { openFile } from '../../src/commands/files.ts'
import { Editor } from '../../src/editor/editor.ts'
import { createNodeKernel } from '../../src/kernel/node-kernel.ts'

/** Public sample files and outside checks, which may lie beside the checkout. */
export const SHARED = resolve(process.env.MORTISE_SHARED ?? '../shared')
export const hasShared = existsSync(resolve(SHARED, 'step/expected.json'))

export const kernel = createNodeKernel()

export const samplePath = (name: string) => resolve(SHARED, 'step', name)
export const sample = (name: string) => ({ name, bytes: readFileSync(samplePath(name)) })

export const samples = (): [string, { parts: number }][] =>
  Object.entries(JSON.parse(readFileSync(samplePath('expected.json'), 'utf8')))

export async function openSample(name: string) {
  const editor = new Editor(kernel)
  await editor.run(openFile(sample(name)))
  return editor
}
