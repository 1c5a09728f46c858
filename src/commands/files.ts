import { readFile, titleOf } from '../files/formats.ts'
import type { ReadOptions, Source } from '../files/reading.ts'
import { type Document, EMPTY_DOCUMENT } from '../model/document.ts'
import { runningIds } from '../model/ids.ts'
import { merge } from '../model/merge.ts'
import { checkedName } from '../model/schemas.ts'
import type { Command, CommandContext } from './command.ts'
import { newTitle } from './title.ts'

/** Reads a file, and meanwhile shows its parts in the model that `whole` makes of them. */
async function arriving(
  source: Source,
  options: ReadOptions,
  { kernel, bodies, report }: CommandContext,
  whole: (added: Document) => Document,
) {
  const { meshes, ...read } = await readFile(source, kernel, {
    ...options,
    report: (ready, all, soFar) =>
      report?.({ text: `Reading part ${ready} of ${all}`, share: ready / all }, () => whole(soFar())),
  })
  bodies.adopt(meshes?.())
  return read
}

/** Replaces the model. Like any command it can be undone, so the model that was open is not lost. */
export const openFile =
  (source: Source, options: ReadOptions = {}): Command =>
  async (context) => {
    const { top = source.name, ...read } = await arriving(source, options, context, (added) => added)
    return { ...read, title: newTitle(titleOf(top)), summary: `Opened ${top}`, verbatim: true }
  }

export const importFile =
  (source: Source, options: ReadOptions = {}): Command =>
  async (context) => {
    const { document, idSource } = context
    const read = await arriving(source, options, context, (added) => merge(document, added, runningIds()))
    return {
      ...read,
      document: merge(document, read.document, idSource, idSource.isShared),
      summary: `Added ${source.name}`,
    }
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
