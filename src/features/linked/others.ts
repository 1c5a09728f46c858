/** The other parts that a feature follows. */
export type Others = undefined
