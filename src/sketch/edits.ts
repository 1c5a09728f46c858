import { distinct } from '../geometry/collections.ts'
import type { Vec2 } from '../geometry/planar.ts'
import type { Quantity } from '../model/formulas.ts'
import { Refusal } from '../model/refusal.ts'
import { type Drawing, isAxis } from '../model/sketch.ts'
import { chamfer, fillet } from './corner.ts'
import { typeOf } from './drawing.ts'
import { drawOffset, runOf } from './offset.ts'
import { repeat } from './pattern.ts'
import { Pencil } from './pencil.ts'
import type { Relating } from './relations.ts'
import { mirror } from './symmetry.ts'
import { extend, trim } from './trim.ts'

/** A change to what is drawn already. Its `size` becomes a dimension. */
export type Edit = { readonly of: readonly string[] } & (
  | { readonly type: 'fillet' | 'chamfer'; readonly size: Quantity }
  | { readonly type: 'trim' | 'extend'; readonly at: Vec2 }
  | { readonly type: 'mirror'; readonly about: string }
  | { readonly type: 'offset'; readonly size: Quantity; readonly chain: boolean; readonly towards?: Vec2 }
  | {
      readonly type: 'linear-pattern' | 'circular-pattern'
      readonly about: string
      readonly size: Quantity
      readonly count: Quantity
    }
)

/** The drawing after an edit, and the dimension that is yet to be added to drive it. It is quick enough to preview. */
export function edited(
  drawing: Drawing,
  edit: Edit,
  numberOf: (quantity: Quantity) => number,
): { drawing: Drawing; dimension?: Relating } {
  const [pencil, items] = [new Pencil(drawing), distinct(edit.of)]
  for (const item of items)
    if (typeOf(drawing, item) === 'line' && isAxis(item))
      throw new Refusal("A sketch's axes cannot be changed or copied.")
  const positive = (size: Quantity) => {
    if (numberOf(size) > 0) return numberOf(size)
    throw new Refusal(`The size of the ${edit.type} must be greater than zero, not ${numberOf(size)}.`)
  }
  let dimension: Relating | undefined
  switch (edit.type) {
    case 'fillet':
    case 'chamfer':
      dimension = { fillet, chamfer }[edit.type](pencil, items, positive(edit.size))
      break
    case 'trim':
    case 'extend':
      ;(edit.type === 'trim' ? trim : extend)(pencil, items[0]!, edit.at)
      break
    case 'mirror':
      mirror(pencil, items, edit.about)
      break
    case 'offset':
      dimension = drawOffset(pencil, runOf(drawing, items, edit.chain), positive(edit.size), edit.towards)
      break
    default:
      dimension = repeat(pencil, edit.type, items, edit.about, numberOf(edit.count), numberOf(edit.size))
  }
  return { drawing: pencil.drawing, dimension }
}
