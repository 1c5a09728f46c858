/** The judge cannot tell what an operation should give. */
export class Unknown extends Error {}

/** The judge can tell that an operation gives nothing, so that it has to be refused. */
export class NoAnswer extends Error {}

export function sure(condition, otherwise: string) {
  if (!condition) throw new Unknown(otherwise)
  return condition
}
