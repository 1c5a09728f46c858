import type { Poses } from '../../constraints/system.ts'
import type { Pose } from '../../geometry/pose.ts'
import type { Vec3 } from '../../geometry/vector.ts'
import type { Picture } from './picture.ts'

/** Someone else in the room, in model coordinates. */
export interface Person {
  readonly client: number
  readonly name: string
  readonly colour: string
  readonly head?: Pose
  readonly hands: readonly Pose[]
  readonly pointer?: readonly [from: Vec3, to: Vec3]
  /** How many millimetres of the model a millimetre of their hand covers. */
  readonly scale: number
  /** The part in their hand and those that move with it, where they are now. */
  readonly holding: Poses
}

export interface Invite {
  readonly access: 'edit' | 'view'
  readonly link: string
  readonly code: string
  readonly picture: Picture
}

/** Shapes on their way to or from the room. */
export interface Transfer {
  readonly text: string
  /** From 0 to 1, where it is known. */
  readonly share?: number
  readonly isStuck?: boolean
}

/** What the studio needs of a room. */
export interface Room {
  readonly canEdit: boolean
  readonly isFounder: boolean
  /** Of the link that leads back here. */
  readonly fragment: string
  /** It changes many times a second, so it is not in the store. */
  readonly people: readonly Person[]
  readonly invite: (access: Invite['access']) => Promise<Invite>
  /** Replaces a link, and disconnects those who came by it. The link to view goes with the one to edit. */
  readonly revoke: (access: Invite['access']) => Promise<void>
  readonly end: () => Promise<void>
  readonly post: (text: string) => Promise<void>
  readonly leave: () => void
}

/** The room that the model is shared in, if any, and who and what is there. */
export interface Team {
  readonly room: Room | undefined
  readonly online: boolean
  /** Whether the server has lost touch with its store. */
  readonly unstored: boolean
  readonly transfer: Transfer | undefined
  /** Whether the server has asked for its secret, to found a room. */
  readonly needsSecret: boolean
  /** The kind of link that was asked for before that. */
  readonly wanted: Invite['access']
  readonly company: readonly string[]
  readonly invite: Invite | undefined
  readonly chat: readonly { readonly name: string; readonly text: string }[]
  /** What merged edits disagree about. */
  readonly setAside: readonly { readonly text: string; readonly discard: () => void }[]
}

export const OUT_OF_ROOM: Team = {
  room: undefined,
  online: false,
  unstored: false,
  transfer: undefined,
  needsSecret: false,
  wanted: 'view',
  company: [],
  invite: undefined,
  chat: [],
  setAside: [],
}
