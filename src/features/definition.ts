import type { Vec3 } from '../geometry/vector.ts'
import type { MenuIcon } from '../icons/icons.ts'
import type { ShapingFeature } from '../model/feature.ts'
import type { Operation } from '../model/operation.ts'
import type { Context } from './context.ts'
import type { Input } from './input.ts'
import type { Value } from './values.ts'

/** An arrow on the model that sets a value, in the part's coordinates. */
export interface Handle {
  /** The feature whose value it is, if not the one that shows it. */
  readonly owner?: string
  readonly field: string
  readonly origin: Vec3
  readonly direction: Vec3
  /** How much the value grows for each millimetre along `direction`. Default: 1. */
  readonly rate?: number
}

export interface Plan {
  readonly operations: readonly Operation[]
  readonly handles: readonly Handle[]
}

/** What a button shows. */
export interface Tile {
  readonly label: string
  readonly icon: MenuIcon
  /** One sentence on what it does. */
  readonly hint: string
}

/** All that it takes to keep a kind of feature in a history, and to build it. */
export interface Buildable<Kind extends ShapingFeature> extends Omit<Tile, 'hint'> {
  readonly values: Readonly<Record<string, Value>>
  /** Which of them matter as it is now set up. Default: all. */
  readonly inUse?: (feature: Kind) => readonly string[]
  /** The feature with whatever it has to remember of this build, such as a frame that is to stay through edits. */
  readonly settle?: (feature: Kind, context: Context) => Kind
  /** Works out what the kernel is to do, or refuses with the reason that the feature is marked with. */
  readonly plan: (feature: Kind, context: Context) => Plan
}

/** The fields of a feature that are its own kind's. */
type Own<Kind> = Omit<Kind, 'id' | 'type' | 'tag' | 'suppressed' | 'fault' | 'values' | 'built'>

/** A kind of feature. Its tile, its tool, its rows in the history and its script step all follow from this. */
export interface Definition<Kind extends ShapingFeature> extends Buildable<Kind>, Tile {
  /** A pick or an option for each field that its schema requires. Picks are asked for in this order. */
  readonly inputs: { readonly [Field in keyof Own<Kind>]: Input<Own<Kind>[Field], Kind> }
  /** What else asks for it in a sentence, besides its label. */
  readonly verbs?: readonly string[]
  /** More tiles, which start it with other options. */
  readonly presets?: readonly (Tile & { readonly setup: Partial<Own<Kind>> })[]
}
