/** The strings of ISO 10303-21, which are printable ASCII with escapes for the rest. */

const ESCAPE =
  /''|\\\\|\\X\\([\dA-F]{2})|\\X2\\((?:[\dA-F]{4})*)\\X0\\|\\X4\\((?:[\dA-F]{8})*)\\X0\\|\\S\\(''|.)|\\P([A-I])\\/gi

const hexNumbers = (digits: string, width: number) =>
  (digits.match(new RegExp(`.{${width}}`, 'g')) ?? []).map((hex) => Number.parseInt(hex, 16))

const fromCodePoint = (point: number) => String.fromCodePoint(point > 0x10ffff ? 0xfffd : point)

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
