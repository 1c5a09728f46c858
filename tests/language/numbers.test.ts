import { expect, test } from 'vitest'
import { spokenValue } from '../../src/language/spoken-value.ts'
import { evaluateExpression } from '../../src/model/expression.ts'
import { forAll } from '../support/properties.ts'

const ONES =
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(
    ' ',
  )
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ')

function spelt(count: number, and: string, hyphen: string): string {
  if (count < 20) return ONES[count]
  if (count < 100) return TENS[Math.floor(count / 10) - 2] + (count % 10 ? hyphen + ONES[count % 10] : '')
  const [size, name] = count < 1000 ? [100, 'hundred'] : [1000, 'thousand']
  const rest = count % size
  return `${spelt(Math.floor(count / size), and, hyphen)} ${name}${rest ? `${rest < 100 ? and : ' '}${spelt(rest, and, hyphen)}` : ''}`
}

test('any number comes to its value, in words or in digits, with any unit', () =>
  forAll(1000, (random) => {
    const whole = Math.floor(10 ** random.between(0, 5)) - 1
    const places = random.pick(['', '5', '05', '25', '125', '807'])
    const [unit, size] = random.pick<[string, number]>([
      ['', 1],
      [' mm', 1],
      [' Millimetres', 1],
      [' centimeters', 10],
      [' inches', 25.4],
      [' degrees', 1],
    ])
    const sign = random.pick([1, -1])
    const decimals = places && ` point ${Array.from(places, (digit) => ONES[Number(digit)]).join(' ')}`
    const number = random.pick([
      spelt(whole, random.pick([' ', ' and ']), random.pick([' ', '-'])) + decimals,
      `${whole}${places && `.${places}`}`,
    ])
    const said = `${sign < 0 ? 'minus ' : ''}${number}${unit}${random.pick(['', '.', ', please'])}`
    expect([said, evaluateExpression(spokenValue(said))]).toEqual([
      said,
      expect.closeTo(sign * size * Number(`${whole}.${places}`), 6),
    ])
  }))

test.each([
  ['twelve point five millimetres', '12.5 mm'],
  ['three quarters of an inch', '0.75 in'],
  ['an inch and a half', '1.5 in'],
  ['1-1/2"', '1.5 in'],
  ['two and a half', '2.5'],
  ['point five', '0.5'],
  ['Wall divided by two', 'wall / 2'],
  ['one fifty', undefined],
  ['1,000', undefined],
  ['undo', undefined],
  ['', undefined],
])('"%s" is %s', (said, expression) => expect(spokenValue(said, ['wall'])).toBe(expression))
