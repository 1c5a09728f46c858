import type { ConnectionKind } from '../assembly/connections.ts'
import type { Stock } from '../assembly/library.ts'
import type { PartElement } from '../constraints/relate.ts'
import type { NamedFile } from '../files/formats.ts'
import type { Vec2 } from '../geometry/planar.ts'
import type { Ray } from '../geometry/proximity.ts'
import type { Vec3 } from '../geometry/vector.ts'
import type { Removal } from '../model/document.ts'
import type { Icon } from '../model/sculpt.ts'
import type { OperationName } from '../recognition/operations.ts'
import type { Sculpture } from '../sculpt/sculpture.ts'
import type { FigureName } from '../sketch/figures.ts'
import type { Aim, Wanted } from './aim.ts'
import type { Speed } from './frame-meter.ts'
import type { PlacedHandle } from './handles.ts'
import type { Interference } from './interference.ts'
import type { Measurement } from './measuring.ts'
import type { Entry, Picture } from './menu/menu.ts'
import type { Preferences } from './preferences.ts'
import { preferencesFrom } from './preferences.ts'
import type { Invite, Room } from './sharing.ts'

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
  readonly stroking?: { readonly figure: FigureName; readonly points: readonly Vec2[] }
}

/** A model that the browser keeps. */
export interface KeptModel {
  readonly name: string
  readonly parts: number
  readonly usedAt: number
  readonly picture?: Picture
  readonly isOpen: boolean
  readonly open: () => Promise<void>
  readonly remove: () => Promise<void>
}

/** Unlike the status line, it stays until it no longer holds. */
export interface Notice {
  readonly text: string
  readonly urgent?: boolean
  /** An offer, which can be turned down, and lapses with the next change. */
  readonly passing?: boolean
  readonly action: Pick<Entry, 'label' | 'run'>
}

/** A wish to see the whole model. */
export interface Framing {
  /** On a screen: the direction to look at it from. */
  readonly from?: Vec3
  /** In a headset: the place, in model coordinates as they are now, to move the bench to. */
  readonly onto?: Vec3
}

export interface StudioState extends Preferences {
  readonly keptModels: readonly KeptModel[]
  /** Whether every change has been autosaved. */
  readonly saved: boolean
  readonly notice: Notice | undefined
  /** What a file was asked for in the headset. The page offers to choose it. */
  readonly choosing: 'open' | 'add' | undefined
  /** Downloads that were asked for in the headset, where no one sees whether they happen. The page offers them again. */
  readonly madeInHeadset: readonly NamedFile[]
  readonly status: { readonly text: string; readonly tone: 'plain' | 'warning' | 'error' }
  readonly page: string
  readonly prompt: Prompt | undefined

  readonly selected: string | undefined
  readonly constraint: string | undefined
  readonly feature: string | undefined
  /** The arrows of the selected feature. */
  readonly handles: readonly PlacedHandle[]
  /** The sketch that is open, and its selected points and curves. */
  readonly sketch: string | undefined
  readonly items: readonly string[]
  readonly sides: number
  /** The sculpt that is open, what it comes to, and its selected icon. */
  readonly sculpt: string | undefined
  readonly sculpture: Sculpture | undefined
  readonly icon: string | undefined
  readonly zebra: boolean

  readonly grasps: 'part' | 'feature' | 'face'
  readonly operation: OperationName
  readonly loosen: boolean
  readonly stopAtContact: boolean
  readonly equalRadii: boolean
  readonly snapping: boolean
  readonly maintenance: boolean
  readonly connectAs: ConnectionKind | undefined
  readonly stock: Required<Omit<Stock, 'kind'>>
  /** How far the view is exploded: 0 is not at all, and 1 has the parts clear of each other. */
  readonly explosion: number
  readonly replaying: { readonly removals: readonly Removal[]; readonly since: number } | undefined
  readonly interferences: readonly Interference[]
  /** The instructions so far, and what came of each. */
  readonly log: readonly { readonly said: string; readonly answer: string; readonly refused: boolean }[]
  readonly voice: 'off' | 'ready' | 'listening'
  readonly room: Room | undefined
  readonly online: boolean
  readonly company: readonly string[]
  readonly invite: Invite | undefined
  readonly chat: readonly { readonly name: string; readonly text: string }[]
  /** What merged edits disagree about. */
  readonly setAside: readonly { readonly text: string; readonly discard: () => void }[]

  /** All that lies on the side that its direction points to is cut away from the view. */
  readonly section: Ray | undefined
  readonly measurement: Measurement | undefined
  /** It is replaced whenever the view should frame the model. */
  readonly framing: Framing
  readonly stereo: 'off' | 'side-by-side' | 'anaglyph'
  readonly immersion: 'vr' | 'passthrough' | undefined
  /** What the designer points with. */
  readonly input: 'mouse' | 'controllers' | 'hands'
  /** Whether the guide to the first part is running. */
  readonly guiding: boolean
  readonly speed: Speed | undefined
}

export const FIRST_STATE: StudioState = {
  ...preferencesFrom({}),
  keptModels: [],
  saved: true,
  notice: undefined,
  choosing: undefined,
  madeInHeadset: [],
  status: { text: 'Add a shape, start a sketch, or open a file.', tone: 'plain' },
  page: 'add',
  prompt: undefined,
  selected: undefined,
  constraint: undefined,
  feature: undefined,
  handles: [],
  sketch: undefined,
  items: [],
  sides: 6,
  sculpt: undefined,
  sculpture: undefined,
  icon: undefined,
  zebra: false,
  grasps: 'part',
  operation: 'automatic',
  loosen: false,
  stopAtContact: false,
  equalRadii: false,
  snapping: true,
  maintenance: false,
  connectAs: undefined,
  stock: { size: 'M6', length: 20, holes: 5 },
  explosion: 0,
  replaying: undefined,
  interferences: [],
  log: [],
  voice: 'off',
  room: undefined,
  online: false,
  company: [],
  invite: undefined,
  chat: [],
  setAside: [],
  section: undefined,
  measurement: undefined,
  framing: {},
  stereo: 'off',
  immersion: undefined,
  input: 'mouse',
  guiding: false,
  speed: undefined,
}

/** The view with every part where it really is. */
export const ASSEMBLED = { explosion: 0, replaying: undefined }

export type Reply = Aim | string
