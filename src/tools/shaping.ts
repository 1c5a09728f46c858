import { addFeature, editFeature } from '../commands/features.ts'
import { changeBy, gather } from '../features/gather.ts'
import type { Asker, Given } from '../features/input.ts'
import type { FeatureType } from '../features/table.ts'
import type { Studio } from '../studio/studio.ts'
import { StudioAsker } from './asker.ts'

/** Asks for a feature's picks, adds it, and opens its values. */
export async function shape(studio: Studio, type: FeatureType, preset: object = {}): Promise<void> {
  studio.dismiss()
  studio.selection.close('sketch')
  const asker = new StudioAsker(studio)
  const { setup, values } = await gather(type, (input) =>
    'ask' in input ? input.ask(asker) : { field: input.initial },
  )
  studio.selection.close('sketch')
  await studio.run(addFeature(asker.instance, { ...setup, ...preset }, values))
  studio.turnTo('part')
}

/** Changes one field of an instance's feature, asking for whatever that takes. */
export async function changeOption(
  studio: Studio,
  { instance, feature, field }: { instance: string; feature: string; field: string },
  give: (asker: Asker) => Given<unknown> | Promise<Given<unknown>>,
): Promise<void> {
  const given = await give(new StudioAsker(studio, instance))
  await studio.run(editFeature(feature, changeBy(field, given), given.values))
}
