import { expect, test } from 'vitest'
import { readOut, StepText } from '../support/step-text.ts'

const named = (raw, options?) => {
  const step = new StepText()
  step.product(raw, [step.block().solid])
  return readOut(step, options).then(({ instances, warnings }) => ({ name: instances[0].name, warnings }))
}

/** The bytes of some text in a code page, found by decoding every code. Each is given as one character. */
function encoded(text, page) {
  const decoder = new TextDecoder(page)
  const codes = new Map()
  for (let code = 0xfefe; code > 0; code--) {
    const bytes = code > 255 ? [code >> 8, code & 255] : [code]
    codes.set(decoder.decode(Uint8Array.from(bytes)), String.fromCodePoint(...bytes))
  }
  return Array.from(text, (letter) => codes.get(letter)).join('')
}

test.each([
  [String.raw`\S\' 5`, '§ 5'],
  [String.raw`DIN \S\'`, 'DIN §'],
  [String.raw`\S\'\S\', a`, '§§, a'],
  [String.raw`doubled \S\'' here`, 'doubled § here'],
  [String.raw`\PE\\S\'`, 'Ї'],
  [String.raw`C:\\S\\`, 'C:\\S\\'],
])('the name %s is %s', async (raw, name) => expect(await named(raw)).toEqual({ name, warnings: [] }))

test.each([
  ['windows-1251', 'Корпус насоса'],
  ['windows-1251', 'ВАЛ ВЕДУЩИЙ 20'],
  ['gbk', '齿轮箱盖-1'],
  ['big5', '軸承座蓋板'],
  ['shift_jis', 'ソケット表示板'],
  ['euc-kr', '베어링 하우징'],
  ['windows-1252', 'Gehäusedeckel Ø20'],
])('a name in %s is detected: %s', async (page, name) => {
  expect(await named(encoded(name, page))).toEqual({ name, warnings: [expect.stringContaining(page)] })
})

test('a code page is detected in escapes too, and Latin-1 there needs no word', async () => {
  const escaped = (text) =>
    text.replaceAll(/[^ -~]/g, (byte) => `\\X\\${byte.codePointAt(0).toString(16).toUpperCase()}`)
  expect((await named(escaped(encoded('Крышка редуктора', 'windows-1251')))).name).toBe('Крышка редуктора')
  expect(await named(escaped('Pièce Größe'))).toEqual({ name: 'Pièce Größe', warnings: [] })
})

test('a name too short to tell may be wrong, until the designer chooses', async () => {
  const raw = encoded('축', 'euc-kr')
  expect((await named(raw)).warnings).toEqual([expect.stringMatching(/encoding.*may be wrong/)])
  expect(await named(raw, { encoding: 'euc-kr' })).toEqual({ name: '축', warnings: [] })
  await expect(named(raw, { encoding: 'klingon' })).rejects.toThrow(/no encoding "klingon"/)
})
