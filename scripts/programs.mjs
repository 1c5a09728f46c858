// Installs from Debian those of the named programs that are missing. Each is in the package of its own name.
import { spawnSync } from 'node:child_process'

const lacking = () => process.argv.slice(2).filter((name) => spawnSync('which', [name]).status !== 0)

if (lacking().length > 0 && process.getuid?.() === 0) {
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } }
  spawnSync('apt-get', ['update'], options)
  for (const name of lacking()) spawnSync('apt-get', ['install', '-y', '--no-install-recommends', name], options)
}
for (const name of lacking()) console.log(`${name} could not be installed, so the checks that need it will be skipped.`)
