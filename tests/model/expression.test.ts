import fc from 'fast-check'
import { expect, test } from 'vitest'
import { evaluateExpression } from '../../src/model/expression.ts'
import { Refusal } from '../../src/model/refusal.ts'
import { forAll, SEED } from '../support/properties.ts'

test.each([
  ['12.5', 12.5],
  ['12,5', 12.5],
  ['12.5 mm', 12.5],
  ['1/2 in', 12.7],
  ['1 1/2"', 38.1],
  ['1-1/2 in', 38.1],
  ['1,5 / 2 in', 19.05],
  ['20 - 1/2 in', 7.3],
  ['0.25in', 6.35],
  ['2 cm + 5', 25],
  ['-(3 + 1) * 2', -8],
  ['10 − 2 × 3', 4],
  ['12 / 2 / 3', 2],
  ['sqrt(9) + cos(60)', 3.5],
  ['1e-3 m', 1],
  ['100-10/2 mm', 95],
  ['10-1/2 mm', 9.5],
  ['100 / 4 / 2 mm', 12.5],
  ['1/4/2 in', 3.175],
  ['(1 + 2)/8 in', 9.525],
  ['pi/2 rad', 90],
  ['30-2/2 in', 4.6],
  ['2 * 1-1/2 in', 76.2],
  ['3 in / 2 cm', 3.81],
  ['1 in / 2', 12.7],
])('"%s" is %d', (text, value) => expect(evaluateExpression(text)).toBeCloseTo(value, 9))

test.each([
  ['', /ends too soon/],
  ['12 13', /"13" is out of place/],
  ['1,234.5', /out of place/],
  ['5 furlongs', /out of place/],
  ['2*3-1/2 in', /can be read two ways/],
  ['1/0', /not a finite number/],
  ['process.exit(1)', /"process" is not a number/],
  ['constructor', /"constructor" is not a number/],
])('"%s" is refused', (text, reason) => expect(() => evaluateExpression(text)).toThrow(reason))

test('a random sum, written with as few brackets as it needs, has the value of its tree', () =>
  forAll(200, (random) => {
    const factor = (depth) => {
      const value = Math.round(random.between(1, 999)) / 10
      if (depth === 0 || value < 70) return { text: String(value), value }
      const inside = sum(depth - 1)
      return { text: `(${inside.text})`, value: inside.value }
    }
    const product = (depth) =>
      [factor(depth), factor(depth)].reduce((a, b) => ({ text: `${a.text}*${b.text}`, value: a.value * b.value }))
    const sum = (depth) =>
      [product(depth), factor(depth), product(depth)].reduce((a, b) => ({
        text: `${a.text} - ${b.text}`,
        value: a.value - b.value,
      }))
    const { text, value } = sum(1)
    expect(evaluateExpression(text)).toBe(value)
  }))

test('millimetres or degrees after any number leave a sum as it was, and inches scale a product', () =>
  forAll(500, (random) => {
    const numbers = Array.from({ length: random.pick([2, 3, 4, 5]) }, () => random.pick([1, 2, 3, 8, 10, 2.5]))
    const gap = random.pick(['', ' '])
    const written = (operators: string[]) =>
      numbers.map((number, i) => (i > 0 ? gap + random.pick(operators) + gap : '') + number)
    const [terms, product] = [written(['+', '-', '*', '/']), written(['*', '/']).join('')]
    const united = terms.map((term) => term + random.pick(['', ' mm', 'mm', ' deg']))
    expect(evaluateExpression(united.join(''))).toBeCloseTo(evaluateExpression(terms.join('')), 9)
    expect(evaluateExpression(`${product} in`)).toBeCloseTo(25.4 * evaluateExpression(product), 7)
  }))

test('any text gives a finite number or a refusal', () => {
  const outcome = (text) => {
    try {
      return Number.isFinite(evaluateExpression(text))
    } catch (error) {
      return error instanceof Refusal
    }
  }
  const text = fc.string({
    unit: fc.constantFrom('1', '0', '.', ',', '/', '*', '-', '(', ')', ' ', 'in', 'e', 'sqrt', '"', 'é'),
  })
  fc.assert(
    fc.property(text, (typed) => {
      expect(outcome(typed)).toBe(true)
    }),
    { seed: SEED, numRuns: 2000 },
  )
})
