/** How the parts tree is shown and picked from. */
export interface Tree {
  readonly search: string
  /** The sub-assemblies whose contents are not listed. */
  readonly folded: ReadonlySet<string>
  /** Whether a pick adds to the selection, as it does with Ctrl. */
  readonly adding: boolean
}

export const TREE: Tree = { search: '', folded: new Set(), adding: false }
