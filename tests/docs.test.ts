import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { play } from './support/script.ts'

const exampleIn = (page, language) => readFileSync(page, 'utf8').split(`\`\`\`${language}\n`)[1].split('```')[0]

test('the library example runs on the built package, and prints what it says', () => {
  const code = exampleIn('docs/library.md', 'js')
  const printed = execFileSync(process.execPath, ['--input-type=module', '--eval', code], {
    encoding: 'utf8',
    env: { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined },
  })
  expect(printed).toBe(code.split('// ').at(-1))
})

test('the script example meets its own expectation', async () => {
  const steps = exampleIn('docs/scripting.md', 'jsonl')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
  expect((await play(steps)).part('boss').dof).toBe(1)
})
