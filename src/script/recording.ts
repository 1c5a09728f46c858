import { formatFor } from '../files/formats.ts'
import type { Kernel } from '../kernel/kernel.ts'
import { toBase64 } from '../model/text-encoding.ts'
import type { Take } from './recorder.ts'

/** A script that opens the model as it was, plays the grasps frame by frame, and expects what came of each. */
export async function scriptOf(takes: readonly Take[], kernel: Kernel): Promise<string> {
  const name = 'before.mortise'
  const { bytes } = await formatFor('write', name)(takes[0]!.before, kernel, 'before')
  const steps = takes.flatMap(({ part, steps, after }) => {
    if (!after) return steps
    const { pose, body } = after.system.instances.get(part)!
    const constraints = after.system.constraints.map(({ kind }) => kind)
    return [...steps, { do: 'expect', part, at: pose.position, volume: body.volume, constraints }]
  })
  const lines = [{ do: 'open', name, base64: toBase64(bytes) }, ...steps].map((step) => JSON.stringify(step))
  return `# Recorded grasps. Replay them with: mortise run <this file>\n${lines.join('\n')}\n`
}
