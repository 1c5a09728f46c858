import type { TopoDS_Shape } from 'replicad-opencascadejs'
import { areWithin, diagonalOf } from '../../geometry/box.ts'
import { leastBy } from '../../geometry/collections.ts'
import { boundsOf } from '../measures.ts'
import type { Scope } from '../scope.ts'
import { compoundOf, explore, isAllSolid } from '../topology.ts'

/** A void is clear of a tool if their boxes are this far apart, in millimetres, which is far more than any fuzz. */
const CLEARANCE = 0.01

export function solidFrom({ oc, keep }: Scope, shells: readonly TopoDS_Shape[]): TopoDS_Shape {
  const [solid, builder] = [keep(new oc.TopoDS_Solid()), keep(new oc.TopoDS_Builder())]
  builder.MakeSolid(solid)
  for (const shell of shells) builder.Add(solid, shell)
  return solid
}

export interface Filled {
  readonly shape: TopoDS_Shape
  /** Puts the voids back. If the result is several solids, there is no telling whose they are, and it gives nothing. */
  readonly restore: (result: TopoDS_Shape) => TopoDS_Shape | undefined
}

/**
 * A valid solid without the voids that no tool comes near, if it has any. A union or a subtraction leaves them as they
 * are, but the kernel would classify each of them again, and that takes longer than the cut.
 */
export function withoutFarVoids(scope: Scope, stock: TopoDS_Shape, tools: readonly TopoDS_Shape[]): Filled | undefined {
  const shells = explore(scope, stock, 'SHELL')
  if (shells.length < 2 || explore(scope, stock, 'SOLID').length !== 1 || !isAllSolid(scope, stock)) return undefined
  const reaches = tools.map((tool) => boundsOf(scope, tool, 'quick'))
  const boxes = new Map(shells.map((shell) => [shell, boundsOf(scope, shell, 'quick')]))
  const outer = leastBy(shells, (shell) => -diagonalOf(boxes.get(shell)!))
  const isFar = (shell: TopoDS_Shape) =>
    shell !== outer && !reaches.some((reach) => areWithin(reach, boxes.get(shell)!, CLEARANCE))
  const [far, near] = [shells.filter(isFar), shells.filter((shell) => !isFar(shell))]
  if (far.length === 0) return undefined
  return {
    shape: solidFrom(scope, near),
    restore: (result) =>
      explore(scope, result, 'SOLID').length === 1
        ? compoundOf(scope, [solidFrom(scope, [...explore(scope, result, 'SHELL'), ...far])])
        : undefined,
  }
}
