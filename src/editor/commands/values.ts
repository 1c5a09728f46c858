import { compose, invert, translation } from '../../geometry/pose.ts'
import type { Vec3 } from '../../geometry/vector.ts'
import {
  type Document,
  featuresOf,
  type LengthUnit,
  lookUp,
  ownerOf,
  withoutRows,
  withRows,
} from '../../model/document.ts'
import { checkSyntax, isName, namesIn } from '../../model/expression.ts'
import { assign, type Quantity, readParameter } from '../../model/formulas.ts'
import { Refusal } from '../../model/refusal.ts'
import type { Command } from './command.ts'

export type Quantities = Readonly<Record<string, Quantity>>

/** Sets a primitive's sizes, another feature's values, a sketch's dimensions, or a constraint's `value`. */
export const setValues =
  (owner: string, quantities: Quantities): Command =>
  ({ document }) => ({ document: assign(document, owner, quantities), summary: `Changed ${owner}` })

/** `shift` moves the primitive's origin, in its own coordinates, while everything else stays where it is. */
export const resizeByFace =
  (id: string, sizes: Quantities, shift: Vec3): Command =>
  ({ document }) => ({ document: withOriginShifted(assign(document, id, sizes), id, shift), summary: `Resized ${id}` })

function withOriginShifted(document: Document, feature: string, shift: Vec3): Document {
  const part = ownerOf(document, feature)
  const history = featuresOf(document, part)
  // Sketches and holes are measured from the part's origin, and would move with it.
  if (!shift.some(Boolean) || history.some((later) => 'built' in later)) return document
  const motion = translation(shift)
  const users = [...document.features.values()].flatMap((user) =>
    user.type === 'boolean' && user.tool === part.id ? { ...user, pose: compose(user.pose, motion) } : [],
  )
  const own = history.flatMap((later) =>
    later.type === 'boolean' ? { ...later, pose: compose(invert(motion), later.pose) } : [],
  )
  const instances = [...document.instances.values()]
    .filter((instance) => instance.part === part.id)
    .map((instance) => ({ ...instance, pose: compose(instance.pose, motion) }))
  return withRows(document, { features: [...users, ...own], instances })
}

export const setParameter =
  (name: string, quantity: Quantity): Command =>
  ({ document }) => {
    if (!isName(name))
      throw new Refusal(`"${name}" cannot name a parameter. Use letters, digits and _, and not the name of a unit.`)
    const expression = String(quantity).trim()
    // Text that cannot be read is refused now. A cycle or a missing name is marked, since a later edit may mend it.
    checkSyntax(expression)
    const next = withRows(document, { parameters: [{ id: name, expression }] })
    const { fault } = readParameter(next, name)
    return { document: next, summary: `Set ${name} to ${expression}`, warnings: fault ? [fault] : [] }
  }

export const deleteParameter =
  (name: string): Command =>
  ({ document }) => {
    lookUp(document.parameters, name, 'parameter')
    const user = [...document.parameters.values(), ...document.formulas.values()].find(
      ({ id, expression }) => id !== name && namesIn(expression).includes(name),
    )
    if (user) throw new Refusal(`"${name}" is used by ${user.id}. Change that first.`)
    return { document: withoutRows(document, 'parameters', [name]), summary: `Deleted ${name}` }
  }

export const setUnit =
  (unit: LengthUnit): Command =>
  ({ document }) => ({
    document: { ...document, unit },
    summary: `Showing lengths in ${unit === 'in' ? 'inches' : 'millimetres'}`,
  })
