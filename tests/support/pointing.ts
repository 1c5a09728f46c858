import { addScaled, negate, unit } from '../../src/geometry/vector.ts'
import { PAGES } from '../../src/menus/pages.ts'
import { studioOf } from './rooms.ts'
import { play } from './script.ts'

/** A designer who works by the menus and a ray, on the model that some steps make. */
export async function designerAt(steps: readonly object[]) {
  const studio = studioOf('Designer')
  const { editor } = studio
  await play(steps, editor)
  let running: Promise<unknown> | undefined
  /** Waits until the tool asks again, or has finished. */
  const settled = async () => {
    const asked = async () => {
      while (running && !studio.state.dialogue.prompt) await new Promise(setImmediate)
    }
    await Promise.race([running, asked()])
  }
  const rowsOf = (page: string) => PAGES.find(({ id }) => id === page).rows(studio)
  const aimAt = (point, from = [0, 0, 1]) =>
    studio.aimOf({ ray: { origin: addScaled(point, unit(from), 300), direction: negate(unit(from)) }, scale: 1 })
  return {
    studio,
    editor,
    aimAt,
    feature: (id: string) => editor.state.model.document.features.get(id),
    rows: () => rowsOf('part').flatMap((row) => (row.type === 'value' ? row.label : [])),
    type: (label: string, text: string) =>
      rowsOf('part')
        .find((row) => row.label === label)
        .submit(text),
    press: (page: string, label: string) => {
      const entry = rowsOf(page)
        .flatMap((row) => row.entries ?? [])
        .find((each) => each.label === label)
      running = Promise.resolve(entry.run()).finally(() => (running = undefined))
      return settled()
    },
    click: (point, from?) => {
      studio.select(aimAt(point, from))
      return settled()
    },
    answer: (choice: string) => {
      studio.reply(choice)
      return settled()
    },
  }
}
