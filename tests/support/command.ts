import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { onTestFinished } from 'vitest'

const COMMAND = resolve('dist/node/mortise.js')

/** Runs the built command. */
export const mortise = (...parameters: string[]) =>
  spawnSync(process.execPath, [COMMAND, ...parameters], { encoding: 'utf8' })

/** A folder that goes when the test ends. The function gives paths inside it. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'mortise-test-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  return (name: string) => join(folder, name)
}

/** Serves the built app on a free port until the test ends. */
export async function serve(...parameters: string[]) {
  const server = spawn(
    process.execPath,
    [COMMAND, 'serve', '--port', '0', '--rooms', scratchFolder()('rooms'), ...parameters],
    {
      stdio: ['ignore', 'pipe', 'ignore'],
    },
  )
  onTestFinished(() => void server.kill())
  let output = ''
  server.stdout.on('data', (chunk) => (output += chunk))
  await once(server.stdout, 'data')
  return { url: output.split('\n')[0], output: () => output, server }
}
