import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { Editor } from '../../src/editor/editor.ts'
import { playScript } from '../../src/script/play.ts'
import { reportOf } from '../../src/script/report.ts'
import { kernel } from './shared.ts'

/** Plays steps, or a script's text, through the editor. A failed `expect` step, or any other refusal, rejects. */
export async function play(steps: readonly object[] | string, editor = new Editor(kernel)) {
  const reports = []
  const refused = []
  const warnings = []
  const load = async (path: string) => ({ name: basename(path), bytes: readFileSync(path) })
  const script =
    typeof steps === 'string'
      ? steps
      : steps
          .flat(Infinity)
          .map((step) => JSON.stringify(step))
          .join('\n')
  await playScript(script, {
    editor,
    refused,
    load,
    warn: (line) => warnings.push(line),
    print: (line) => reports.push(JSON.parse(line)),
  })
  const report = reportOf(editor.state, refused)
  return {
    editor,
    reports,
    warnings,
    report,
    part: (id: string) => report.parts.find((part) => part.id === id)!,
    document: editor.state.model.document,
  }
}

export const block = (id, size, at = [0, 0, 0], turn?) => ({ do: 'add', id, shape: 'block', size, at, turn })
export const cylinder = (id, radius, height, at = [0, 0, 0], turn?) => ({
  do: 'add',
  id,
  shape: 'cylinder',
  radius,
  height,
  at,
  turn,
})
export const sphere = (id, radius, at) => ({ do: 'add', id, shape: 'sphere', radius, at })
export const fix = (part) => ({ do: 'fix', part })
export const face = (part, point) => ({ part, face: point })
export const axis = (part, point) => ({ part, axis: point })
export const edge = (part, point) => ({ part, edge: point })
export const constrain = (kind, a, b, terms = {}) => ({ do: 'constrain', kind, a, b, ...terms })
export const unite = (part, tool) => ({ do: 'union', part, tool })
export const subtract = (part, tool) => ({ do: 'subtract', part, tool })
export const grasp = (part, options = {}) => ({ do: 'grasp', part, ...options })
export const move = (by, ms = 300, turn?) => ({ do: 'move', by, ms, turn })
export const wait = (ms) => ({ do: 'wait', ms })
export const drop = { do: 'drop' }
export const holds = (facts) => ({ do: 'expect', ...facts })

/** Drags a part with recognition off, and lets it settle. */
export const push = (part, by, turn?, at?) => [
  grasp(part, { recognise: false, at }),
  move(by, 300, turn),
  wait(600),
  drop,
]

/** A block with holes through it, along Z. */
export const drilled = (id, size, radius, holes) => [
  block(id, size),
  ...holes.flatMap(([x, y], index) => [
    cylinder(`${id}-hole-${index}`, radius, size[2] + 2, [x, y, -1]),
    subtract(id, `${id}-hole-${index}`),
  ]),
]

/** A fixed 100 × 60 × 20 block, standing on the origin. */
export const BASE = [block('base', [100, 60, 20]), fix('base')]
export const BASE_TOP = face('base', [45, 25, 20])
