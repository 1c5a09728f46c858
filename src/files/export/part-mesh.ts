import type { Mesh } from '../../geometry/body.ts'
import type { Kernel } from '../../kernel/kernel.ts'
import type { Recipe } from '../../model/recipe.ts'
import { Refusal } from '../../model/refusal.ts'

/** A part's triangles. A refusal names the part. */
export async function meshOfPart(
  kernel: Kernel,
  { name, shape }: { readonly name: string; readonly shape: Recipe },
  fineness: Parameters<Kernel['triangulate']>[1],
): Promise<Mesh> {
  try {
    return await kernel.triangulate(shape, fineness)
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(`"${name}" cannot be meshed. ${error.message}`) : error
  }
}

/** To two figures, and never less than it is. */
export function roundedUp(length: number): number {
  const step = 10 ** (Math.floor(Math.log10(length)) - 1)
  return Number((Math.ceil(length / step) * step).toPrecision(2))
}

export const sagWarnings = (name: string, reached: number, asked = Infinity): string[] =>
  reached > asked
    ? [`The mesh of "${name}" may stray ${roundedUp(reached)} mm from its faces, and not the ${asked} mm asked for.`]
    : []
