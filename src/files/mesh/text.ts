import { Refusal } from '../../model/refusal.ts'

const DECIMAL = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i

/** Calls `take` with the words of each line that has any. A line that ends in a backslash may run on into the next. */
export function eachLine(text: string, runsOn: boolean, take: (words: string[], line: number) => void): void {
  let [line, held] = [0, '']
  for (const [, content] of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    line++
    const whole = `${held}${content}`.trim()
    held = runsOn && whole.endsWith('\\') && !whole.startsWith('#') ? `${whole.slice(0, -1)} ` : ''
    if (whole && !held) take(whole.split(/\s+/), line)
  }
}

/** The three numbers after a line's keyword. Some writers follow their locale, and put a comma for the point. */
export function coordinatesIn(words: readonly string[], line: number): number[] {
  return [1, 2, 3].map((index) => {
    const word = words[index]
    if (word === undefined) throw new Refusal(`Line ${line} is cut short: a corner needs three numbers.`)
    if (!DECIMAL.test(word))
      throw new Refusal(`Line ${line} has ${JSON.stringify(word.slice(0, 20))} where a number belongs.`)
    return Number(word.replace(',', '.'))
  })
}
