import type { PartElement } from '../constraints/relate.ts'
import { referenceTo } from '../evaluation/references.ts'
import type { Pickable } from '../features/input.ts'
import type { Element } from '../geometry/element.ts'
import { Refusal } from '../model/refusal.ts'
import type { Aim } from '../studio/aiming/aim.ts'
import type { Studio } from '../studio/studio.ts'

type Accepts = (element: Element) => boolean

export const DONE = 'Done'

export const pickedBy = ({ part, element, at }: Aim): PartElement => ({ instance: part!, element: element!, at })

/** The reference to what was picked, for a feature to store. */
export const referenceOf = ({ editor }: Studio, pick: PartElement): Promise<string> =>
  editor.consult((context) => referenceTo(context, pick))

export const askElement = async (
  studio: Studio,
  message: string,
  accepts: Accepts,
  picked?: readonly PartElement[],
): Promise<PartElement> => pickedBy(await studio.ask({ on: 'element', message, accepts, picked }))

/** The same, where a datum will do as well. */
export const askElementOrDatum: typeof askElement = async (studio, message, accepts, picked) =>
  pickedBy(await studio.ask({ on: 'element', message, accepts, picked, inDatums: true }))

export function checkOn(instance: string | undefined, picked: string): void {
  if (instance !== undefined && picked !== instance)
    throw new Refusal(`That is on another part. Pick on "${instance}".`)
}

/** A reference, which has to be on the `instance` if there is one, with its pick unless it is one of the `datums`. */
export async function askPick(
  studio: Studio,
  instance: string | undefined,
  message: string,
  { datums, ...wanted }: Pickable,
  picked?: readonly PartElement[],
): Promise<{ reference: string; pick?: PartElement }> {
  const reply = await studio.ask({
    on: 'element',
    message,
    ...wanted,
    picked,
    inDatums: Boolean(datums),
    choices: datums,
  })
  if (typeof reply === 'string') return { reference: reply }
  checkOn(instance, reply.part!)
  return { reference: await referenceOf(studio, pickedBy(reply)), pick: pickedBy(reply) }
}

/** A reference to an element of one instance, or one of the `datums`. */
export const askReference = async (
  studio: Studio,
  instance: string,
  message: string,
  accepts: Accepts,
  datums?: readonly string[],
): Promise<string> => (await askPick(studio, instance, message, { accepts, datums })).reference

/** References to one or more elements of one part, or to pieces of them. Picking one again takes it back. */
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
      inPieces: true,
      picked,
      choices: picked.length > 0 ? [DONE] : [],
    })
    if (typeof reply === 'string')
      return { instance: picked[0]!.instance, ids: await Promise.all(picked.map((pick) => referenceOf(studio, pick))) }
    const pick = pickedBy(reply)
    const others = picked.filter(({ instance, element }) => instance === pick.instance && element !== pick.element)
    picked = picked.some(({ instance, element }) => instance === pick.instance && element === pick.element)
      ? others
      : [...others, pick]
  }
}
