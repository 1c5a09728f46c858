import { setParameter } from '../../commands/values.ts'
import { spokenValue } from '../../language/spoken-value.ts'
import { rawIn, textIn } from '../../language/words.ts'
import { readParameter } from '../../model/formulas.ts'
import { Refusal } from '../../model/refusal.ts'
import type { Conversation, Reader } from './conversation.ts'
import { slotsIn, VALUE_NOUNS } from './sizes.ts'

async function define(talk: Conversation, name: string, expression: string): Promise<void> {
  const isNew = !talk.document.parameters.has(name)
  await talk.change(setParameter(name, expression), isNew ? 'a new parameter' : undefined)
  const { fault } = readParameter(talk.document, name)
  if (fault) throw new Refusal(fault)
}

/** A name is a parameter's if it is one already, or is said to be, or stands alone and names nothing else. */
export const settingParameter: Reader = (words, talk) => {
  const { document, selected } = talk
  const [, lead, said, rest] =
    words.find(
      '^((?:set|define|let|change|make|add|create) (?:(?:the|an?) )?(?:new )?(?:(?:parameter|variable) (?:called |named )?)?)?([^ #§]+) (?:equal to|to be|to|as|be|=|equals|of|with value) (.+)',
    ) ?? []
  if (!said?.[0]) return undefined
  const names = [...document.parameters.keys()]
  const { raw, word } = said[0]
  const known = names.find((name) => name === raw) ?? names.find((name) => name.toLowerCase() === word)
  const isDeclared =
    /parameter|variable|define|^let/.test(textIn(lead)) || (lead!.length === 0 && words.find('=|equals'))
  const isValue =
    (VALUE_NOUNS.includes(word) && word !== 'wall') ||
    (selected && slotsIn(talk, selected).some(({ field }) => field === word))
  const isThing =
    /^(it|this|that|them|density|units?|size)$/.test(word) ||
    [...document.instances.keys(), ...document.features.keys()].some(
      (id) => id.toLowerCase().replace(/-\d+$/, '') === word || id.toLowerCase() === word,
    )
  if (!(known && lead!.length > 0) && !isDeclared && (textIn(lead) !== 'set' || isValue || isThing)) return undefined
  const expression = spokenValue(rawIn(rest), names)
  return expression === undefined ? undefined : define(talk, known ?? raw, expression)
}
