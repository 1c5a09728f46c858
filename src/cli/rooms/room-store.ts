import type { Doc } from 'yjs'
import { Refusal } from '../../model/refusal.ts'

/** What stands in place of the links of a room that has ended. */
export const ENDED = 'ended'
/** For this long, a room that has ended is told from one that has been lost, and so is not put back. */
export const ENDED_MS = 30 * 86_400_000

/** The store cannot be reached for now. Whatever was asked may be asked again. */
export class StoreAway extends Refusal {}

/** Where rooms are kept. Several servers may share one. */
export interface RoomStore {
  /** Says whether there was room for it, among at most `most`. */
  add(room: string, links: string, most: number): Promise<boolean>
  /** Undefined if there is no such room, and empty for one that is older than revocation. */
  linksOf(room: string): Promise<string | undefined>
  /** Says whether they were still `from`. */
  swapLinks(room: string, from: string, to: string): Promise<boolean>
  /** Adds what is stored to a document. */
  load(room: string, document: Doc): Promise<void>
  /** Resolves to the document's size. It keeps what other servers have stored, and puts `links` back if they have been lost. */
  save(room: string, document: Doc, links: string): Promise<number>
  touch(room: string): Promise<void>
  /** The rooms that have not been saved or touched since then. */
  idleSince(ms: number): Promise<string[]>
  end(room: string): Promise<void>

  /** The sizes of a room's shapes, whole or begun, by their names. */
  shapesOf(room: string): Promise<Map<string, number>>
  /** Undefined if there is no such shape. */
  readShape(room: string, name: string, start: number, end: number): Promise<Uint8Array | undefined>
  /** Adds the bytes only if the shape is `offset` long. Resolves to its length. */
  appendShape(room: string, name: string, offset: number, bytes: Uint8Array): Promise<number>
  renameShape(room: string, from: string, to: string): Promise<void>
  removeShape(room: string, name: string): Promise<void>

  /** Keeps a note for a while, unless another has that key. Says whether it was kept. */
  note(key: string, text: string, ms: number): Promise<boolean>
  noted(key: string): Promise<string | undefined>

  /** Hears of each room whose links change or that ends, on any server. */
  watch(hear: (room: string) => void): void
  /** Rejects if the store cannot be used. */
  check(): Promise<void>
  close(): void
}
