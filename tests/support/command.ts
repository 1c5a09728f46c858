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

/** Serves the built app on a free port until the test ends, with a data folder of its own. */
export const serve = (...parameters: string[]) => serveWith(scratchFolder()('data'), ...parameters)

export async function serveWith(dataHome: string, ...parameters: string[]) {
  const server = spawn(
    process.execPath,
    [COMMAND, 'serve', '--port', '0', '--rooms', scratchFolder()('rooms'), ...parameters],
    {
      stdio: ['ignore', 'pipe', 'pipe'],
      env: { ...process.env, XDG_DATA_HOME: dataHome },
    },
  )
  onTestFinished(() => void server.kill())
  let [output, warnings] = ['', '']
  server.stderr.on('data', (chunk) => (warnings += chunk))
  server.stdout.on('data', (chunk) => (output += chunk))
  await once(server.stdout, 'data')
  return { url: output.split('\n')[0], output: () => output, warnings: () => warnings, server }
}
