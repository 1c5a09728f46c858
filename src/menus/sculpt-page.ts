import { commitSculpt, resculpt, restoreSculpt } from '../commands/sculpts.ts'
import { valuesInUse } from '../features/table.ts'
import { scale } from '../geometry/vector.ts'
import type { IconName } from '../icons/icons.ts'
import { activeFeatures, partOf } from '../model/document.ts'
import type { Quantity } from '../model/formulas.ts'
import { numberOf } from '../model/formulas.ts'
import type { Icon, Sculpting } from '../model/sculpt.ts'
import { HELD_QUANTITIES } from '../model/sculpt.ts'
import { sentenceCase } from '../model/wording.ts'
import type { IconSetup } from '../sculpt/icons.ts'
import type { Sculpture } from '../sculpt/sculpture.ts'
import type { Studio } from '../studio/studio.ts'
import { closeSculpt, openSculpt, placeIcon, startSculpt } from '../tools/sculpting.ts'
import type { Entry, Page, Row } from './menu.ts'
import { buttons, heading } from './menu.ts'
import { fieldRow, valueRow } from './value-row.ts'

const NEW_ICONS: readonly (readonly [label: string, IconName, Icon['form'], IconSetup, hint: string])[] = [
  ['Pin', 'Pin', 'point', {}, 'Hold a point where it is, or drag it to exactly where it should be.'],
  ['Load', 'Diamond', 'point', { role: 'load' }, 'Pull or twist a point, as on a spring.'],
  ['Curve', 'Spline', 'curve', {}, 'Draw a line on the surface, to hold or to pull.'],
  ['Region', 'SquareDashed', 'region', {}, 'Hold or push a patch, or confine the sculpting to it.'],
]

const HOLDS: Record<Icon['holds'], readonly [label: string, IconName]> = {
  position: ['Position', 'Pin'],
  normal: ['Normal', 'ArrowUpFromLine'],
  u: ['Slope R', 'Tangent'],
  v: ['Slope V', 'Tangent'],
  uu: ['Bend R2', 'Arc'],
  vv: ['Bend V2', 'Arc'],
  uv: ['Twist RV', 'Rotate3d'],
}

const describe = ({ form, role, holds, asleep }: Icon) =>
  `${sentenceCase(form)} ${role}${role === 'constraint' && form === 'point' ? `: ${HOLDS[holds][0].toLowerCase()}` : ''}${asleep ? ', asleep' : ''}`

function iconRows(studio: Studio, { feature }: Sculpture, icon: Icon): Row[] {
  const { id, form, role, holds, side, asleep } = icon
  const change = (setup: IconSetup) => () =>
    studio.run(resculpt(feature.id, `Changed ${id}`, (sculpture) => sculpture.withSetup(id, setup)))
  const quantities =
    form === 'point' && role === 'constraint'
      ? HELD_QUANTITIES.filter((name) => feature.target !== 'curve' || !/v|normal/.test(name))
      : []
  const moved = (amount: Quantity) =>
    studio.run(
      resculpt(feature.id, `Moved ${id}`, (sculpture) =>
        sculpture.pulled([
          {
            icon: id,
            by: scale(
              sculpture.deformation.normalAt(icon.at[0]!),
              numberOf(studio.editor.state.model.document, amount),
            ),
          },
        ]),
      ),
    )
  return [
    {
      type: 'item',
      label: id,
      icon: 'Pin',
      detail: describe(icon),
      active: true,
      actions: [{ label: 'Close', icon: 'Check', run: () => studio.selection.selectIcon(undefined) }],
    },
    buttons(
      {
        label: 'As load',
        icon: 'Diamond',
        active: role === 'load',
        hint: 'A load gives way to other icons; a constraint does not.',
        run: change({ role: role === 'load' ? 'constraint' : 'load' }),
      },
      {
        label: 'Sleep',
        icon: 'Moon',
        active: asleep,
        hint: 'A sleeping icon does nothing, and rides on the surface.',
        run: change({ asleep: !asleep }),
      },
      ...(form === 'region'
        ? [
            {
              label: 'Inside',
              icon: 'Focus' as const,
              active: side === 'inside',
              hint: 'Deform the inside of the region, and not the outside.',
              run: change({ side: side === 'inside' ? 'outside' : 'inside' }),
            },
          ]
        : []),
      {
        label: 'Delete',
        icon: 'Trash2',
        run: () => studio.run(resculpt(feature.id, `Deleted ${id}`, (sculpture) => sculpture.without(id))),
      },
    ),
    valueRow(studio, { label: 'Move out by', value: 0, measure: 'length' }, moved),
    ...(quantities.length > 0
      ? [
          heading('It holds'),
          buttons(
            ...quantities.map((name) => ({
              label: HOLDS[name][0],
              icon: HOLDS[name][1],
              active: name === holds,
              run: change({ holds: name }),
            })),
          ),
        ]
      : []),
  ]
}

function surfaceRows(studio: Studio, { feature, sculpting, mirrors }: Sculpture): Row[] {
  const { document } = studio.editor.state.model
  const set = (change: Partial<Sculpting>) =>
    studio.run(resculpt(feature.id, `Changed ${feature.id}`, (sculpture) => sculpture.with(change)))
  const edges = (label: string, icon: IconName, to: Sculpting['edges'], hint: string): Entry => ({
    label,
    icon,
    hint,
    active: sculpting.edges === to,
    run: () => set({ edges: sculpting.edges === to ? 'held' : to }),
  })
  const number = (
    label: string,
    field: 'stretch' | 'bend' | 'detail',
    step: (value: number, steps: number) => number,
  ): Row => ({
    ...valueRow(studio, { label, value: sculpting[field], measure: 'count' }, (value) =>
      set({ [field]: numberOf(document, value) }),
    ),
    step: (steps) => set({ [field]: step(sculpting[field], steps) }),
  })
  const doubling = (value: number, steps: number) => (value || 0.5) * 2 ** steps
  return [
    buttons(
      edges('Tangent', 'Tangent', 'tangent', 'Keep the slope at the edges, as well as their place.'),
      ...(feature.target === 'face'
        ? []
        : [edges('Free', 'Unlink', 'free', 'Let the edges go. Pins then have to hold it.')]),
      ...mirrors.map(
        (axis): Entry => ({
          label: `Mirror ${axis}`,
          icon: 'FlipHorizontal2',
          active: sculpting.mirror === axis,
          hint: 'Give every icon a twin.',
          run: () => set({ mirror: sculpting.mirror === axis ? 'none' : axis }),
        }),
      ),
      zebraEntry(studio),
    ),
    number('Resist stretching', 'stretch', doubling),
    number('Resist bending', 'bend', doubling),
    number('Detail', 'detail', (value, steps) => value + 4 * steps),
    ...valuesInUse(feature).map((field) => fieldRow(studio, feature.id, field)),
    ...(sculpting.icons.length > 0 ? [heading('Icons')] : []),
    ...sculpting.icons.map(
      (icon): Row => ({
        type: 'item',
        label: icon.id,
        icon: icon.asleep ? 'Moon' : icon.role === 'load' ? 'Diamond' : 'Pin',
        detail: describe(icon),
        select: () => studio.selection.selectIcon(icon.id),
        actions: [],
      }),
    ),
  ]
}

const zebraEntry = (studio: Studio): Entry => ({
  label: 'Zebra',
  icon: 'Zebra',
  active: studio.state.view.zebra,
  hint: 'Stripes flow smoothly over a fair surface, and kink at a crease.',
  run: () => studio.view.set({ zebra: !studio.state.view.zebra }),
})

export const sculptPage: Page = {
  id: 'sculpt',
  title: 'Sculpt',
  icon: 'Waves',
  rows(studio) {
    const { sculpture, icon: chosen } = studio.selection.sculpt ?? {}
    const { document } = studio.editor.state.model
    if (sculpture) {
      const icon = sculpture.sculpting.icons.find(({ id }) => id === chosen)
      const forms = NEW_ICONS.filter(([, , form]) => form === 'point' || sculpture.feature.target !== 'curve')
      return [
        buttons(
          ...forms.map(([label, glyph, form, setup, hint]) => ({
            label,
            icon: glyph,
            hint,
            run: () => placeIcon(studio, form, setup),
          })),
          {
            label: 'Commit',
            icon: 'Check',
            hint: 'Build this shape into the solid.',
            run: () => closeSculpt(studio, commitSculpt),
          },
          {
            label: 'Restore',
            icon: 'History',
            hint: 'Give up all changes since the last commit.',
            run: () => closeSculpt(studio, restoreSculpt),
          },
        ),
        ...(icon ? iconRows(studio, sculpture, icon) : surfaceRows(studio, sculpture)),
      ]
    }
    const sculpts =
      studio.state.selection.instance === undefined
        ? []
        : activeFeatures(document, partOf(document, studio.state.selection.instance)).flatMap((feature) =>
            feature.type === 'sculpt' ? feature : [],
          )
    return [
      buttons(
        {
          label: 'Face',
          icon: 'Waves',
          disabled: document.instances.size === 0,
          hint: 'Sculpt any face of a part.',
          run: () => startSculpt(studio, 'face'),
        },
        {
          label: 'Sheet',
          icon: 'Layers',
          hint: 'Start from a flat sheet, which can have a thickness.',
          run: () => startSculpt(studio, 'sheet'),
        },
        {
          label: 'Wire',
          icon: 'Spline',
          hint: 'Bend a straight curve, which becomes a round wire.',
          run: () => startSculpt(studio, 'curve'),
        },
        zebraEntry(studio),
      ),
      ...(sculpts.length > 0 ? [heading('Reopen')] : []),
      ...sculpts.map(
        ({ id, draft }): Row => ({
          type: 'item',
          label: id,
          icon: 'Waves',
          detail: draft ? 'Not committed' : 'Committed',
          select: () => openSculpt(studio, id),
          actions: [],
        }),
      ),
    ]
  },
}
