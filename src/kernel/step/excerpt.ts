import type { Content } from './contents.ts'
import { type Entities, type Entity, referencesOf, withStrings } from './entities.ts'
import { contextOf } from './representations.ts'
import type { Excerpt } from './survey-types.ts'

const HEADER =
  "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));ENDSEC;DATA;\n"
const FOOTER = '\nENDSEC;END-ISO-10303-21;'

/** The kernel needs no name but a unit's, and its parser stumbles on escapes. */
const plain = (raw: string) => (/^[\w ]*$/.test(raw) ? raw : '')

interface Painted extends Content {
  readonly faces: readonly { readonly face: Entity; readonly colour?: string }[]
}

/** A STEP file of just these contents, which any kernel can read without the rest. */
export function excerptOf(entities: Entities, contents: readonly Painted[]): Excerpt {
  // The kernel's reader addresses an entity by its position, from 1.
  const ranks = new Map<number, number>()
  const lines: string[] = []
  let highest = 0
  let lacks: number | undefined
  const pending = contents.flatMap(({ representation, items }) => [
    contextOf(representation),
    ...items.map(({ id }) => id),
  ])
  while (pending.length > 0) {
    const next = pending.pop()
    const entity = entities.get(next)
    if (!entity) lacks ??= next
    if (!entity || ranks.has(entity.id)) continue
    ranks.set(entity.id, lines.push(`#${entity.id}=${entity.type}${withStrings(entity, plain)};`))
    for (const id of referencesOf(entity)) {
      highest = Math.max(highest, id)
      pending.push(id)
    }
    highest = Math.max(highest, entity.id)
  }
  const pieces = contents.map((content) => {
    const items = content.items.map(({ id }) => `#${id}`).join()
    return {
      rank: lines.push(`#${++highest}=SHAPE_REPRESENTATION('',(${items}),#${contextOf(content.representation)});`),
      matrix: content.matrix.elements,
      faces: content.faces.map(({ face, colour }) => ({ rank: ranks.get(face.id)!, colour })),
    }
  })
  return { file: new TextEncoder().encode(HEADER + lines.join('\n') + FOOTER), pieces, lacks }
}
