import { Skip } from '../tests/support/peers.ts'
import { connecting, inferring } from './assembly.ts'
import { mainThread, reopening } from './browser.ts'
import { chain } from './chain.ts'
import { graspFrame, industrialFrame } from './grasp-frame.ts'
import { headsetFrame } from './headset-frame.ts'
import { histories } from './histories.ts'
import { history, pattern } from './history.ts'
import { largeFile } from './large-file.ts'
import type { Benchmark, Finding } from './measure.ts'
import { oneHole } from './one-hole.ts'
import { reassembly } from './reassembly.ts'
import { rooms, twoServers } from './rooms.ts'
import { sampleEdges } from './sample-edges.ts'
import { sculpting } from './sculpt.ts'
import { secondOpinion } from './second-opinion.ts'
import { stepReading } from './step-reading.ts'

const BENCHMARKS: Record<string, Benchmark> = {
  'grasp-frame': graspFrame,
  'industrial-frame': industrialFrame,
  'headset-frame': headsetFrame,
  chain,
  reassembly,
  connect: connecting,
  infer: inferring,
  'step-reading': stepReading,
  history,
  histories,
  'sample-edges': sampleEdges,
  rooms,
  'two-servers': twoServers,
  sculpt: sculpting,
  pattern,
  'one-hole': oneHole,
  'second-opinion': secondOpinion,
  'main-thread': mainThread,
  reopening,
  'large-file': largeFile,
}

function line({ name, value, unit, atMost, atLeast }: Finding): string {
  const met = value <= (atMost ?? Infinity) && value >= (atLeast ?? -Infinity)
  const target = atMost === undefined ? atLeast !== undefined && `at least ${atLeast}` : `at most ${atMost}`
  const figure = `${Number(value.toPrecision(3))} ${unit}`
  return `  ${name.padEnd(62)}${figure.padEnd(14)}${target ? `${target}: ${met ? 'met' : 'MISSED'}` : ''}`
}

const wanted = process.argv.slice(2)
for (const name of wanted.length > 0 ? wanted : Object.keys(BENCHMARKS)) {
  const benchmark = BENCHMARKS[name]
  if (!benchmark) throw new Error(`There is no benchmark "${name}". There are: ${Object.keys(BENCHMARKS).join(', ')}.`)
  console.log(name)
  try {
    for (const figure of await benchmark()) console.log(line(figure))
  } catch (error) {
    if (!(error instanceof Skip)) throw error
    console.log(`  skipped: ${error.message}`)
  }
}
