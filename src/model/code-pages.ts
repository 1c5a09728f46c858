import { Refusal } from './refusal.ts'

export const WESTERN = 'windows-1252'

/** The code pages that a designer is offered. Any other label of the Encoding Standard can be typed. */
export const CODE_PAGES: Readonly<Record<string, string>> = {
  [WESTERN]: 'Western',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  gbk: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  shift_jis: 'Japanese',
  'euc-kr': 'Korean',
}

export function decoderFor(page: string): (bytes: Uint8Array) => string {
  try {
    const decoder = new TextDecoder(page)
    // Streaming avoids a shortcut in some versions of Node, which reads 0x80 to 0x9F as control codes.
    return (bytes) => decoder.decode(bytes, { stream: true }) + decoder.decode()
  } catch {
    throw new Refusal(`There is no encoding ${JSON.stringify(page)}. Try ${Object.keys(CODE_PAGES).join(', ')}.`)
  }
}
