import { connectionGraph } from '../src/assembly/connections.ts'
import { connectParts, disconnectParts, inferConnections } from '../src/commands/connections.ts'
import { openFile } from '../src/commands/files.ts'
import { addPart } from '../src/commands/parts.ts'
import { Editor } from '../src/editor/editor.ts'
import { assemblyOf } from '../src/evaluation/model.ts'
import { compose, translation } from '../src/geometry/pose.ts'
import { createNodeKernel } from '../src/kernel/node-kernel.ts'
import type { Document } from '../src/model/document.ts'
import { withRows } from '../src/model/document.ts'
import { STANDARD_PRIMITIVES } from '../src/model/primitive.ts'
import { prune } from '../src/model/prune.ts'
import { stepsOf } from '../tests/support/assembly.ts'
import { needSamples } from '../tests/support/peers.ts'
import { play } from '../tests/support/script.ts'
import { kernel, sample } from '../tests/support/shared.ts'
import type { Benchmark } from './measure.ts'
import { median, timedAsync } from './measure.ts'

const FRAME_MS = 11.1

export const toyCar = async (): Promise<Editor> => (await play(stepsOf('assembly-toy-car').slice(0, -1))).editor

/** Copies of a model side by side, with their constraints, cut down to `count` parts. */
export function fleetOf(document: Document, count: number): Document {
  let fleet = document
  for (let copy = 1; fleet.instances.size < count; copy++) {
    const named = (id: string) => `${id}#${copy}`
    const aside = translation([400 * (copy % 3), 300 * Math.floor(copy / 3), 0])
    fleet = withRows(fleet, {
      instances: Array.from(document.instances.values(), (row) => ({
        ...row,
        id: named(row.id),
        pose: compose(aside, row.pose),
      })).slice(0, count - fleet.instances.size),
      constraints: Array.from(document.constraints.values(), ({ a, b, ...row }) => ({
        ...row,
        id: named(row.id),
        a: { ...a, instance: named(a.instance) },
        b: { ...b, instance: named(b.instance) },
      })),
    })
  }
  return prune(fleet)
}

export async function editorOn(document: Document): Promise<Editor> {
  const editor = new Editor(kernel)
  await editor.run(() => ({ document, summary: '', verbatim: true }))
  return editor
}

/** The whole command, from the request to the new model: each screw and nut of the car that can come off goes back. */
export const connecting: Benchmark = async () => {
  const car = (await toyCar()).state.model.document
  const editors = [await editorOn(car), await editorOn(fleetOf(car, 1000))]
  const times: number[][] = [[], []]
  for (const { a, b, mates } of connectionGraph(assemblyOf(editors[0]!.state.model)).filter(
    ({ kind }) => kind === 'screwed',
  )) {
    for (const [index, editor] of editors.entries()) {
      if (!(await editor.run(disconnectParts([a])).catch(() => undefined))) continue
      const command = connectParts({
        a: { parts: [a] },
        b: { parts: [b], accepts: ({ port }) => port.id === mates[0]![1].port.id },
      })
      for (let round = 0; round < 5; round++) {
        times[index]!.push(await timedAsync(() => editor.run(command)))
        await editor.undo()
      }
      await editor.undo()
    }
  }
  const [small, large] = times.map(median)
  return [
    {
      name: `connect on the car of ${car.instances.size} parts, median of ${times[0]!.length}`,
      value: small!,
      unit: 'ms',
      atMost: FRAME_MS,
    },
    { name: 'with 1,000 parts, against that', value: large! / small!, unit: '×', atMost: 2 },
  ]
}

export const inferring: Benchmark = async () => {
  needSamples()
  const editor = new Editor(createNodeKernel())
  await editor.run(addPart(STANDARD_PRIMITIVES.block))
  const importing = await timedAsync(() => editor.run(openFile(sample('robot-arm.step'))))
  const finding = await timedAsync(() => editor.run(inferConnections()))
  return [{ name: 'infer on robot-arm.step, against importing it', value: finding / importing, unit: '×', atMost: 1 }]
}
