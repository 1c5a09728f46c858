import { showAll } from '../commands/appearance.ts'
import { setUnit } from '../commands/values.ts'
import { describeMeasurement, holdSection, measure } from '../tools/inspecting.ts'
import { buttons, heading, note, type Page } from './menu.ts'

export const viewPage: Page = {
  id: 'view',
  title: 'View',
  icon: 'Eye',
  rows(studio) {
    const { mainHand, section, measurement } = studio.state
    const { unit, instances } = studio.editor.state.model.document
    const disabled = instances.size === 0
    return [
      heading('Inspect'),
      buttons(
        {
          label: 'Measure',
          icon: 'Ruler',
          disabled,
          hint: 'Distances, angles, radii and areas.',
          run: () => measure(studio),
        },
        {
          label: 'Section',
          icon: 'Slice',
          disabled,
          active: section !== undefined,
          hint: 'Hold a plane that cuts the view open.',
          run: () => (section ? studio.set({ section: undefined, measurement: undefined }) : holdSection(studio)),
        },
        {
          label: 'Show all',
          icon: 'Eye',
          disabled: ![...instances.values()].some(({ hidden }) => hidden),
          run: () => studio.run(showAll),
        },
        { label: 'Fit', icon: 'Maximize', hint: 'Bring the whole model into view.', run: () => studio.frameModel() },
      ),
      ...(measurement ? [note(describeMeasurement(measurement, unit).join(' · '))] : []),
      heading('Settings'),
      buttons(
        {
          label: 'Inches',
          icon: 'Ruler',
          active: unit === 'in',
          hint: 'Show, type and export lengths in inches.',
          run: () => studio.run(setUnit(unit === 'in' ? 'mm' : 'in')),
        },
        {
          label: 'Left hand',
          icon: 'Hand',
          active: mainHand === 'left',
          hint: 'In the headset, point with the left hand and wear the menu on the right.',
          run: () => studio.set({ mainHand: mainHand === 'left' ? 'right' : 'left' }),
        },
      ),
    ]
  },
}
