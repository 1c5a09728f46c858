// Installs the package outside the checkout, from a tarball and from a git URL, and runs it there.
import assert from 'node:assert/strict'
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'

const run = (cwd, command, ...parameters) => execFileSync(command, parameters, { cwd, encoding: 'utf8' }).trim()

async function check(source, folder) {
  writeFileSync(join(folder, 'package.json'), '{}')
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', source)
  const command = join(folder, 'node_modules/.bin/mortise')
  run(folder, command, 'run', resolve('examples/part-pulley.jsonl'), '--save', 'pulley.step')
  assert.equal(JSON.parse(run(folder, command, 'info', 'pulley.step', '--json')).valid, true)

  const server = spawn(command, ['serve', '--port', '0'], { cwd: folder })
  try {
    const [url] = await once(server.stdout, 'data')
    assert.match(await (await fetch(String(url).trim())).text(), /<title>Mortise/)
  } finally {
    server.kill()
  }
  console.log(`Installed and ran ${source}`)
}

const scratch = mkdtempSync(join(tmpdir(), 'mortise-install-'))
try {
  const tarball = run('.', 'npm', 'pack', '--silent', '--pack-destination', scratch).split('\n').at(-1)
  for (const source of [join(scratch, tarball), `git+${pathToFileURL('.').href}`])
    await check(source, mkdtempSync(join(scratch, 'user-')))
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
