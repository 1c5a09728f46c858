import { append } from '../../../geometry/collections.ts'
import type { SvgElement } from './tree.ts'

type Declaration = readonly [property: string, value: string]
export type Style = ReadonlyMap<string, string>

/** Those that say whether something is seen, and where. */
const PROPERTIES = ['display', 'visibility', 'opacity', 'transform', 'transform-origin', 'clip-path', 'mask']

const declarationsIn = (text: string): Declaration[] =>
  text.split(';').flatMap((declaration): Declaration[] => {
    const [property = '', value = ''] = declaration
      .toLowerCase()
      .split(/[:!]/)
      .map((part) => part.trim())
    return PROPERTIES.includes(property) ? [[property, value]] : []
  })

/**
 * Gives each element's own style: from its attributes, the style sheets, and its `style`, in rising precedence. The
 * selectors are those that drawing programs write: a name, a class, a name with a class, or an id.
 */
export function stylesBy(css: string): { styleOf: (element: SvgElement) => Style; isWhollyRead: boolean } {
  const rules = new Map<string, { order: number; declarations: Declaration[] }[]>()
  let isWhollyRead = true
  for (const [order, rule] of css
    .replaceAll(/\/\*[^]*?(\*\/|$)/g, '')
    .split('}')
    .entries()) {
    const [body = '', selectors = '', ...outer] = rule.split('{').reverse()
    const declarations = declarationsIn(body)
    if (declarations.length === 0) continue
    for (const selector of selectors.split(',').map((each) => each.trim())) {
      if (outer.length > 0 || !/^([\w-]*\.|#)?[\w-]+$/.test(selector)) isWhollyRead = false
      else append(rules, selector, { order, declarations })
    }
  }
  const declaredFor = (selectors: readonly string[]) =>
    selectors
      .flatMap((selector) => rules.get(selector) ?? [])
      .sort((a, b) => a.order - b.order)
      .flatMap(({ declarations }) => declarations)

  function styleOf({ name, attributes }: SvgElement): Style {
    const classes = (attributes.get('class') ?? '').split(/\s+/).map((each) => `.${each}`)
    const selectors = [[name], classes, classes.map((each) => name + each), [`#${attributes.get('id') ?? ''}`]]
    return new Map([
      ...PROPERTIES.flatMap((key): Declaration[] =>
        attributes.has(key) ? [[key, attributes.get(key)!.toLowerCase()]] : [],
      ),
      ...selectors.flatMap(declaredFor),
      ...declarationsIn(attributes.get('style') ?? ''),
    ])
  }
  return { styleOf, isWhollyRead }
}
