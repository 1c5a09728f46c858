import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { needSamples } from '../tests/support/peers.ts'
import { sample } from '../tests/support/shared.ts'
import { type Benchmark, timed } from './measure.ts'

const REPORT_PEAK = `data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))`
const MEGABYTES = 100

/** A STEP file with its data repeated, each copy under entity numbers of its own, and a little larger, so that no two parts are the same. */
function repeated(text: string, copies: number): string {
  const [, head, data, tail] = /^([^]*?\bDATA;)([^]*)(ENDSEC;[^]*)$/.exec(text)!
  const copy = (index: number) => {
    const first = index * 1e6
    const ownUnit = `(CONVERSION_BASED_UNIT('OWN',#${first + 999_999}) LENGTH_UNIT() NAMED_UNIT(*))`
    const renumbered = data!.replaceAll(/#(\d+)/g, (_, id) => `#${Number(id) + first}`)
    const rescaled = renumbered.replaceAll(/\(\s*LENGTH_UNIT\s*\(\s*\)[^;]*\.MILLI\.[^;]*/g, ownUnit)
    if (rescaled === renumbered) throw new Error('The sample is not in millimetres.')
    return `${rescaled}#${first + 999_998}=(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.));
      #${first + 999_999}=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(${(1 + index / 1000).toFixed(3)}),#${first + 999_998});`
  }
  return head + Array.from({ length: copies }, (_, index) => copy(index)).join('') + tail
}

/** Opening a file in the editor, with every part meshed, in a process of its own. */
export const largeFile: Benchmark = async () => {
  needSamples()
  const [path, script] = ['large.step', 'nothing.jsonl'].map((name) => resolve('.cache', name)) as [string, string]
  writeFileSync(script, '# Only opens the file.\n')
  const costOf = (name: string, copies: number) => {
    const text = sample(name).bytes.toString('latin1')
    writeFileSync(path, copies > 1 ? repeated(text, copies) : text, 'latin1')
    const command = `exec "${process.execPath}" --import "$0" dist/node/mortise.js run "$1" --open "$2" 2>&1 >/dev/null`
    let peak = ''
    const ms = timed(
      () => (peak = execFileSync('sh', ['-c', command, REPORT_PEAK, script, path], { encoding: 'utf8' })),
    )
    return { ms, megabytes: Number(peak.trim().split('\n').at(-1)) / 1024 }
  }
  const copies = Math.ceil((MEGABYTES * 1e6) / sample('robot-arm.step').bytes.length)
  const [least, one, all] = [costOf('cube-inch.step', 1), costOf('robot-arm.step', 1), costOf('robot-arm.step', copies)]
  return [
    { name: `opening ${copies} robot arms in one file of over ${MEGABYTES} MB`, value: all.ms / 1000, unit: 's' },
    {
      name: 'against one, with start-up taken off both',
      value: (all.ms - least.ms) / (one.ms - least.ms),
      unit: '×',
      atMost: Math.round(1.2 * copies),
    },
    { name: 'peak memory', value: all.megabytes, unit: 'MB' },
    { name: 'against one', value: all.megabytes / one.megabytes, unit: '×', atMost: 12 },
  ]
}
