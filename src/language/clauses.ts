import { tokensOf } from './tokens.ts'

const OPENERS =
  /^(?:[\s,.:;!]|(?:hey|hi|mortise|please|now|then|and|next|also|just|kindly|finally|first|so|um+|uh+|er|okay|ok|alright|(?:could|can|would|will) (?:you|we)|let['’]?s|go ahead and|i(?: want| need| would like|['’]d like)(?: you)? to)(?![\w-]))*/i
const CLOSERS = /(?:[\s,.;:!?]|(?<![\w-])(?:please|thanks|thank you|for me|now|and|then|as well|too))*$/i

export const withoutFillers = (text: string): string => text.replace(OPENERS, '').replace(CLOSERS, '')

export interface ClauseText {
  readonly text: string
  /** Where it starts in its sentence. */
  readonly at: number
}

/** Parts a sentence wherever one of the `verbs` follows "and", "then" or a stop. None is parted inside one of the `names`. */
export function clausesIn(sentence: string, names: readonly string[], verbs: ReadonlySet<string>): ClauseText[] {
  const tokens = tokensOf(sentence, names)
  const starts = tokens.flatMap(({ word, at, literal }, i) => {
    const before = sentence.slice(0, at)
    const isParted = /(?:[,.;?!]|\b(?:and|then))[\s,]*(?:(?:please|now|also|just|can you|could you)\s+)*$/i.test(before)
    // As in "the upper and lower edges", and "the nut and bolt".
    const isNoun = /^(edges?|faces?|holes?|sides?)$/.test(tokens[i + 1]?.word ?? '') && word === 'lower'
    return isParted && !literal && !isNoun && verbs.has(word) ? at : []
  })
  const clauses = [0, ...starts].flatMap((start, i) => {
    const whole = sentence
      .slice(start, starts[i])
      .replace(/\b(and|then)[\s,]+(?:(?:also|just|can you|could you|please|now)\s+)+$/i, '')
    const text = withoutFillers(whole)
    return text ? { text, at: start + whole.indexOf(text) } : []
  })
  return clauses.length > 0 ? clauses : [{ text: '', at: 0 }]
}
