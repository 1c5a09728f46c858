import { Matrix4 } from 'three'
import { toRadians } from '../../../geometry/scalar.ts'
import { scale } from '../../../geometry/vector.ts'
import { Refusal } from '../../../model/refusal.ts'
import { FILE_UNITS, type ReadOptions } from '../../reading.ts'
import { type Traced, Tracing } from '../tracing.ts'
import { CURVES, type Entity, inOwnPlane } from './entities.ts'
import { type DxfRecord, nameOf, numberOf, pointOf, runsOf, sectionsIn } from './records.ts'

/** Millimetres, by the value of $INSUNITS. Those that are missing are no size for a part. */
const UNITS: Readonly<Record<number, number>> = {
  1: 25.4,
  2: 304.8,
  4: 1,
  5: 10,
  6: 1000,
  8: 25.4e-6,
  9: 0.0254,
  10: 914.4,
  12: 1e-6,
  13: 1e-3,
  14: 100,
  21: 1_200_000 / 3937,
}

const NOUNS: readonly (readonly [RegExp, string])[] = [
  [/^(M?TEXT|ATTRIB)$/, 'text'],
  [/DIMENSION$|LEADER$|^TOLERANCE$/, 'dimensions'],
  [/^(HATCH|SOLID|TRACE)$/, 'hatches'],
  [/^POINT$/, 'points'],
]
/** What draws nothing in the model. */
const MARKERS = new Set(['SECTION', 'ENDSEC', 'ENDBLK', 'SEQEND', 'ATTDEF', 'VIEWPORT'])
const FROZEN = 1
const EXTERNAL = 4

function entitiesOf(records: readonly DxfRecord[] = []): Entity[] {
  const entities: Entity[] = []
  for (const record of records) {
    if (record.type === 'VERTEX') entities.at(-1)?.followers.push(record)
    else if (!MARKERS.has(record.type)) entities.push({ ...record, followers: [] })
  }
  return entities
}

/** Each block's own record, and then its entities. */
function blocksOf(records?: readonly DxfRecord[]): Map<string, Entity[]> {
  const blocks = new Map<string, Entity[]>()
  let block: Entity[] = []
  for (const entity of entitiesOf(records)) {
    if (entity.type === 'BLOCK') blocks.set(nameOf(entity, 2), (block = []))
    block.push(entity)
  }
  return blocks
}

/** Where a block's coordinates go, for each place in an INSERT's array. */
function* placesOf(matrix: Matrix4, insert: DxfRecord, block: DxfRecord): Generator<Matrix4> {
  const turned = inOwnPlane(matrix, insert)
    .multiply(new Matrix4().makeTranslation(...pointOf(insert, 10)))
    .multiply(new Matrix4().makeRotationZ(toRadians(numberOf(insert, 50))))
  const scaled = new Matrix4()
    .makeScale(numberOf(insert, 41, 1), numberOf(insert, 42, 1), numberOf(insert, 43, 1))
    .multiply(new Matrix4().makeTranslation(...scale(pointOf(block, 10), -1)))
  const [columns, rows, across, up] = [70, 71, 44, 45].map((code) => numberOf(insert, code))
  for (let row = 0; row < Math.max(1, rows!); row++)
    for (let column = 0; column < Math.max(1, columns!); column++)
      yield new Matrix4()
        .makeTranslation(column * across!, row * up!, 0)
        .premultiply(turned)
        .multiply(scaled)
}

export function readDxf(bytes: Uint8Array, { unit }: ReadOptions): Traced {
  const sections = sectionsIn(bytes)
  const blocks = blocksOf(sections.get('BLOCKS'))
  const layers = (sections.get('TABLES') ?? []).filter(({ type }) => type === 'LAYER')
  const layersThat = (are: (layer: DxfRecord) => unknown) => new Set(layers.filter(are).map((each) => nameOf(each, 2)))
  const frozen = layersThat((layer) => numberOf(layer, 70) & FROZEN)
  const off = layersThat((layer) => numberOf(layer, 62) < 0)
  const tracing = new Tracing()

  function traceBlock(insert: Entity, matrix: Matrix4, within: readonly string[], layer: string): void {
    const name = nameOf(insert, 2)
    const [block, ...entities] = blocks.get(name) ?? []
    if (within.includes(name)) throw new Refusal(`The block "${name.slice(0, 40)}" contains itself.`)
    if (!block || numberOf(block, 70) & EXTERNAL) return tracing.leaveOut('blocks that are not in the file')
    for (const place of placesOf(matrix, insert, block)) trace(entities, place, [...within, name], layer)
  }

  /** In a block, what is on layer 0 takes the layer of its INSERT. Freezing that hides all of it; turning it off, only those. */
  function trace(entities: readonly Entity[], matrix: Matrix4, within: readonly string[], inherited: string): void {
    tracing.visit(within.length)
    for (const entity of entities) {
      const { type, groups, followers } = entity
      tracing.visit(within.length, 1 + followers.length + (groups.length >> 3))
      const layer = ['', '0'].includes(nameOf(entity, 8)) ? inherited : nameOf(entity, 8)
      const isHidden = frozen.has(layer) || (off.has(layer) && type !== 'INSERT') || numberOf(entity, 60) === 1
      if (within.length === 0 && numberOf(entity, 67) === 1) tracing.leaveOut('items in paper space')
      else if (isHidden) tracing.leaveOut('hidden items')
      else if (type === 'INSERT') traceBlock(entity, matrix, within, layer)
      else if (CURVES.has(type)) CURVES.get(type)!(tracing, matrix, entity)
      else tracing.leaveOut(NOUNS.find(([types]) => types.test(type))?.[1] ?? 'other entities')
    }
  }

  const variables = sections.get('HEADER')?.flatMap((record) => runsOf(record, 9))
  const stated = variables?.find((variable) => nameOf(variable, 9) === '$INSUNITS')
  const known = (stated && UNITS[numberOf(stated, 70)]) ?? (unit && FILE_UNITS[unit])
  const size = known ?? 1
  trace(entitiesOf(sections.get('ENTITIES')), new Matrix4().makeScale(size, size, size), [], '0')
  return tracing.finish(known ? [] : ['The drawing gives no unit, so it was read in millimetres.'], !known)
}
