/** Not a preference: a later visit must not leave parts out of a file because of this one. */
export interface Exporting {
  readonly selectedOnly: boolean
}

export const EXPORTING: Exporting = { selectedOnly: false }
