import type { DATUM_PLANES } from '../features/context.ts'
import { boxAround } from '../geometry/box.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { lookUp, partOf, rollBackMark, withRows } from '../model/document.ts'
import { idsFor } from '../model/ids.ts'
import { Refusal } from '../model/refusal.ts'
import type { Command } from './command.ts'
import { withOwnCopy } from './copies.ts'
import { freeSpot } from './free-spot.ts'
import { checkUnused } from './parts.ts'

/** A copy of a part as it now stands, on a free spot. Its history is its own, and ends in a reflection. */
export const mirroredCopy =
  (instance: string, plane: (typeof DATUM_PLANES)[number] = 'YZ', wanted?: string): Command =>
  ({ document, system, idSource, newId }) => {
    const { body, pose } = lookUp(system.instances, instance, 'part')
    if (body.faces === 0) throw new Refusal(`"${instance}" has no shape to mirror yet.`)
    const id = wanted ?? newId(`${instance.replace(/-\d+$/, '')}-mirrored`)
    checkUnused(document, id)
    const imageOf = ([x, y, z]: Vec3): Vec3 => [
      plane === 'YZ' ? -x : x,
      plane === 'XZ' ? -y : y,
      plane === 'XY' ? -z : z,
    ]
    const bounds = boxAround([body.bounds.min, body.bounds.max].map(imageOf))
    const original = partOf(document, instance)
    const { colour } = document.instances.get(instance)!
    const copy = {
      id,
      part: original.id,
      ...(colour && { colour }),
      fixed: false,
      pose: freeSpot(system, { ...body, bounds }, pose.rotation),
    }
    const copied = withOwnCopy(document, instance, copy, idSource)
    const part = partOf(copied, id)
    const reflection = idsFor(copied, idSource)('reflect')
    return {
      document: withRows(copied, {
        features: [{ id: reflection, type: 'reflect', plane, values: {}, built: [] }],
        parts: [
          {
            ...part,
            name: original.name === instance ? id : `${original.name.slice(0, 190)} mirrored`,
            features: [...part.features.slice(0, rollBackMark(part)), reflection],
            rolledBack: undefined,
          },
        ],
      }),
      summary: `Made a mirrored copy of ${instance}`,
      select: id,
    }
  }
