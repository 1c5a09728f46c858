import { z } from 'zod'
import { BOOLEAN_OPERATIONS, type BooleanOperation } from '../model/operations/combine.ts'
import type { Tile } from './definition.ts'
import { fieldIn, named, option } from './input.ts'

const flag = z.boolean().optional()

/** A switch. Its field stays unset until it is first changed, and is then taken to be `usually`. */
export const aSwitch = <Name extends string>(name: Name, tile: Tile, usually = false) =>
  option<boolean | undefined>()({
    initial: undefined,
    script: named(name, flag),
    read: (fields) => ({ field: fieldIn(fields, name, flag) }),
    buttons: (on = usually) => [{ ...tile, active: on, press: () => ({ field: !on }) }],
  })

/** Whether a feature's own solid is added to the part or cut from it. Only a script can ask for their intersection. */
export const addOrCut = option<BooleanOperation>()({
  initial: 'union',
  script: { mode: z.enum(BOOLEAN_OPERATIONS).default('union') },
  read: ({ mode }) => ({ field: mode }),
  buttons: (mode) => [
    {
      label: 'Cut',
      icon: 'SquaresSubtract',
      active: mode === 'subtract',
      press: () => ({ field: mode === 'subtract' ? 'union' : 'subtract' }),
    },
  ],
})
