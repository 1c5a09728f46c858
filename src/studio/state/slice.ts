import type { StoreApi } from 'zustand/vanilla'

/** One concern's share of a store. Whoever has it can change that share, and no other. */
export interface Slice<State> {
  readonly get: () => State
  readonly set: (change: Partial<State>) => void
}

export const sliceOf = <Whole, Name extends keyof Whole>(store: StoreApi<Whole>, name: Name): Slice<Whole[Name]> => ({
  get: () => store.getState()[name],
  set: (change) => store.setState((whole) => ({ ...whole, [name]: { ...whole[name], ...change } })),
})
