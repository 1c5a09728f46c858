/** The strings of ISO 10303-21, which are printable ASCII with escapes for the rest. */

const ESCAPE =
  /''|\\\\|\\X\\([\dA-F]{2})|\\X2\\((?:[\dA-F]{4})*)\\X0\\|\\X4\\((?:[\dA-F]{8})*)\\X0\\|\\S\\(''|.)|\\P([A-I])\\/gi

const hexNumbers = (digits: string, width: number) =>
  (digits.match(new RegExp(`.{${width}}`, 'g')) ?? []).map((hex) => Number.parseInt(hex, 16))

const fromCodePoint = (point: number) => String.fromCodePoint(point > 0x10ffff ? 0xfffd : point)

const QUOTE = "'"
/** After the quote of `\S\'`, what shows that it was a path's last letters and the end of the string after all. */
const NEXT_PARAMETER = /\s*(,\s*(#\d|\$|\(|'[^,)])|\)+\s*;)/y
const AFTER_STRING = /\s*[,)]/y

function follows(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at
  return pattern.test(text)
}

/** Whether the quote at `at` ends `\S\`, whose first backslash is not itself the second of a pair. */
function isShifted(text: string, at: number): boolean {
  if (text[at - 1] !== '\\' || text[at - 2] !== 'S') return false
  let backslashes = 0
  while (text[at - 3 - backslashes] === '\\') backslashes++
  // An escape such as `\PA\` ends in a backslash too.
  const afterEscape = /\\(P[A-I]|X0)$/.test(text.slice(Math.max(0, at - 5 - backslashes), at - 2 - backslashes))
  return backslashes > 0 && backslashes % 2 === (afterEscape ? 0 : 1)
}

/** Where the string that opens at `open` closes, or −1. The standard does not double the quote in `\S\'`, but some writers do. */
export function endOfString(text: string, open: number): number {
  for (let at = text.indexOf(QUOTE, open + 1); at >= 0; at = text.indexOf(QUOTE, at + 1)) {
    const isDoubled = text[at + 1] === QUOTE
    if (!isShifted(text, at)) {
      if (!isDoubled) return at
      at++
    } else if (isDoubled) {
      if (follows(AFTER_STRING, text, ++at + 1)) return at
    } else if (follows(NEXT_PARAMETER, text, at + 1)) return at
  }
  return -1
}

/** The text of a string, given what stands between its quotes. */
export function decodeString(raw: string): string {
  // `\PB\` selects ISO 8859-2 for the `\S\` escapes after it, and so on.
  let page = 1
  const decode = (whole: string, byte?: string, units?: string, points?: string, shifted?: string, letter?: string) => {
    if (byte !== undefined) return fromCodePoint(Number.parseInt(byte, 16))
    if (units !== undefined) return hexNumbers(units, 4).map(fromCodePoint).join('')
    if (points !== undefined) return hexNumbers(points, 8).map(fromCodePoint).join('')
    if (shifted !== undefined)
      return new TextDecoder(`iso-8859-${page}`).decode(Uint8Array.of(shifted.charCodeAt(0) + 128))
    if (letter === undefined) return whole[0]!
    page = letter.toUpperCase().charCodeAt(0) - 64
    return ''
  }
  // Writers wrap long lines anywhere, and the breaks are not part of the text.
  return raw.replaceAll(/[\r\n]/g, '').replaceAll(ESCAPE, decode)
}

export function encodeString(text: string): string {
  const hex = (run: string) =>
    run
      .split('')
      .map((unit) => unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0'))
      .join('')
  return text.replaceAll(/['\\]/g, '$&$&').replaceAll(/[^ -~]+/g, (run) => `\\X2\\${hex(run)}\\X0\\`)
}
