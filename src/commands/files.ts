import { readFile, titleOf } from '../files/formats.ts'
import type { NamedFile, ReadOptions } from '../files/reading.ts'
import { EMPTY_DOCUMENT } from '../model/document.ts'
import { merge } from '../model/merge.ts'
import { checkedName } from '../model/schemas.ts'
import type { Command } from './command.ts'
import { newTitle } from './title.ts'

/** Replaces the model. Like any command it can be undone, so the model that was open is not lost. */
export const openFile =
  (file: NamedFile, options?: ReadOptions): Command =>
  async ({ kernel }) => ({
    ...(await readFile(file, kernel, options)),
    title: newTitle(titleOf(file.name)),
    summary: `Opened ${file.name}`,
    verbatim: true,
  })

export const importFile =
  (file: NamedFile, options?: ReadOptions): Command =>
  async ({ document, kernel, idSource }) => {
    const { document: added, warnings } = await readFile(file, kernel, options)
    return { document: merge(document, added, idSource, idSource.isShared), warnings, summary: `Added ${file.name}` }
  }

export const clearModel: Command = () => ({
  document: EMPTY_DOCUMENT,
  title: newTitle(),
  summary: 'Started a new model',
})

export const renameModel =
  (text: string): Command =>
  ({ document, title }) => {
    const name = checkedName(text)
    return { document, title: { ...title, name }, summary: `Renamed the model to ${name}`, verbatim: true }
  }
