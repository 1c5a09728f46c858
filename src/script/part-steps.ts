import { z } from 'zod'
import { colourPart, isolate, renamePart, setDensity, setHidden, showAll } from '../commands/appearance.ts'
import { forgetRemoval } from '../commands/connections.ts'
import { duplicatePart } from '../commands/duplicate.ts'
import { deleteFeature, rollBack, suppressFeature } from '../commands/features.ts'
import { groupParts, ungroup } from '../commands/groups.ts'
import { mirroredCopy } from '../commands/mirrored-copy.ts'
import { deletePart } from '../commands/parts.ts'
import { deleteParameter, setParameter, setUnit } from '../commands/values.ts'
import { DATUM_PLANES } from '../features/context.ts'
import { Refusal } from '../model/refusal.ts'
import { idSchema as id, quantitySchema } from '../model/schemas.ts'
import { step } from './step.ts'

const optional = id.optional()

export const PART_STEPS = {
  parameter: step({ name: id, value: quantitySchema }, ({ editor }, { name, value }) =>
    editor.run(setParameter(name, value)),
  ),
  units: step({ unit: z.enum(['mm', 'in']) }, ({ editor }, { unit }) => editor.run(setUnit(unit))),
  suppress: step({ id }, ({ editor }, fields) => editor.run(suppressFeature(fields.id, true))),
  unsuppress: step({ id }, ({ editor }, fields) => editor.run(suppressFeature(fields.id, false))),
  rollback: step({ part: id, to: optional }, ({ editor }, { part, to }) => editor.run(rollBack(part, to))),
  delete: step(
    { part: optional, feature: optional, parameter: optional, removal: optional },
    ({ editor }, { part, feature, parameter, removal }) => {
      const [command, ...others] = [
        part && deletePart(part),
        feature && deleteFeature(feature),
        parameter && deleteParameter(parameter),
        removal && forgetRemoval(removal),
      ].filter(Boolean)
      if (!command || others.length > 0) throw new Refusal('Give exactly one of part, feature, parameter and removal.')
      return editor.run(command)
    },
  ),
  duplicate: step(
    { part: id, id: optional, mirror: z.enum(DATUM_PLANES).optional() },
    ({ editor }, { part, mirror, id: copy }) => {
      if (mirror && editor.state.model.document.groups.has(part))
        throw new Refusal('A mirrored copy is made of one part, not of a sub-assembly.')
      return editor.run(mirror ? mirroredCopy(part, mirror, copy) : duplicatePart(part, copy))
    },
  ),
  rename: step({ part: id, name: z.string() }, ({ editor }, { part, name }) => editor.run(renamePart(part, name))),
  colour: step({ part: id, colour: z.string() }, ({ editor }, { part, colour }) =>
    editor.run(colourPart(part, colour)),
  ),
  density: step({ part: id, value: z.number() }, ({ editor }, { part, value }) => editor.run(setDensity(part, value))),
  hide: step({ part: id }, ({ editor }, { part }) => editor.run(setHidden(part, true))),
  show: step({ part: optional }, ({ editor }, { part }) =>
    editor.run(part === undefined ? showAll : setHidden(part, false)),
  ),
  isolate: step({ part: id }, ({ editor }, { part }) => editor.run(isolate(part))),
  group: step(
    { parts: z.array(id).min(1), id: optional, name: z.string().optional() },
    ({ editor }, { parts, ...wanted }) => editor.run(groupParts(parts, wanted)),
  ),
  ungroup: step({ part: id }, ({ editor }, { part }) => editor.run(ungroup(part))),
}
