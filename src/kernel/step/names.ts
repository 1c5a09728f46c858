import { guessCodePage } from '../../model/code-page-guess.ts'
import { decoderFor, WESTERN } from '../../model/code-pages.ts'
import { decodeText } from '../../model/text-encoding.ts'
import { decodeString } from './strings.ts'

const PIECE_BYTES = 16_384
/** By the standard this is a letter of Latin-1, but many writers put the bytes of their own code page in it. */
const ESCAPED_BYTE = /\\\\|\\X\\([89A-F][\dA-F])/gi

/** A file as text. If it is not Unicode, each character is one byte, until the code page is known. */
export function textOf(file: Uint8Array): { text: string; isUnicode: boolean } {
  const { text, guessed } = decodeText(file)
  if (!guessed) return { text, isUnicode: true }
  const pieces: string[] = []
  for (let at = 0; at < file.length; at += PIECE_BYTES)
    pieces.push(Reflect.apply(String.fromCharCode, undefined, file.subarray(at, at + PIECE_BYTES)) as string)
  return { text: pieces.join('').replace(/^\xEF\xBB\xBF/, ''), isUnicode: false }
}

const hasBytes = (text: string) => /[\x80-\xFF]/.test(text)
const bytesOf = (text: string) => Uint8Array.from(text, (letter) => letter.codePointAt(0)!)

/** How to read a file's names, given all of them as they are written, and the code page if the designer has named one. */
export function nameReader(names: readonly string[], isUnicode: boolean, chosen: string | undefined) {
  const unwrapped = (raw: string) => raw.replaceAll(/[\r\n]/g, '')
  const withBytes = (raw: string) =>
    unwrapped(raw).replaceAll(ESCAPED_BYTE, (whole, hex?: string) =>
      hex ? String.fromCodePoint(Number.parseInt(hex, 16)) : whole,
    )
  const isSettled = (raw: string) => isUnicode && /[^\0-\x7F]/.test(raw)
  const doubtful = [...new Set(names)].filter((raw) => !isSettled(raw) && hasBytes(withBytes(raw)))
  const page = chosen ?? guessCodePage(doubtful.map((raw) => bytesOf(withBytes(raw)))) ?? WESTERN
  const decode = decoderFor(page)
  const isDeclared = page === WESTERN && !doubtful.some(hasBytes)
  return {
    read: (raw: string) => decodeString(isSettled(raw) ? raw : decode(bytesOf(withBytes(raw)))).trim(),
    guessed: chosen !== undefined || isDeclared ? undefined : page,
  }
}
