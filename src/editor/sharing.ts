import type { Poses } from '../constraints/system.ts'
import type { Pose } from '../geometry/pose.ts'
import type { Vec3 } from '../geometry/vector.ts'
import type { Document } from '../model/document.ts'
import type { IdSource } from '../model/ids.ts'
import type { BodyCache } from './body-cache.ts'
import type { Picture } from './menu/menu.ts'
import type { Model } from './model.ts'

/** What the editor needs of a room, to send its changes there. */
export interface Sharing {
  readonly idSource: IdSource
  readonly checkWritable: () => void
  readonly publish: (before: Document, after: Document) => void
  /** Turns one document's changes into another's, except where others have changed the same since. Says whether any were left. */
  readonly revert: (from: Document, to: Document) => boolean
  readonly model: (bodies: BodyCache) => Promise<Model>
}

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

/** What the studio needs of a room. */
export interface Room {
  readonly canEdit: boolean
  /** It changes many times a second, so it is not in the store. */
  readonly people: readonly Person[]
  readonly invite: (access: Invite['access']) => Promise<Invite>
  readonly post: (text: string) => Promise<void>
  readonly leave: () => void
}
