/** Markup, as opposed to text, which is always escaped. */
export interface Markup {
  readonly xml: string
}

/** XML cannot hold control characters or lone surrogates at all, even escaped. */
const escaped = (text: string) =>
  text.replaceAll(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ').replaceAll(/[<>&"']/g, (mark) => `&#${mark.codePointAt(0)};`)

export function tag(
  name: string,
  attributes: Readonly<Record<string, string | number>> = {},
  content: string | readonly Markup[] = [],
): Markup {
  const written = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? value : escaped(value)}"`,
  )
  const inner = typeof content === 'string' ? escaped(content) : content.map(({ xml }) => xml).join('\n')
  return { xml: `<${name}${written.join('')}${inner ? `>${inner}</${name}>` : '/>'}` }
}

export const xmlFile = ({ xml }: Markup): Uint8Array =>
  new TextEncoder().encode(`<?xml version="1.0" encoding="UTF-8"?>\n${xml}\n`)
