import { checkedColour } from '../model/colours.ts'
import { type Document, type Part, partOf, withRows } from '../model/document.ts'
import { instancesIn, nameOf, type Subject } from '../model/groups.ts'
import { Refusal } from '../model/refusal.ts'
import { checkedName } from '../model/schemas.ts'
import type { Command } from './command.ts'

const withParts = (document: Document, subject: Subject, change: Partial<Part>) =>
  withRows(document, { parts: instancesIn(document, subject).map((id) => ({ ...partOf(document, id), ...change })) })

/** A sub-assembly has a name of its own, and its parts keep theirs. */
export const renamePart =
  (id: string, text: string): Command =>
  ({ document }) => {
    const name = checkedName(text)
    const group = document.groups.get(id)
    return {
      document: group ? withRows(document, { groups: [{ ...group, name }] }) : withParts(document, id, { name }),
      summary: `Renamed ${id} to ${name}`,
    }
  }

/** An instance that has a colour of its own gets another, and its part stays as it is. */
export const colourPart =
  (subject: Subject, text: string): Command =>
  ({ document }) => {
    const colour = checkedColour(text)
    const instances = instancesIn(document, subject).map((id) => document.instances.get(id)!)
    return {
      document: withRows(document, {
        instances: instances.flatMap((row) => (row.colour ? { ...row, colour } : [])),
        parts: instances.flatMap((row) =>
          row.colour ? [] : { ...partOf(document, row.id), colour, faceColours: undefined },
        ),
      }),
      summary: `Coloured ${nameOf(document, subject)}`,
    }
  }

export const setDensity =
  (subject: Subject, density: number): Command =>
  ({ document }) => {
    if (!(density > 0 && density < 100)) throw new Refusal(`A density is between 0 and 100 g/cm³, not ${density}.`)
    return {
      document: withParts(document, subject, { density }),
      summary: `Set the density of ${nameOf(document, subject)}`,
    }
  }

const showing = (document: Document, shown: (id: string) => boolean) =>
  withRows(document, {
    instances: Array.from(document.instances.values(), (row) => ({ ...row, hidden: !shown(row.id) || undefined })),
  })

export const setHidden =
  (subject: Subject, hidden: boolean): Command =>
  ({ document }) => ({
    document: withRows(document, {
      instances: instancesIn(document, subject).map((id) => ({
        ...document.instances.get(id)!,
        hidden: hidden || undefined,
      })),
    }),
    summary: `${hidden ? 'Hid' : 'Showed'} ${nameOf(document, subject)}`,
  })

export const isolate =
  (subject: Subject): Command =>
  ({ document }) => {
    const kept = new Set(instancesIn(document, subject))
    return { document: showing(document, (id) => kept.has(id)), summary: `Isolated ${nameOf(document, subject)}` }
  }

export const showAll: Command = ({ document }) => ({
  document: showing(document, () => true),
  summary: 'Showed all parts',
})
