import { readFileSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import { openFile } from '../src/commands/files.ts'
import type { ConstraintSystem } from '../src/constraints/system.ts'
import { Editor } from '../src/editor/editor.ts'
import { kernel, SHARED } from '../tests/support/shared.ts'

/** The sample assemblies that the recogniser's weights are fitted on, and those that are kept for measuring it. */
export const ASSEMBLIES = {
  fitted: [
    ...['as1-oc-214', 'robot-arm', 'cnc-trolley', 'ventilator', 'extruder', 'expansion-card'].map(
      (name) => `step/${name}.step`,
    ),
    ...['injection-press', 'cup-mould', 'tightener'].map((name) => `assemblies/${name}.step`),
  ],
  unseen: [
    'step/pinch-valve.step',
    ...['plastic-shredder', 'compression-oven', 'probe-arm', 'two-way-valve'].map((name) => `assemblies/${name}.step`),
  ],
}

export async function openAssembly(path: string): Promise<ConstraintSystem> {
  const editor = new Editor(kernel)
  await editor.run(openFile({ name: basename(path), bytes: readFileSync(resolve(SHARED, path)) }))
  return editor.state.model.system
}
