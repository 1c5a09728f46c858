import { decoderFor, WESTERN } from './code-pages.ts'

export interface DecodedFile {
  readonly text: string
  /** Whether it was not valid Unicode, and so was read as Windows-1252. A file does not declare its code page. */
  readonly guessed: boolean
}

/** Decodes a text file as editors and CAD systems save them: UTF-8 or UTF-16, marked or not, else a code page. */
export function decodeText(bytes: Uint8Array): DecodedFile {
  const [first, second] = bytes
  if ((first === 0xff && second === 0xfe) || (first && second === 0))
    return { text: new TextDecoder('utf-16le').decode(bytes), guessed: false }
  if ((first === 0xfe && second === 0xff) || (first === 0 && second))
    return { text: new TextDecoder('utf-16be').decode(bytes), guessed: false }
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes), guessed: false }
  } catch {
    return { text: decoderFor(WESTERN)(bytes), guessed: true }
  }
}

export const toBase64 = (bytes: Uint8Array): string =>
  btoa(Array.from(bytes, (byte) => String.fromCodePoint(byte)).join(''))

export const fromBase64 = (text: string): Uint8Array => Uint8Array.from(atob(text), (letter) => letter.codePointAt(0)!)
