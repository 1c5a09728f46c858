import { checkSyntax } from '../model/expression.ts'
import { succeeds } from '../model/refusal.ts'
import { withoutFillers } from './clauses.ts'
import { wordsIn } from './words.ts'

const SIGNS = new Map(Object.entries({ plus: '+', minus: '-', times: '*', x: '*', over: '/', twice: '2 *', pi: 'pi' }))

/**
 * The expression that a value comes to when it is said, such as `12.5 mm` for "twelve point five millimetres". It is
 * undefined if there is any word but numbers, units, arithmetic and the `parameters`.
 */
export function spokenValue(said: string, parameters: readonly string[] = []): string | undefined {
  const text = withoutFillers(said)
    .replace(/divided by/gi, 'over')
    .replace(/multiplied by/gi, 'times')
  if (!succeeds(() => wordsIn(text))) return undefined
  const terms = wordsIn(text).map(({ word, raw, amount }) => {
    if (amount) return [amount.value, amount.unit ?? '%'].join(' ').replace(' %', '')
    const name = parameters.find((each) => each === raw) ?? parameters.find((each) => each.toLowerCase() === word)
    return name ?? SIGNS.get(word) ?? /^[-+*/()]$/.exec(word)?.[0]
  })
  const expression = terms.join(' ').replace(/^- /, '-')
  return !terms.includes(undefined) && succeeds(() => (checkSyntax(expression), true)) ? expression : undefined
}
