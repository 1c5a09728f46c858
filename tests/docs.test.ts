import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { play } from './support/script.ts'

const examplesIn = (page, language) =>
  readFileSync(`docs/${page}`, 'utf8')
    .split(`\`\`\`${language}\n`)
    .slice(1)
    .map((rest) => rest.split('```')[0])

test.each([0, 1])('library example %i runs on the built package, and prints what it says', (index) => {
  const code = examplesIn('library.md', 'js')[index]
  const printed = execFileSync(process.execPath, ['--input-type=module', '--eval', code], {
    encoding: 'utf8',
    env: { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined },
  })
  expect(printed).toBe(code.split('// ').at(-1))
})

const PAGES = readdirSync('docs').filter((name) => name.endsWith('.md'))

test.each(PAGES.flatMap((page) => examplesIn(page, 'jsonl').map((script) => [page, script])))(
  'the script in %s meets its own expectation',
  async (_, script) => {
    const steps = script
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line))
    expect(steps.at(-1).do).toBe('expect')
    await play(steps)
  },
)

test('every source file that the manual names is there', () => {
  const sources = readdirSync('.', { withFileTypes: true }).flatMap(({ name }) =>
    ['src', 'tests', 'bench', 'examples'].includes(name)
      ? readdirSync(name, { recursive: true, encoding: 'utf8' }).map((path) => `/${name}/${path}`)
      : `/${name}`,
  )
  const named = PAGES.flatMap((page) => readFileSync(`docs/${page}`, 'utf8').match(/(?<=`)[a-z/.-]+\.tsx?(?=`)/g) ?? [])
  expect(named.length).toBeGreaterThan(30)
  expect(named.filter((path) => !sources.some((source) => source.endsWith(`/${path}`)))).toEqual([])
})
