import { CODE_PAGES } from '../model/code-pages.ts'
import type { Studio } from '../studio/studio.ts'

/** Offers to read a file's names in another code page. The offer lapses with the next change, so the reading is still the step to undo. */
export function offerEncodings(studio: Studio, guessed: string, readAgain: (encoding: string) => Promise<void>): void {
  const choose = async () => {
    studio.notify(undefined)
    const { past } = studio.editor.state
    const choices = Object.values(CODE_PAGES)
    const reply = await studio.ask({ on: 'nothing', message: 'Which alphabet are the names in?', choices })
    if (studio.editor.state.past === past) await studio.editor.undo()
    await readAgain(Object.keys(CODE_PAGES).find((page) => CODE_PAGES[page] === reply)!)
  }
  const text = `The names were read as ${CODE_PAGES[guessed]}. Do they look wrong?`
  studio.notify({ text, passing: true, action: { label: 'Choose the encoding', run: choose } })
}
