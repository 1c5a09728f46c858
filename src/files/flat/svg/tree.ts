import sax from 'sax'
import { LIMITS } from '../../../model/limits.ts'
import { Refusal } from '../../../model/refusal.ts'
import { decodeText } from '../../../model/text-encoding.ts'

/** Its name and those of its attributes are in lower case. Only the names from other vocabularies have a prefix. */
export interface SvgElement {
  readonly name: string
  readonly attributes: ReadonlyMap<string, string>
  readonly children: SvgElement[]
}

export interface SvgTree {
  readonly root: SvgElement
  readonly byId: ReadonlyMap<string, SvgElement>
  readonly css: string
}

const MOST_ELEMENTS = 1_000_000
const NOT_SVG = 'This is not an SVG file.'

/** Entities stay as they are written: Illustrator uses them for namespaces, where they do no harm. */
export function treeOf(bytes: Uint8Array): SvgTree {
  const parser = sax.parser(true)
  const open: SvgElement[] = []
  const byId = new Map<string, SvgElement>()
  let root: SvgElement | undefined
  let [prefix, css, count] = ['', '', 0]
  parser.onerror = ({ message }) => {
    const [reason] = message.split('\n')
    if (reason === 'Invalid character entity') return void parser.resume()
    if (!root) throw new Refusal(NOT_SVG)
    throw new Refusal(`The SVG is damaged or cut short at line ${parser.line + 1}.`)
  }
  parser.onopentag = (tag) => {
    const written = tag.name.toLowerCase()
    if (!root) prefix = written.slice(0, written.indexOf(':') + 1)
    const attributes = new Map(
      Object.entries((tag as sax.Tag).attributes).map(([key, value]) => [
        key.toLowerCase().replace(/^.*:href$/, 'href'),
        value.trim(),
      ]),
    )
    const element = {
      name: written.startsWith(prefix) ? written.slice(prefix.length) : written,
      attributes,
      children: [],
    }
    if (!root && element.name !== 'svg') throw new Refusal(NOT_SVG)
    if (++count > MOST_ELEMENTS) throw new Refusal('The drawing has more than 1,000,000 items.')
    root ??= element
    open.at(-1)?.children.push(element)
    if (open.push(element) > LIMITS.levels)
      throw new Refusal(`The drawing is nested more than ${LIMITS.levels} levels deep.`)
    const id = attributes.get('id')
    if (id && !byId.has(id)) byId.set(id, element)
  }
  parser.onclosetag = () => void open.pop()
  parser.ontext = parser.oncdata = (text) => {
    if (open.at(-1)?.name === 'style') css += text
    else if (/^\s*&[\w.-]+;\s*$/.test(text) && ['svg', 'g'].includes(open.at(-1)?.name ?? ''))
      throw new Refusal('The SVG draws with XML entities, which are not expanded. Save it as plain SVG.')
  }
  parser.write(decodeText(bytes).text).close()
  if (!root) throw new Refusal(NOT_SVG)
  return { root, byId, css }
}
