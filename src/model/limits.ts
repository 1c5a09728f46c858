import { Refusal } from './refusal.ts'

const MEGABYTE = 2 ** 20

/** Far beyond real use, and reached before memory or the stack runs out. */
export const LIMITS = {
  /** Of a file, and of all that a zip unpacks to. Text much longer than this does not fit in a string. */
  fileBytes: 400 * MEGABYTE,
  scriptBytes: 16 * MEGABYTE,
  levels: 100,
  instances: 100_000,
} as const

export function checkSize(what: string, bytes: number, most: number = LIMITS.fileBytes): void {
  if (bytes > most)
    throw new Refusal(`${what} ${Math.ceil(bytes / MEGABYTE)} MB, and the limit is ${most / MEGABYTE} MB.`)
}

/** Of a person's name, in characters. */
export const LONGEST_PERSON = 40
