import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { needSamples } from '../tests/support/peers.ts'
import { sample } from '../tests/support/shared.ts'
import { type Benchmark, timed } from './measure.ts'

const REPORT_PEAK = `data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))`

/** A STEP file with its data repeated, each copy under entity numbers of its own. */
function repeated(text: string, copies: number): string {
  const [, head, data, tail] = /^([^]*?\bDATA;)([^]*)(ENDSEC;[^]*)$/.exec(text)!
  const copy = (index: number) => data!.replaceAll(/#(\d+)/g, (_, id) => `#${Number(id) + index * 1e6}`)
  return head + Array.from({ length: copies }, (_, index) => copy(index)).join('') + tail
}

/** `mortise info` in a process of its own, less what it costs on the smallest file. */
export const largeFile: Benchmark = async () => {
  needSamples()
  const costOf = (name: string, copies: number) => {
    const path = resolve('.cache', `large-${copies}.step`)
    writeFileSync(path, repeated(sample(name).bytes.toString('latin1'), copies), 'latin1')
    const script = `exec "${process.execPath}" --import "$0" dist/node/mortise.js info "$1" 2>&1 >/dev/null`
    let peak = ''
    const ms = timed(() => (peak = execFileSync('sh', ['-c', script, REPORT_PEAK, path], { encoding: 'utf8' })))
    return { ms, megabytes: Number(peak.trim().split('\n').at(-1)) / 1024 }
  }
  const [least, one, ten] = [costOf('cube-inch.step', 1), costOf('robot-arm.step', 1), costOf('robot-arm.step', 10)]
  return [
    { name: 'describing ten robot arms in one file of 25 MB', value: ten.ms / 1000, unit: 's' },
    {
      name: 'against one, with start-up taken off both',
      value: (ten.ms - least.ms) / (one.ms - least.ms),
      unit: '×',
      atMost: 12,
    },
    { name: 'peak memory', value: ten.megabytes, unit: 'MB' },
    { name: 'against one', value: ten.megabytes / one.megabytes, unit: '×', atMost: 12 },
  ]
}
