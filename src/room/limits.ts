import { LONGEST_PERSON } from '../model/limits.ts'

const MEGABYTE = 2 ** 20

export const ROOM_LIMITS = {
  /** All that was done offline arrives as one message. */
  messageBytes: 64 * MEGABYTE,
  presenceBytes: 64 * 1024,
  roomBytes: 64 * MEGABYTE,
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
