import sax from 'sax'
import { Refusal } from '../../model/refusal.ts'
import { decodeText } from '../../model/text-encoding.ts'

export type Attributes = Readonly<Record<string, string | undefined>>

/** Prefixes are the writer's own choice. */
const localName = (name: string) => name.slice(name.indexOf(':') + 1)

/** The value of an attribute that is in some extension's namespace. */
export const extended = (attributes: Attributes, name: string): string | undefined =>
  Object.entries(attributes).find(([key]) => localName(key) === name)?.[1]

/** Calls `open` for each element in turn. No tree is built, since a mesh has millions. */
export function eachElement(
  path: string,
  bytes: Uint8Array,
  open: (name: string, attributes: Attributes, parent: string | undefined) => void,
): void {
  const parser = sax.parser(true)
  const within: string[] = []
  parser.onerror = () => {
    throw new Refusal(`It is damaged: the XML of ${path} breaks off, or is wrong, at line ${parser.line + 1}.`)
  }
  parser.onopentag = ({ name, attributes }) => {
    open(localName(name), attributes as Attributes, within.at(-1))
    within.push(localName(name))
  }
  parser.onclosetag = () => within.pop()
  parser.write(decodeText(bytes).text).close()
}
