import { MessageType } from '@hocuspocus/server'
import { createDecoder, readVarString, readVarUint, readVarUint8Array } from 'lib0/decoding'
import { decodeUpdate } from 'yjs'
import { Refusal } from '../../model/refusal.ts'
import type { RoomLimits } from '../../room/limits.ts'

/** Of the messages of a sync, the first only asks. */
const ASKS = 0

/** Reads a message right through before any of it is applied, and gives how many bytes it would add to the room. */
export function inspectMessage(message: Uint8Array, canEdit: boolean, limits: RoomLimits): number {
  const decoder = createDecoder(message)
  readVarString(decoder)
  const type: MessageType = readVarUint(decoder)
  if (type === MessageType.Sync || type === MessageType.SyncReply) {
    if (readVarUint(decoder) === ASKS) return 0
    const update = readVarUint8Array(decoder)
    return decodeUpdate(update).structs.length > 0 && canEdit ? update.length : 0
  }
  if (type === MessageType.Awareness) {
    if (message.length > limits.presenceBytes) throw new Refusal('That presence is too large.')
    const states = createDecoder(readVarUint8Array(decoder))
    const count = readVarUint(states)
    if (count > 1) throw new Refusal('A presence is of one person.')
    for (let i = 0; i < count; i++) {
      readVarUint(states)
      readVarUint(states)
      const state: unknown = JSON.parse(readVarString(states))
      if (!canEdit && Object(state).held) throw new Refusal('A viewer cannot hold a part.')
    }
  } else if (![MessageType.Auth, MessageType.QueryAwareness, MessageType.CLOSE].includes(type))
    throw new Refusal('That message is of no known type.')
  return 0
}
