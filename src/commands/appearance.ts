import { checkedColour } from '../model/colours.ts'
import { type Document, featuresOf, lookUp, type Part, partOf, withRows } from '../model/document.ts'
import { Refusal } from '../model/refusal.ts'
import { checkedName } from '../model/schemas.ts'
import type { Command } from './command.ts'
import { withOwnCopy } from './copies.ts'
import { freeSpot } from './free-spot.ts'
import { checkUnused } from './parts.ts'

const withPart = (document: Document, instance: string, change: Partial<Part>) =>
  withRows(document, { parts: [{ ...partOf(document, instance), ...change }] })

export const renamePart =
  (instance: string, text: string): Command =>
  ({ document }) => {
    const name = checkedName(text)
    return { document: withPart(document, instance, { name }), summary: `Renamed ${instance} to ${name}` }
  }

export const colourPart =
  (instance: string, colour: string): Command =>
  ({ document }) => {
    return {
      document: withPart(document, instance, { colour: checkedColour(colour), faceColours: undefined }),
      summary: `Coloured ${instance}`,
    }
  }

export const setDensity =
  (instance: string, density: number): Command =>
  ({ document }) => {
    if (!(density > 0 && density < 100)) throw new Refusal(`A density is between 0 and 100 g/cm³, not ${density}.`)
    return { document: withPart(document, instance, { density }), summary: `Set the density of ${instance}` }
  }

const showing = (document: Document, shown: (id: string) => boolean) =>
  withRows(document, {
    instances: Array.from(document.instances.values(), (row) => ({ ...row, hidden: !shown(row.id) || undefined })),
  })

export const setHidden =
  (instance: string, hidden: boolean): Command =>
  ({ document }) => ({
    document: withRows(document, {
      instances: [{ ...lookUp(document.instances, instance, 'part'), hidden: hidden || undefined }],
    }),
    summary: `${hidden ? 'Hid' : 'Showed'} ${instance}`,
  })

export const isolate =
  (instance: string): Command =>
  ({ document }) => {
    lookUp(document.instances, instance, 'part')
    return { document: showing(document, (id) => id === instance), summary: `Isolated ${instance}` }
  }

export const showAll: Command = ({ document }) => ({
  document: showing(document, () => true),
  summary: 'Showed all parts',
})

/** A copy with a history of its own, on a free spot of the bench. A plain import is shared, since it cannot change. */
export const duplicatePart =
  (instance: string, wanted?: string): Command =>
  ({ document, system, idSource, newId }) => {
    const { body, pose } = lookUp(system.instances, instance, 'part')
    const part = partOf(document, instance)
    const id = wanted ?? newId(instance.replace(/-\d+$/, ''))
    checkUnused(document, id)
    const copy = { id, part: part.id, fixed: false, pose: freeSpot(system, body, pose.rotation) }
    const outcome = { summary: `Duplicated ${instance}`, select: id }
    if (featuresOf(document, part).every(({ type }) => type === 'imported'))
      return { ...outcome, document: withRows(document, { instances: [copy] }) }
    return { ...outcome, document: withOwnCopy(document, instance, copy, idSource) }
  }
