import type { Vec3 } from '../../../geometry/vector.ts'
import { Refusal } from '../../../model/refusal.ts'
import { decodeText } from '../../../model/text-encoding.ts'

export type Group = readonly [code: number, value: string, line: number]

/** An entity, a table's entry or a marker: the groups from one of code 0 to the next. */
export interface DxfRecord {
  readonly type: string
  readonly groups: readonly Group[]
}

/** Far more than a drawing that fits in a sketch has, and fewer than would fill the memory. */
const MOST_GROUPS = 5_000_000
const COMMENT = 999
const NUMBER = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i

/** Some programs write a decimal comma where their locale has one. No number in DXF has thousands marked. */
export function numberIn([, value, line]: Group): number {
  const number = NUMBER.test(value) ? Number(value.replace(',', '.')) : Number.NaN
  if (!Number.isFinite(number)) throw new Refusal(`Line ${line} should be a number, and is "${value.slice(0, 20)}".`)
  return number
}

const groupOf = ({ groups }: DxfRecord, wanted: number) => groups.find(([code]) => code === wanted)

export function numberOf(record: DxfRecord, code: number, otherwise = 0): number {
  const group = groupOf(record, code)
  return group ? numberIn(group) : otherwise
}

export const numbersOf = ({ groups }: DxfRecord, wanted: number): number[] =>
  groups.filter(([code]) => code === wanted).map(numberIn)

/** Names are the same in any letter case. */
export const nameOf = (record: DxfRecord, code: number): string => groupOf(record, code)?.[1].toUpperCase() ?? ''

export const pointOf = (record: DxfRecord, code: number, z = 0): Vec3 => [
  numberOf(record, code),
  numberOf(record, code + 10),
  numberOf(record, code + 20, z),
]

/** The groups from each of this code to the next, as records. */
export function runsOf({ type, groups }: DxfRecord, start: number): DxfRecord[] {
  const starts = groups.flatMap(([code], index) => (code === start ? index : []))
  return starts.map((from, i) => ({ type, groups: groups.slice(from, starts[i + 1]) }))
}

function* groupsIn(text: string): Generator<Group> {
  let [code, line]: [number | undefined, number] = [undefined, 0]
  for (const [, content] of text.matchAll(/([^\r\n]*)(?:\r{0,2}\n|\r|$)/g)) {
    const value = content!.trim()
    if (++line > 2 * MOST_GROUPS) throw new Refusal('The DXF has more than 10,000,000 lines.')
    if (code !== undefined) {
      yield [code, value, line]
      code = undefined
    } else if (/^-?\d{1,4}$/.test(value)) code = Number(value)
    else if (value) throw new Refusal(`This is not a DXF file, or it is damaged: line ${line} is no group code.`)
  }
}

/** The records of each section, by its name. The header's variables are the groups of its first. */
export function sectionsIn(bytes: Uint8Array): Map<string, DxfRecord[]> {
  const start = String.fromCodePoint(...bytes.subarray(0, 18))
  if (start === 'AutoCAD Binary DXF') throw new Refusal('This is a binary DXF. Save it as an ASCII DXF.')
  if (/^AC10\d\d/.test(start)) throw new Refusal('This is a DWG file. Save it as an ASCII DXF.')
  const sections = new Map<string, DxfRecord[]>()
  let records: DxfRecord[] = []
  let groups: Group[] = []
  for (const group of groupsIn(decodeText(bytes).text)) {
    if (group[0] !== 0) {
      if (group[0] === COMMENT) continue
      if (groups.push(group) === 1 && records.at(-1)?.type === 'SECTION') sections.set(group[1].toUpperCase(), records)
      continue
    }
    const type = group[1].toUpperCase()
    if (type === 'EOF') return sections
    if (type === 'SECTION') records = []
    groups = []
    records.push({ type, groups })
  }
  throw new Refusal(sections.size > 0 ? 'The DXF is cut short: it has no EOF.' : 'This is not a DXF file.')
}
