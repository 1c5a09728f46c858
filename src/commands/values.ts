import { type LengthUnit, lookUp, withoutRows, withRows } from '../model/document.ts'
import { checkSyntax, isName, namesIn } from '../model/expression.ts'
import { assign, type Quantity, readParameter } from '../model/formulas.ts'
import { Refusal } from '../model/refusal.ts'
import type { Command } from './command.ts'

export type Quantities = Readonly<Record<string, Quantity>>

/** Sets a primitive's sizes, another feature's values, a sketch's dimensions, or a constraint's `value`. */
export const setValues =
  (owner: string, quantities: Quantities): Command =>
  ({ document }) => ({ document: assign(document, owner, quantities), summary: `Changed ${owner}` })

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
