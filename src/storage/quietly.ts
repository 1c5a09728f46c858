/** For what is not worth a warning. Where storage is refused, full or damaged, the work comes to nothing. */
export function quietly<Result>(work: () => Result): Result | undefined {
  try {
    return work()
  } catch {
    return undefined
  }
}
