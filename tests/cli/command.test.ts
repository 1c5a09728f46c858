import { spawnSync } from 'node:child_process'
import { chmodSync, existsSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs'
import { get } from 'node:http'
import { get as getSecurely } from 'node:https'
import { describe, expect, test } from 'vitest'
import { mortise, scratchFolder, serve } from '../support/command.ts'
import { near } from '../support/matchers.ts'

const ADD = '{"do": "add", "id": "brick", "shape": "block", "size": [10, 20, 30]}'

test('a script is run, saved, converted, described and opened again', () => {
  const path = scratchFolder()
  writeFileSync(path('make.jsonl'), `\uFEFF# A brick\r\n\r\n${ADD}\r\n`)
  expect(mortise('run', path('make.jsonl'), '--save', path('a.mortise'))).toMatchObject({
    status: 0,
    stdout: '',
    stderr: '',
  })
  expect(mortise('convert', path('a.mortise'), path('a.STP'))).toMatchObject({ status: 0, stdout: '' })
  expect(JSON.parse(mortise('info', path('a.STP'), '--json').stdout)).toEqual({
    parts: 1,
    distinctParts: 1,
    solids: 1,
    faces: 6,
    volume: expect.closeTo(6000),
    area: expect.closeTo(2200),
    bbox: { min: near([-5, -10, 0]), max: near([5, 10, 30]) },
    valid: true,
    names: ['brick'],
    warnings: [],
  })

  writeFileSync(
    path('more.jsonl'),
    '{"do": "import", "file": "a.STP"}\n{"do": "fix", "part": "no", "try": true}\n{"do": "report"}',
  )
  const report = JSON.parse(mortise('run', path('more.jsonl'), '--open', path('a.mortise')).stdout)
  expect(report.parts.map(({ id, name }) => [id, name])).toEqual([
    ['brick', 'brick'],
    ['brick-1', 'brick'],
  ])
  expect(report.parts[0].motion.matrix[0]).toEqual([1, 1, null, null, 0, 2 * Math.PI])
  expect(report.refused).toEqual([{ line: 2, reason: 'There is no part "no".' }])
})

test.each([
  ['{"do": "add", ', /not JSON/],
  ['[1, 2]', /expected object/],
  ['{"do": "fly"}', /no step "fly"/],
  ['{"do": "fix"}', /"part": missing/],
  ['{"do": "fix", "part": "brick", "prat": 1}', /prat/],
  ['{"do": "expect", "part": "brick", "volume": 5}', /Expected volume of "brick" to be 5/],
])('the line %s ends the run with one line that names it', (line, reason) => {
  const path = scratchFolder()
  writeFileSync(path('bad.jsonl'), `${ADD}\n# comment\n${line}\n`)
  const { status, stdout, stderr } = mortise('run', path('bad.jsonl'), '--save', path('out.mortise'))
  expect([status, stdout, existsSync(path('out.mortise'))]).toEqual([1, '', false])
  expect(stderr).toMatch(new RegExp(`^mortise: .*line 3: .*${reason.source}.*\n$`))
})

test.each([[[]], [['fly']], [['info']], [['serve', '--port', 'many']], [['convert', 'a.step', 'b.stl', '--fast']]])(
  '%j is wrong usage',
  (parameters) => {
    expect(mortise(...parameters)).toMatchObject({ status: 2, stdout: '' })
  },
)

test('a missing file and an unknown format are refused in one line', () => {
  expect(mortise('info', 'nowhere.step')).toMatchObject({
    status: 1,
    stderr: 'mortise: Cannot read nowhere.step: no such file or directory.\n',
  })
  expect(mortise('convert', 'a.step', 'b.doc')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/cannot write "b.doc".*\.stl/),
  })
})

describe('serve', () => {
  const statusOf = (request, options) =>
    new Promise((resolve) =>
      request({ host: '127.0.0.1', ...options }, (response) => resolve(response.resume().statusCode)),
    )

  test("gives the app's files and nothing else", async () => {
    const { port, hostname } = new URL((await serve()).url)
    const paths = ['/', '/icon.svg', '/../node/mortise.js', '/%2e%2e/%2e%2e/package.json', '/src/main.tsx']
    expect(hostname).toBe('127.0.0.1')
    expect(await Promise.all(paths.map((path) => statusOf(get, { port, path })))).toEqual([200, 200, 404, 404, 404])
    expect(mortise('serve', '--port', port)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/already in use/),
    })
  })

  test('with --lan speaks HTTPS and prints a QR code', async () => {
    const { url, output } = await serve('--lan')
    expect(url).toMatch(/^https:/)
    expect(await statusOf(getSecurely, { port: new URL(url).port, rejectUnauthorized: false })).toBe(200)
    expect(output()).toMatch(/█/)
  })
})

test('a script beyond the limit is refused, and one in a legacy code page is run with a warning', () => {
  const at = scratchFolder()
  writeFileSync(at('long.jsonl'), Buffer.alloc(17 * 2 ** 20, '\n'))
  writeFileSync(at('old.jsonl'), '{"do": "add", "id": "Größe", "shape": "sphere", "radius": 1}', 'latin1')
  expect(mortise('run', at('long.jsonl'))).toMatchObject({ status: 1, stderr: expect.stringMatching(/limit is 16 MB/) })
  expect(mortise('run', at('old.jsonl'))).toMatchObject({ status: 0, stderr: expect.stringMatching(/not UTF-8/) })
})

test('all that the built command imports is installed with the package', () => {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'))
  const code = readdirSync('dist/node').map((name) => readFileSync(`dist/node/${name}`, 'utf8'))
  const imports = code.join('\n').matchAll(/(?:^import .*from |import\()"((?:@[\w-]+\/)?\w[\w.-]*)["/]/gm)
  expect(new Set(Array.from(imports, ([, name]) => name))).toEqual(new Set(Object.keys(dependencies)))
})

test('a reader that leaves early does not hide a failed expectation', () => {
  const script = scratchFolder()('a.jsonl')
  writeFileSync(
    script,
    ['{"do": "report"}', ADD, '{"do": "report"}', '{"do": "undo"}', '{"do": "expect", "parts": 1}'].join('\n'),
  )
  const piped = spawnSync('bash', [
    '-c',
    'set -o pipefail; "$0" dist/node/mortise.js run "$1" | true',
    process.execPath,
    script,
  ])
  expect(piped.status).toBe(1)
})

test('saving through a link writes its target, which keeps its permissions', () => {
  const at = scratchFolder()
  writeFileSync(at('a.jsonl'), ADD)
  writeFileSync(at('real.mortise'), '')
  chmodSync(at('real.mortise'), 0o660)
  symlinkSync(at('real.mortise'), at('link.mortise'))
  mortise('run', at('a.jsonl'), '--save', at('link.mortise'))
  expect(JSON.parse(mortise('info', at('real.mortise'), '--json').stdout).parts).toBe(1)
  expect(statSync(at('real.mortise')).mode & 0o777).toBe(0o660)
})

test('with --strict a marked feature fails the run and nothing is saved, whether a step or the file has it', () => {
  const path = scratchFolder()
  writeFileSync(
    path('a.jsonl'),
    `${ADD}\n{"do": "fillet", "id": "round", "part": "brick", "edges": [[5, 10, 15]], "radius": 50}`,
  )
  writeFileSync(path('b.jsonl'), '{"do": "fix", "part": "brick"}')
  const failed = (pattern) => ({ status: 1, stderr: expect.stringMatching(pattern) })
  expect(mortise('run', path('a.jsonl'), '--strict', '--save', path('a.mortise'))).toMatchObject(
    failed(/line 2: "round" is marked/),
  )
  expect(existsSync(path('a.mortise'))).toBe(false)
  expect(mortise('run', path('a.jsonl'), '--save', path('a.mortise')).status).toBe(0)
  expect(mortise('run', path('b.jsonl'), '--strict', '--open', path('a.mortise'))).toMatchObject(
    failed(/"round" is marked/),
  )
  writeFileSync(path('b.jsonl'), '{"do": "set", "id": "round", "radius": 2}')
  expect(mortise('run', path('b.jsonl'), '--strict', '--open', path('a.mortise'))).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^warning: round: [^\n]*\n$/),
  })
})
