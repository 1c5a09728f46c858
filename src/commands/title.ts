/** Which model is on the bench. Opening another changes it, and undoing that changes it back. */
export interface Title {
  /** What its files are called. */
  readonly name: string
  /** The same through every edit and renaming, so that autosave never writes one model over another. */
  readonly identity: symbol
  /** The room that it came from. It takes the place of the autosave from the last visit. */
  readonly joins?: string
}

export const newTitle = (name = 'model'): Title => ({ name, identity: Symbol(name) })
