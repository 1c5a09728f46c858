import type { PartElement } from '../constraints/relate.ts'
import { place } from '../geometry/element.ts'
import { frameOn } from '../geometry/planar.ts'
import { lookUp, withRows } from '../model/document.ts'
import type { Command } from './command.ts'
import { addFeature, sketchOn } from './features.ts'

/** Starts a new part with a sketch that lies on a plane of another, which is left as it is. */
export const sketchBeside =
  ({ instance, element }: PartElement): Command =>
  async (context) => {
    const { origin, direction } = place(element, lookUp(context.system.instances, instance, 'part').pose)
    const outcome = await addFeature(undefined, sketchOn('XY'))(context)
    const started = { ...outcome.document.instances.get(outcome.select!)!, pose: frameOn(origin, direction) }
    return {
      ...outcome,
      document: withRows(outcome.document, { instances: [started] }),
      summary: `Started ${started.id} on a face of ${instance}`,
    }
  }
