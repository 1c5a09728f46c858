import type { Command } from '../commands/command.ts'
import { addFeature } from '../commands/features.ts'
import { relateItems, sketchNamed } from '../commands/sketches.ts'
import { isPlane } from '../constraints/kinds/kind.ts'
import type { Target } from '../editor/active-grasp.ts'
import { type Pull, pullOf, sizesBeside } from '../editor/value-grasps.ts'
import { instanceWith } from '../evaluation/feature-path.ts'
import { gather } from '../features/gather.ts'
import { regionsFor } from '../features/sweeps/profile.ts'
import type { FeatureType } from '../features/table.ts'
import { pointIn } from '../geometry/arrangement.ts'
import { isEdge } from '../geometry/element.ts'
import { lift, normalOf } from '../geometry/planar.ts'
import { rotate } from '../geometry/rotation.ts'
import { across, subtract, unit, type Vec3 } from '../geometry/vector.ts'
import { solidMeshOf } from '../kernel/checks/solid-mesh.ts'
import { partOf } from '../model/document.ts'
import { type FeatureSetup, tagOf } from '../model/feature.ts'
import { labelOf } from '../model/sketch.ts'
import { measureIn } from '../sketch/relations.ts'
import { type Aim, type AimedRegion, worldFrameOf } from '../studio/aiming/aim.ts'
import type { Studio } from '../studio/studio.ts'
import { pickedBy, referenceOf } from './picking.ts'

/** A kind of feature with its first options, and with its picks given. */
async function setupOf(type: FeatureType, picks: object): Promise<FeatureSetup> {
  const { setup } = await gather(type, (input) => ({ field: 'ask' in input ? undefined : input.initial }))
  return { ...setup, ...picks }
}

function fromNothing(
  { editor }: Studio,
  instance: string,
  shown: Pick<Pull, 'label' | 'isUnsigned'>,
  direction: Vec3,
  command: (value: number) => Command,
): Target {
  const { document } = editor.state.model
  const detents = sizesBeside(document, partOf(document, instance).features.at(-1)!)
  const pull: Pull = {
    ...shown,
    measure: 'length',
    track: { value: 0, direction, rate: 1, detents: detents.flatMap((size) => [size, -size]) },
    command,
  }
  return { type: 'pull', instance, pull }
}

/** How far off a sketch material is looked for, in millimetres. */
const PROBE = 0.05

/** Into material it cuts, and else it is raised. */
async function extrusionOf(studio: Studio, { sketch: id, cell }: AimedRegion): Promise<Target> {
  const { document, system } = studio.editor.state.model
  const [sketch, instance] = [sketchNamed(document, id), instanceWith(document, id)]
  const raised = await setupOf('extrude', { sketch: tagOf(sketch), regions: regionsFor(sketch, cell) })
  const { body } = system.instances.get(instance)!
  const [isAhead, isBehind] = [PROBE, -PROBE].map(
    (height) => body.solids > 0 && solidMeshOf(body.mesh).windingAt(lift(sketch.frame, pointIn(cell), height)) !== 0,
  )
  const cut = (depth: number) => ({ ...raised, mode: 'subtract', reverse: depth > 0 || undefined }) as FeatureSetup
  return fromNothing(studio, instance, { label: 'Depth' }, normalOf(worldFrameOf(document, sketch)), (depth) =>
    (depth > 0 ? isAhead : isBehind)
      ? addFeature(instance, cut(depth), { depth: Math.abs(depth) })
      : addFeature(instance, raised, { depth }),
  )
}

/** An edge is rounded, whichever way it is pulled, and a flat face is moved. */
async function editOf(studio: Studio, aim: Aim): Promise<Target | undefined> {
  const pick = pickedBy(aim)
  const { instance, element } = pick
  if (!isEdge(element) && !isPlane(element)) return undefined
  const { pose, body } = studio.editor.state.model.system.instances.get(instance)!
  const direction = rotate(
    pose.rotation,
    isPlane(aim.face!) ? aim.face!.direction : unit(subtract(aim.at!, body.centroid)),
  )
  const reference = await referenceOf(studio, pick)
  if (isEdge(element)) {
    const setup = await setupOf('fillet', { edges: [reference] })
    // A cursor can move only across the view.
    const way = aim.pointer.tip ? direction : unit(across(direction, aim.pointer.ray.direction), direction)
    return fromNothing(studio, instance, { label: 'Radius', isUnsigned: true }, way, (by) =>
      addFeature(instance, setup, { radius: Math.abs(by) }),
    )
  }
  const setup = await setupOf('move-face', { face: reference })
  return fromNothing(studio, instance, { label: 'Move face' }, direction, (distance) =>
    addFeature(instance, setup, { distance }),
  )
}

/** A dimension of the open sketch, or a size that becomes one. */
function dimensionOf({ editor, selection }: Studio, { handle, relating }: Aim): Target {
  const { document } = editor.state.model
  const { id, drawing } = selection.sketch!
  const pull: Pull = relating
    ? {
        label: labelOf(relating.kind),
        measure: 'length',
        track: { ...handle!, value: measureIn(drawing, relating)!, detents: sizesBeside(document, id) },
        command: (value) => relateItems(id, relating, value),
      }
    : pullOf(document, handle!)
  return { type: 'pull', instance: instanceWith(document, id), pull }
}

/** What a hand pulls, if it closes on a dimension, on a region, or on the face or the edge that has been picked. */
export function pullAt(studio: Studio, aim: Aim): Target | Promise<Target | undefined> | undefined {
  const { picked } = studio.state.dialogue
  if (aim.handle) return studio.selection.sketch && dimensionOf(studio, aim)
  if (aim.region) return extrusionOf(studio, aim.region)
  const isPicked = aim.element && aim.element === picked?.element && aim.part === picked.part
  return isPicked && studio.state.modes.grasps === 'part' ? editOf(studio, aim) : undefined
}
