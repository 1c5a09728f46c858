/** Runs work whose failure is not worth a warning, such as using storage that is refused, full or damaged. */
export function quietly<Result>(work: () => Result): Result | undefined {
  try {
    return work()
  } catch {
    return undefined
  }
}
