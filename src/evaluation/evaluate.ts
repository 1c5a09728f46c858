import { restore } from '../constraints/satisfaction.ts'
import { type PlacedInstance, type Poses, resolveSystem, withPoses } from '../constraints/system.ts'
import { activeFeatures, type Document } from '../model/document.ts'
import { applyFormulas } from '../model/formulas.ts'
import { importedRecipes } from '../model/imported-recipes.ts'
import { linkCycleIn, withLinksLost } from '../model/links.ts'
import { Refusal } from '../model/refusal.ts'
import { sentenceCase } from '../model/wording.ts'
import type { BodyCache } from './body-cache.ts'
import { withDatums } from './datums.ts'
import { untilAtRest } from './following.ts'
import { EMPTY_MODEL, type Model } from './model.ts'
import { Rebuild } from './rebuild.ts'
import { withInstancePoses } from './write-back.ts'

export interface Progress {
  readonly text: string
  /** From 0 to 1, where it is known. */
  readonly share?: number
  /** The parts that are ready so far. */
  readonly partial?: () => Model
}

/**
 * Builds every part. Against a `previous` document, changes flow on: from parameters to values, down each history,
 * and then to the instances. With none, the document is taken exactly as it is.
 */
export async function evaluate(
  source: Document,
  bodies: BodyCache,
  previous?: Document,
  report?: (progress: Progress) => void,
): Promise<Model> {
  const cycle = linkCycleIn(source)
  if (cycle) throw new Refusal(`${sentenceCase(cycle.reason)}.`)
  return untilAtRest(previous ? withLinksLost(source) : source, (placed) =>
    evaluateInPlace(placed, bodies, previous, report),
  )
}

/** Builds the parts where they lie, and then lets the constraints move them. */
async function evaluateInPlace(
  source: Document,
  bodies: BodyCache,
  previous: Document | undefined,
  report: ((progress: Progress) => void) | undefined,
): Promise<Model> {
  const formulas = applyFormulas(source)
  const rebuild = new Rebuild(previous ? formulas.document : source, bodies, previous, (id) =>
    report?.({ text: `Building ${id}` }),
  )
  // Imported shapes depend on nothing, so all are asked for at once. A fault is met again below.
  for (const recipe of importedRecipes(source)) bodies.get(recipe).catch(() => {})
  const parts: PlacedInstance[] = []
  for (const { id, part, pose, fixed } of source.instances.values()) {
    parts.push({
      id,
      body: withDatums(await rebuild.bodyOf(part), activeFeatures(rebuild.document, rebuild.document.parts.get(part)!)),
      pose,
      fixed,
    })
    const partial = () => ({ ...EMPTY_MODEL, document: source, system: resolveSystem(parts, []).system })
    report?.({
      text: `Building part ${parts.length} of ${source.instances.size}`,
      share: parts.length / source.instances.size,
      partial,
    })
  }

  const { document, inner } = rebuild
  const { system, lost } = resolveSystem(
    parts,
    [...document.constraints.values()].filter(({ feature }) => feature === undefined),
  )
  const moved: Poses = previous ? restore(system) : new Map()
  const marked = [...document.features.values()].flatMap(({ id, fault, suppressed }) =>
    fault && !suppressed ? [[id, fault] as const] : [],
  )
  return {
    document: withInstancePoses(document, moved),
    system: withPoses(system, moved),
    inner,
    lost: new Set([...rebuild.lost, ...lost]),
    faults: new Map([...marked, ...formulas.faults]),
  }
}
