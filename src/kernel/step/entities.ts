import { append } from '../../geometry/collections.ts'
import { Refusal } from '../../model/refusal.ts'

/** One `#id = TYPE(…);` statement. */
export interface Entity {
  readonly id: number
  /** Its position among the file's entities, from 1, which is how the kernel's reader addresses it. */
  readonly rank: number
  /** Empty for a complex entity, which has several types. */
  readonly type: string
  /** Its parameters as written, brackets included. */
  readonly text: string
}

export interface Entities {
  readonly get: (id: number | undefined) => Entity | undefined
  readonly ofType: (...types: string[]) => Entity[]
}

const HEAD = /^\s*#(\d+)\s*=\s*([A-Za-z_\d]*)\s*/
const BAD_REFERENCE = /#(?!\d)/

/** Indexes the entities of a STEP file. Parameters stay as text, since few of them are ever read. */
export function scanEntities(text: string): Entities {
  if (!/^\s*(\/\*[^]*?\*\/\s*)?ISO-10303-21\s*;/.test(text.slice(0, 65536))) {
    throw new Refusal('This is not a STEP file: it does not begin with ISO-10303-21.')
  }
  const byId = new Map<number, Entity>()
  const byType = new Map<string, Entity[]>()
  let rank = 0
  let ended = false
  for (const statement of statementsOf(text)) {
    const head = HEAD.exec(statement)
    if (!head) {
      ended = statement.trim() === 'END-ISO-10303-21'
      if (ended) break
      continue
    }
    const entity = {
      id: Number(head[1]),
      rank: ++rank,
      type: head[2]!.toUpperCase(),
      text: statement.slice(head[0].length),
    }
    // The kernel's parser never returns from some of these.
    if (BAD_REFERENCE.test(entity.text) && BAD_REFERENCE.test(unquoted(entity)))
      throw new Refusal(`This STEP file is damaged: #${entity.id} has a reference that is not a number.`)
    byId.set(entity.id, entity)
    append(byType, entity.type, entity)
  }
  if (!ended) throw new Refusal('This STEP file is cut short: it does not end with END-ISO-10303-21.')
  return {
    get: (id) => (id === undefined ? undefined : byId.get(id)),
    ofType: (...types) => types.flatMap((type) => byType.get(type) ?? []),
  }
}

/** Splits at the semicolons outside strings, and leaves the comments out. */
function* statementsOf(text: string): Generator<string> {
  const mark = /[;']|\/\*/g
  let start = 0
  let before = ''
  for (let found = mark.exec(text); found; found = mark.exec(text)) {
    if (found[0] === ';') {
      yield before + text.slice(start, found.index)
      before = ''
      start = mark.lastIndex
      continue
    }
    const closer = found[0] === "'" ? "'" : '*/'
    const end = text.indexOf(closer, mark.lastIndex)
    if (end < 0) return
    mark.lastIndex = end + closer.length
    if (closer === '*/') {
      before += text.slice(start, found.index)
      start = mark.lastIndex
    }
  }
  yield before + text.slice(start)
}

const STRING = /'((?:[^']|'')*)'/g

/** An entity's strings in order, still escaped. */
export const stringsOf = (entity: Entity): string[] => Array.from(entity.text.matchAll(STRING), (match) => match[1]!)

/** What remains of the parameters without their strings, in which anything may stand. */
export const unquoted = (entity: Entity): string => entity.text.replaceAll(STRING, "''")

/** The ids that an entity refers to, in order. */
export const referencesOf = (entity: Entity | undefined): number[] =>
  entity ? Array.from(unquoted(entity).matchAll(/#(\d+)/g), (match) => Number(match[1])) : []
