import { append } from '../../geometry/collections.ts'
import { Refusal } from '../../model/refusal.ts'
import { endOfString } from './strings.ts'

/** One `#id = TYPE(…);` statement. */
export interface Entity {
  readonly id: number
  /** Empty for a complex entity, which has several types. */
  readonly type: string
  /** Its parameters as written, brackets included. */
  readonly text: string
}

export interface Entities {
  readonly get: (id: number | undefined) => Entity | undefined
  /** In the file's order for each type. A complex entity is found by any of its types. */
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
  let ended = false
  for (const statement of statementsOf(text)) {
    const head = HEAD.exec(statement)
    if (!head) {
      ended = statement.trim() === 'END-ISO-10303-21'
      if (ended) break
      continue
    }
    const entity = { id: Number(head[1]), type: head[2]!.toUpperCase(), text: statement.slice(head[0].length) }
    // The kernel's parser never returns from some of these.
    if (BAD_REFERENCE.test(entity.text) && BAD_REFERENCE.test(unquoted(entity)))
      throw new Refusal(`This STEP file is damaged: #${entity.id} has a reference that is not a number.`)
    byId.set(entity.id, entity)
    for (const type of typesOf(entity)) append(byType, type, entity)
  }
  if (!ended) throw new Refusal('This STEP file is cut short: it does not end with END-ISO-10303-21.')
  return {
    get: (id) => (id === undefined ? undefined : byId.get(id)),
    ofType: (...types) => [...new Set(types.flatMap((type) => byType.get(type) ?? []))],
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
    const isString = found[0] === "'"
    const end = isString ? endOfString(text, found.index) : text.indexOf('*/', mark.lastIndex)
    if (end < 0) return
    mark.lastIndex = end + (isString ? 1 : 2)
    if (!isString) {
      before += text.slice(start, found.index)
      start = mark.lastIndex
    }
  }
  yield before + text.slice(start)
}

/** An entity's parameters, with each string replaced by what `change` makes of all that is between its quotes. */
export function withStrings({ text }: Entity, change: (raw: string) => string): string {
  let changed = ''
  let from = 0
  for (let open = text.indexOf("'"); open >= 0; open = text.indexOf("'", from)) {
    const close = endOfString(text, open)
    if (close < 0) break
    changed += `${text.slice(from, open)}'${change(text.slice(open + 1, close))}'`
    from = close + 1
  }
  return changed + text.slice(from)
}

/** What remains of the parameters without their strings, in which anything may stand. */
export const unquoted = (entity: Entity): string => withStrings(entity, () => '')

/** An entity's strings in order, still escaped. */
export function stringsOf(entity: Entity | undefined): string[] {
  const strings: string[] = []
  if (entity) withStrings(entity, (raw) => String(strings.push(raw)))
  return strings
}

export const typesOf = (entity: Entity): string[] =>
  entity.type
    ? [entity.type]
    : (unquoted(entity)
        .toUpperCase()
        .match(/[A-Z][A-Z_\d]*(?=\s*\()/g) ?? [])

export const isA = (entity: Entity | undefined, type: RegExp): entity is Entity =>
  entity !== undefined && typesOf(entity).some((own) => type.test(own))

/** The ids that an entity refers to, in order. */
export function referencesOf(entity: Entity | undefined): number[] {
  if (!entity?.text.includes('#')) return []
  return (unquoted(entity).match(/#\d+/g) ?? []).map((reference) => Number(reference.slice(1)))
}

/** The entities that one refers to, in order, less any that the file lacks. */
export const referredBy = (entities: Entities, entity: Entity | undefined): Entity[] =>
  referencesOf(entity).flatMap((id) => entities.get(id) ?? [])
