import type { commitSculpt } from '../commands/sculpts.ts'
import { addSheet, resculpt, sculptFace, sculptNamed } from '../commands/sculpts.ts'
import { isFace } from '../geometry/element.ts'
import type { Vec2 } from '../geometry/planar.ts'
import { apart } from '../geometry/planar.ts'
import { toLocal } from '../geometry/pose.ts'
import type { Sculpt } from '../model/feature.ts'
import type { Icon } from '../model/sculpt.ts'
import type { IconSetup } from '../sculpt/icons.ts'
import type { Studio } from '../studio/studio.ts'
import { pickedBy } from './picking.ts'

/** A stroke takes the pointer's place this often while it is drawn. */
const STROKE_MS = 30

export function openSculpt(studio: Studio, sculpt: string): void {
  studio.selection.openSculpt(sculpt)
  studio.turnTo('sculpt')
}

export async function startSculpt(studio: Studio, target: Sculpt['target']): Promise<void> {
  const onFace = async () => {
    const aim = await studio.ask({ on: 'element', message: 'Pick the face to sculpt', accepts: isFace, inPieces: true })
    return sculptFace(
      pickedBy(aim),
      toLocal(studio.editor.state.model.system.instances.get(aim.part!)!.pose, aim.point),
    )
  }
  openSculpt(studio, (await studio.run(target === 'face' ? await onFace() : addSheet(target))).feature!)
  studio.say('Grasp the surface anywhere and pull. Pin what should stay.')
}

export async function closeSculpt(studio: Studio, how: typeof commitSculpt): Promise<void> {
  await studio.run(how(studio.selection.sculpt!.id))
  studio.selection.close('sculpt')
}

export async function placeIcon(studio: Studio, form: Icon['form'], setup: IconSetup): Promise<void> {
  const ask = async (message: string, stroke?: readonly Vec2[]) =>
    (await studio.ask({ on: 'surface', message, trace: stroke && { form, stroke } })).spot!
  const places = [
    await ask(
      {
        point: 'Point at the surface',
        curve: 'Point at where the curve starts',
        region: 'Point at a corner of the region',
      }[form],
    ),
  ]
  if (form === 'region') places.push(await ask('Point at the opposite corner', places))
  if (form === 'curve') {
    const timer = setInterval(
      () => studio.aim?.spot && apart(studio.aim.spot, places.at(-1)!) > 0.01 && places.push(studio.aim.spot),
      STROKE_MS,
    )
    const end = await ask('Draw along the surface, and click to end', places).finally(() => clearInterval(timer))
    places.push(end)
  }
  await studio.run(
    resculpt(studio.selection.sculpt!.id, `Added a ${form} ${setup.role ?? 'constraint'}`, (sculpture) =>
      sculpture.withIcon(form, places, setup),
    ),
  )
  studio.selection.selectIcon(
    sculptNamed(studio.editor.state.model.document, studio.selection.sculpt!.id).draft?.icons.at(-1)?.id,
  )
}
