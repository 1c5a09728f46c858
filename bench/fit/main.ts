// Fits the weights by which placements are ranked, and writes them to the source.
import { writeFileSync } from 'node:fs'
import { randomBlindJoint, randomJoint } from '../../tests/support/joints.ts'
import { needSamples } from '../../tests/support/peers.ts'
import { seeded } from '../../tests/support/random.ts'
import { ASSEMBLIES, openAssembly } from '../assemblies.ts'
import { type Example, examplesIn } from './examples.ts'
import { fitWeights } from './regression.ts'

const WEIGHTS = 'src/recognition/placements/weights.json'
const JOINTS = 40

needSamples()
const examples: Example[] = []
for (const path of ASSEMBLIES.fitted) examples.push(...examplesIn(await openAssembly(path), seeded(1), 3))
for (const generate of [randomJoint, randomBlindJoint])
  for (let seed = 1; seed <= JOINTS; seed++) examples.push(...examplesIn(await generate(seeded(seed)), seeded(seed), 1))
writeFileSync(WEIGHTS, `${JSON.stringify(fitWeights(examples), null, 2)}\n`)
console.log(`Fitted ${WEIGHTS} on ${examples.length} examples.`)
