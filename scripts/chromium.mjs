// Finds the Chromium that the browser tests drive. Run as a script, it installs one if there is none.
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { chromium } from 'playwright-core'

export const FLAGS = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--disable-background-networking',
  '--disable-component-update',
]

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']

/** From the setting MORTISE_CHROMIUM, else from PATH, else Playwright's own. */
export function findChromium() {
  const setting = process.env.MORTISE_CHROMIUM
  if (setting && !existsSync(setting)) throw new Error(`MORTISE_CHROMIUM names ${setting}, which does not exist.`)
  const onPath = NAMES.flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
  return [setting, ...onPath, chromium.executablePath()].find((path) => path && existsSync(path))
}

const run = (command) => spawnSync(command, { shell: true, stdio: 'inherit' })

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  if (!findChromium() && process.getuid?.() === 0)
    run('apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y chromium')
  if (!findChromium()) run('npx playwright-core install --no-shell chromium')
  if (!findChromium()) throw new Error('No Chromium could be installed. Install one, or name one in MORTISE_CHROMIUM.')
}
