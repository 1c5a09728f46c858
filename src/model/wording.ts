/** A figure for people to read: at most `decimals` places, and no trailing zeros. */
export const formatNumber = (value: number, decimals = 3): string => String(Number(value.toFixed(decimals)) + 0)

export const sentenceCase = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1)

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`

/** A list that stays short, however many there are. */
export const someOf = (items: readonly string[], most = 5): string =>
  items.slice(0, most).join(', ') + (items.length > most ? ` and ${items.length - most} more` : '')
