import { showAll } from '../commands/appearance.ts'
import type { IconName } from '../icons/icons.ts'
import type { Studio } from '../studio/studio.ts'
import { VIEWS } from '../studio/views.ts'
import { describeMeasurement, holdSection, measure } from '../tools/inspecting.ts'
import { faceDxfEntry, sectionDxfEntry } from './flat-entries.ts'
import type { Entry } from './menu.ts'
import { buttons, heading, note, type Page } from './menu.ts'

const VIEW_ICONS: Record<keyof typeof VIEWS, IconName> = {
  Front: 'Square',
  Back: 'SquareDashed',
  Left: 'PanelLeft',
  Right: 'PanelRight',
  Top: 'PanelTop',
  Bottom: 'PanelBottom',
  Isometric: 'Box',
}

const viewEntries = (studio: Studio): Entry[] => [
  ...Object.entries(VIEWS).map(([label, from], index) => ({
    label,
    icon: VIEW_ICONS[label as keyof typeof VIEWS],
    hint: `Key ${index + 1}`,
    run: () => studio.frameModel({ from }),
  })),
  {
    label: 'Orthographic',
    icon: 'Axis3d',
    hint: 'Without perspective. Key O',
    active: studio.state.preferences.orthographic,
    disabled: studio.state.view.stereo !== 'off',
    run: () => studio.preferences.set({ orthographic: !studio.state.preferences.orthographic }),
  },
]

export const trueSizeEntry = (studio: Studio): Entry => ({
  label: 'True size',
  icon: { path: 'M3 8l3-2v12M12 10v.01M12 15v.01M17 8l3-2v12' },
  hint: 'Show the model as large as it really is.',
  run: () => studio.frameModel({ trueSize: true }),
})

export const viewPage: Page = {
  id: 'view',
  title: 'View',
  icon: 'Eye',
  rows(studio) {
    const { section, measurement } = studio.state.view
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
          run: () => (section ? studio.view.set({ section: undefined, measurement: undefined }) : holdSection(studio)),
        },
        {
          label: 'Show all',
          icon: 'Eye',
          disabled: ![...instances.values()].some(({ hidden }) => hidden),
          run: () => studio.run(showAll),
        },
        { label: 'Fit', icon: 'Maximize', hint: 'Bring the whole model into view.', run: () => studio.frameModel() },
        ...(studio.state.device.immersion ? [trueSizeEntry(studio)] : []),
      ),
      ...(measurement ? [note(describeMeasurement(measurement, unit).join(' · '))] : []),
      heading('For a cutter'),
      buttons(faceDxfEntry(studio), sectionDxfEntry(studio)),
      ...(studio.state.device.immersion ? [] : [heading('Look from'), buttons(...viewEntries(studio))]),
    ]
  },
}
