import type { ModelContext } from '../evaluation/context.ts'
import type { Progress } from '../evaluation/evaluate.ts'
import type { Document } from '../model/document.ts'
import type { IdSource, NewId } from '../model/ids.ts'
import type { Title } from './title.ts'

export interface CommandContext extends ModelContext {
  readonly title: Title
  readonly idSource: IdSource
  readonly newId: NewId
  /** Tells of a long command's progress, and offers the model as far as it goes. */
  readonly report?: (progress: Progress, soFar: () => Document) => void
}

export interface Outcome {
  readonly document: Document
  /** What was done, in a few words: the status line, and the name of the undo step. */
  readonly summary: string
  readonly warnings?: readonly string[]
  /** The code page that a file's names were taken to be in, if it left that open. */
  readonly guessedEncoding?: string
  /** The instance, and the feature of it, to select afterwards. */
  readonly select?: string
  readonly feature?: string
  /** Or the instances and sub-assemblies to select. */
  readonly selectAll?: readonly string[]
  /** Whether the document is to be taken exactly as it is, with nothing solved again. */
  readonly verbatim?: boolean
  readonly title?: Title
  /** Whether the history starts here, with nothing to undo. */
  readonly first?: boolean
}

/** A change to the model. It either returns the whole new document or throws, so it can never half apply. */
export type Command = (context: CommandContext) => Outcome | Promise<Outcome>
