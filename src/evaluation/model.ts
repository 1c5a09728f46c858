import { portsOfPart } from '../assembly/find-ports.ts'
import type { Assembly } from '../assembly/port.ts'
import type { ConstraintSystem, PlacedInstance } from '../constraints/system.ts'
import { stemOf } from '../files/product-tree.ts'
import { memoised } from '../geometry/memo.ts'
import { type Document, EMPTY_DOCUMENT, partOf, type Table } from '../model/document.ts'

/** A document with all that is derived from it. */
export interface Model {
  readonly document: Document
  /** The instances, and the constraints between them. */
  readonly system: ConstraintSystem
  /** For each Boolean feature that has constraints: its tool and stock, in its part's coordinates. */
  readonly inner: Table<ConstraintSystem>
  /** Constraints that name an element which no longer exists. */
  readonly lost: ReadonlySet<string>
  /** Why a feature or a constraint is not as it is asked to be, by its id. */
  readonly faults: Table<string>
}

export const EMPTY_MODEL: Model = {
  document: EMPTY_DOCUMENT,
  system: { instances: new Map(), constraints: [] },
  inner: new Map(),
  lost: new Set(),
  faults: new Map(),
}

export const visibleInstances = memoised(({ system, document }: Model): PlacedInstance[] =>
  [...system.instances.values()].filter(({ id }) => !document.instances.get(id)!.hidden),
)

/** What an instance is called: its id, which tells twins apart, unless its part has been renamed since. */
export function labelOf(document: Document, instance: string): string {
  const { name } = partOf(document, instance)
  return instance.startsWith(`${stemOf(name)}-`) && /^(-\w{4})?-\d+$/.test(instance.slice(stemOf(name).length))
    ? instance
    : name
}

export const assemblyOf = memoised(
  ({ document, system }: Pick<Model, 'document' | 'system'>): Assembly => ({
    system,
    portsOf: (id) => portsOfPart(system.instances.get(id)!.body)(partOf(document, id)),
  }),
)
