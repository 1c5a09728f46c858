import type { PartElement } from '../../constraints/relate.ts'
import type { Cell } from '../../geometry/arrangement.ts'
import type { Vec2 } from '../../geometry/planar.ts'
import type { Vec3 } from '../../geometry/vector.ts'
import type { Icon } from '../../model/sculpt.ts'
import type { Edit } from '../../sketch/edits.ts'
import type { Relating } from '../../sketch/relations.ts'
import type { SketchShapeName } from '../../sketch/shapes.ts'
import type { Aim, Wanted } from '../aiming/aim.ts'

/** What a question can be answered with, besides its buttons. */
export type Answer =
  | { readonly on: 'part' | 'place' | 'sketch' | 'item' | 'surface' | 'section' | 'room' | 'nothing' }
  | ({ readonly on: 'element' } & Wanted)

/** A question that the designer answers by pointing, or with one of its `choices`. */
export type Prompt = Answer & {
  readonly message: string
  readonly choices?: readonly string[]
  /** Elements that have been picked so far, and stay lit. */
  readonly picked?: readonly PartElement[]
  /** Parts that are lit, as the ones to choose from. */
  readonly lit?: readonly string[]
  /** The curve or the region that is being drawn on a sculpt. */
  readonly trace?: { readonly form: Icon['form']; readonly stroke: readonly Vec2[] }
  /** The figure that the next point goes on with. */
  readonly stroking?: { readonly shape: SketchShapeName; readonly points: readonly Vec2[] }
  /** Set while regions of a sketch are being picked: those so far. */
  readonly cells?: readonly Cell[]
  /** The edit of a sketch that is under way, and what it would be with the pointer where it is. */
  readonly editing?: { readonly type: Edit['type']; readonly at?: (aim: Aim | undefined) => Edit | undefined }
}

/** A value that has been picked on the model to be typed, and where. With a `relating`, it is not a dimension yet. */
export interface PickedValue {
  readonly owner: string
  readonly field: string
  readonly relating?: Relating
  readonly at: Vec3
}

export type Reply = Aim | string

/** Unlike the status line, it stays until it no longer holds. */
export interface Notice {
  readonly text: string
  readonly urgent?: boolean
  /** An offer, which can be turned down, and lapses with the next change. */
  readonly passing?: boolean
  readonly action: { readonly label: string; readonly run: () => unknown }
}

/** What is being asked of the designer, and told to them. */
export interface Dialogue {
  /** The id of the menu's open page. */
  readonly page: string
  readonly status: { readonly text: string; readonly tone: 'plain' | 'warning' | 'error' }
  readonly notice: Notice | undefined
  readonly prompt: Prompt | undefined
  readonly typing: PickedValue | undefined
  /** What was last picked with no question asked. A face or an edge stays lit, and can be pulled. */
  readonly picked: Aim | undefined
  /** On a screen, it is replaced whenever the things to do with that should be shown. */
  readonly offering: object | undefined
  /** The instructions so far, and what came of each. */
  readonly log: readonly { readonly said: string; readonly answer: string; readonly refused: boolean }[]
  readonly voice: 'off' | 'ready' | 'listening'
  /** Whether the guide to the first part is running. */
  readonly guiding: boolean
}

export const PUT_AWAY = { typing: undefined, picked: undefined, offering: undefined }

export const DIALOGUE: Dialogue = {
  page: 'add',
  status: { text: 'Add a shape, start a sketch, or open a file.', tone: 'plain' },
  notice: undefined,
  prompt: undefined,
  ...PUT_AWAY,
  log: [],
  voice: 'off',
  guiding: false,
}
