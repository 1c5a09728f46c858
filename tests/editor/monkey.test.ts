import { expect, test } from 'vitest'
import { worldBounds } from '../../src/collision/neighbourhood.ts'
import { deletePart } from '../../src/commands/parts.ts'
import { isFace } from '../../src/geometry/element.ts'
import { translation } from '../../src/geometry/pose.ts'
import { add, addScaled, lerp, negate } from '../../src/geometry/vector.ts'
import { PAGES } from '../../src/menus/pages.ts'
import { Cancelled, Refusal } from '../../src/model/refusal.ts'
import { beginGrasp, cancelGrasp, drop } from '../../src/tools/grasping.ts'
import { seeded } from '../support/random.ts'
import { studioOf } from '../support/rooms.ts'

const SEED = Number(process.env.MORTISE_SEED ?? 1)
const ACTIONS = 5000
/** The model is kept small, so that the run is quick. */
const [MOST_PARTS, MOST_FEATURES, MOST_FACES] = [6, 14, 40]
/** Booleans and offsets of doubly curved faces can take a minute, so only parts without any are repeated or shelled. */
const SLOW = /^(Linear pattern|Circular pattern|Mirror|Shell)$/
const TEXTS = ['0', '1', '2', '5', '12,5', '30', '-3', '1/2 in', '1e9', '', 'wall', 'wall = 3', '2 *', '<b>é</b>']
const SENTENCES = ['add a screw', 'add a cube', 'put it on this', 'turn it', 'remove it', 'move it up', 'undo', 'sing']
/** These need a server, or replace the model with one that takes seconds to build. */
const LEFT_OUT = /^(Share|Chat)$/
const EXAMPLE = /^(Bracket|Enclosure|Pulley|Bearing|Toy car|Bonnet|Mouse)$/

test(`${ACTIONS} random actions raise nothing but refusals, leave valid solids, and can all be undone`, async () => {
  const { between, pick, direction, within, rotation } = seeded(SEED)
  const studio = studioOf('Monkey')
  const { editor } = studio
  const start = editor.state.model.document
  const [errors, used] = [[], new Set()]
  let pending = 0
  studio.attempt = (work) => {
    pending++
    void (async () => work())()
      .catch((error) => error instanceof Refusal || error instanceof Cancelled || errors.push(error))
      .finally(() => pending--)
  }
  const settled = async () => {
    do await new Promise(setImmediate)
    while (editor.state.busy || pending > Number(Boolean(studio.state.dialogue.prompt)))
  }

  const aimAnywhere = () => {
    const { instances: parts } = editor.state.model.system
    const part = (between(0, 1) < 0.7 && parts.get(studio.state.selection.instance)) || pick([...parts.values()])
    const { min, max } = part?.body.faces ? worldBounds(part) : { min: [-40, -40, 0], max: [40, 40, 20] }
    // Most often an edge of the box, since that is where the edges of simple shapes are.
    const inBox = min.map(
      (low, axis) => lerp(min, max, pick([0.001, 0.999, between(0, 1), between(0, 1)]))[axis] ?? low,
    )
    const special = [
      ...studio.state.selection.handles.map((handle) => addScaled(handle.origin, handle.direction, 15)),
      inBox,
    ]
    const from = direction()
    const ray = { origin: addScaled(pick(special), from, 500), direction: negate(from) }
    return studio.aimOf({ ray, scale: 1 })
  }
  const aim = () =>
    Array.from({ length: 8 }).reduce(
      (found) => (found?.element || (found && studio.state.dialogue.prompt?.on !== 'element') ? found : aimAnywhere()),
      undefined,
    )

  const drag = async () => {
    const found = aim()
    if (!found) return
    await beginGrasp(studio, found, translation(found.point), { scale: 1, onCue: () => {} })
    const [to, turned] = [add(found.point, within(pick([5, 60]))), rotation(pick([0, 0, 1]))]
    try {
      for (let frame = 1; frame <= 8; frame++)
        studio.recorder.move({ position: lerp(found.point, to, Math.min(1, frame / 5)), rotation: turned }, 90)
      if (between(0, 1) < 0.3) studio.recorder.nudge(pick([-1, 1]))
    } finally {
      await (between(0, 1) < 0.9 ? drop(studio) : cancelGrasp(studio))
    }
  }

  const useMenu = () => {
    const staysOn = studio.state.selection.open
    const page = pick(
      PAGES.filter(
        ({ id, title }) => !LEFT_OUT.test(title) && (!staysOn || between(0, 1) < 0.15 || id === staysOn.type),
      ),
    )
    if (!page) return undefined
    const uses = page.rows(studio).flatMap((row) => {
      if (row.type === 'value')
        return [
          {
            label: row.label,
            run: () =>
              row.step && between(0, 1) < 0.5
                ? row.step(pick([-1, 1]))
                : row.submit(pick(row.sentence ? SENTENCES : TEXTS)),
          },
        ]
      if (row.type === 'item') return [...row.actions, { label: 'item', run: row.select }]
      return row.type === 'buttons' ? row.entries.filter(({ label }) => page.id !== 'add' || !EXAMPLE.test(label)) : []
    })
    const elements = editor.state.model.system.instances.get(studio.state.selection.instance)?.body.elements
    const isPlain = elements?.filter(isFace).every(({ type }) => type === 'plane' || type === 'cylinder')
    const use = pick(
      uses.filter(
        ({ label, run, disabled }) => run && !disabled && (page.id !== 'shape' || isPlain || !SLOW.test(label)),
      ),
    )
    studio.turnTo(page.id)
    used.add(`${page.title} ${use?.label}`)
    return use?.run()
  }

  const answer = ({ choices = [] }) => {
    const roll = between(0, 1)
    if (roll < 0.12) return studio.dismiss()
    return roll < 0.35 && choices.length > 0 ? studio.reply(pick(choices)) : studio.select(aim())
  }

  for (let action = 0; action < ACTIONS; action++) {
    const { document, system } = editor.state.model
    const { prompt } = studio.state.dialogue
    const roll = between(0, 1)
    const isCrowded = system.instances.size > MOST_PARTS || document.features.size > MOST_FEATURES
    const intricate = [...system.instances.values()].find(({ body }) => body.faces > MOST_FACES)
    studio.attempt(() => {
      if (prompt) return answer(prompt)
      if (intricate ?? isCrowded) return studio.run(deletePart(intricate?.id ?? pick([...system.instances.keys()])))
      if (roll < 0.04) return roll < 0.025 ? studio.undo() : studio.redo()
      return roll < 0.12 ? studio.select(aim()) : roll < 0.27 ? drag() : useMenu()
    })
    await settled()
    // A replay goes by the clock, and would make the run unrepeatable.
    studio.view.set({ replaying: undefined })
    expect(errors, `action ${action}`).toEqual([])
    const invalid = [...editor.state.model.system.instances.values()].filter(
      ({ body }) => body.solids > 0 && !body.valid,
    )
    expect(
      invalid.map(({ id }) => id),
      `action ${action}`,
    ).toEqual([])
  }

  expect(used.size).toBeGreaterThan(150)
  expect(editor.state.past.length).toBeGreaterThan(500)
  studio.dismiss()
  while (editor.state.past.length > 0) await editor.undo()
  expect(editor.state.model.document).toEqual(start)
}, 400_000)
