import type { Body } from '../../geometry/body.ts'
import type { Pose } from '../../geometry/pose.ts'
import type { Link } from '../../model/features/linked.ts'
import type { Recipe } from '../../model/recipe.ts'
import { Refusal } from '../../model/refusal.ts'

/** Another part, and where it lies in the coordinates of the one that follows it. */
export interface Other {
  readonly body: Body
  readonly recipe: Recipe | undefined
  readonly pose: Pose
}

/** The other parts that a feature follows, by their instances' ids. */
export type Others = ReadonlyMap<string, Other>

/** What a link leads to. A broken one leads nowhere, and that is no fault. */
export function otherIn(others: Others | undefined, { instance, state }: Link): Other | undefined {
  if (state === 'broken') return undefined
  const other = state === 'following' && others?.get(instance)
  if (!other)
    throw new Refusal(
      `Lost: "${instance}", which it follows, has been deleted or joined to another part. Break the link to keep it as it is.`,
    )
  return other
}
