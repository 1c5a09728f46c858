/** An input that cannot be accepted. The message tells the user why, in one line; nothing has changed. */
export class Refusal extends Error {
  override readonly name = 'Refusal'
}

/** One line for a user, whatever was thrown. */
export const reasonOf = (error: unknown): string =>
  (error instanceof Error ? error.message : String(error)).replaceAll(/\s*[\r\n]\s*/g, ' ')

/** The designer gave up on something. It is no fault, and nothing has changed. */
export class Cancelled extends Error {
  override readonly name = 'Cancelled'
  override readonly message = 'Cancelled'
}

/** Whether something is done, and comes to anything, without being refused. */
export function succeeds(attempt: () => unknown): boolean {
  try {
    return Boolean(attempt())
  } catch (error) {
    if (error instanceof Refusal) return false
    throw error
  }
}
