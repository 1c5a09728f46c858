import type { PartElement } from '../../constraints/relate.ts'
import type { Element } from '../../geometry/element.ts'
import { Refusal } from '../../model/refusal.ts'
import type { Aim } from '../aim.ts'
import type { Studio } from '../studio.ts'

type Accepts = (element: Element) => boolean

export const DONE = 'Done'

export const pickedBy = ({ part, element }: Aim): PartElement => ({ instance: part!, element: element! })

export const askElement = async (
  studio: Studio,
  message: string,
  accepts: Accepts,
  picked?: readonly PartElement[],
): Promise<PartElement> => pickedBy(await studio.ask({ on: 'element', message, accepts, picked }))

/** An element of one instance by its id, or one of the `datums`. */
export async function askReference(
  studio: Studio,
  instance: string,
  message: string,
  accepts: Accepts,
  datums: readonly string[] = [],
): Promise<string> {
  const reply = await studio.ask({ on: 'element', message, accepts, choices: datums })
  if (typeof reply === 'string') return reply
  if (reply.part !== instance) throw new Refusal(`That is on another part. Pick on "${instance}".`)
  return reply.element!.id
}

/** One or more elements of one part. Picking one again takes it back. */
export async function askElements(
  studio: Studio,
  noun: string,
  accepts: Accepts,
): Promise<{ instance: string; ids: string[] }> {
  let picked: PartElement[] = []
  for (;;) {
    const message = picked.length > 0 ? `${picked.length} picked. Pick more, or Done` : `Pick ${noun}`
    const reply = await studio.ask({
      on: 'element',
      message,
      accepts,
      picked,
      choices: picked.length > 0 ? [DONE] : [],
    })
    if (typeof reply === 'string')
      return { instance: picked[0]!.instance, ids: picked.map(({ element }) => element.id) }
    const pick = pickedBy(reply)
    const others = picked.filter(({ instance, element }) => instance === pick.instance && element !== pick.element)
    picked = picked.some(({ instance, element }) => instance === pick.instance && element === pick.element)
      ? others
      : [...others, pick]
  }
}
