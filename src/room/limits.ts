import { LONGEST_PERSON } from '../model/limits.ts'

const MEGABYTE = 2 ** 20

export const ROOM_LIMITS = {
  /** All that was done offline arrives as one message. */
  messageBytes: 64 * MEGABYTE,
  presenceBytes: 64 * 1024,
  /** Of a room's document, and as much again of the shapes that it uses. */
  roomBytes: 64 * MEGABYTE,
  shapes: 10_000,
  /** For each connection. Bursts of up to a few seconds' worth, and of one whole room, pass. */
  messagesPerSecond: 200,
  bytesPerSecond: 4 * MEGABYTE,
  rooms: 200,
  peoplePerRoom: 32,
  connections: 512,
  /** For each address. */
  newRoomsPerMinute: 10,
  guessesPerMinute: 5,
  codeMinutes: 10,
  chatCharacters: 500,
  nameCharacters: LONGEST_PERSON,
}

export type RoomLimits = typeof ROOM_LIMITS

/** The WebSocket close code of a connection that has gone over a limit. Its reason is for the designer to read. */
export const REFUSED_CODE = 4400

/** Of a shape, in one request. */
export const LARGEST_PIECE = 4 * MEGABYTE

/** The reasons for a refusal after which there is no use in trying again. */
export const DISMISSALS = { revoked: 'This link has been revoked.', ended: 'This room has ended.' }

/** What the server says, apart from the document, when it can no longer store a room, and when it can again. */
export const STORE_NEWS = { away: 'store-away', back: 'store-back' }
