import type { StandardKind, StandardPart } from '../assembly/library.ts'
import { standardPartOf } from '../assembly/library.ts'
import { Rebuild } from '../evaluation/rebuild.ts'
import type { Pose } from '../geometry/pose.ts'
import { checkedColour } from '../model/colours.ts'
import { featuresOf, withRows } from '../model/document.ts'
import type { Feature } from '../model/feature.ts'
import type { Command } from './command.ts'
import { freeSpot } from './free-spot.ts'
import { checkUnused } from './parts.ts'

/** What makes two histories the same shape, whatever their features are called. */
const signatureOf = (features: readonly Feature[]) =>
  JSON.stringify(
    features.map((feature) => [
      feature.type,
      feature.suppressed,
      'values' in feature ? feature.values : 'primitive' in feature && feature.primitive,
    ]),
  )

/** Takes a part from the library. Like parts share one shape. With no `pose`, it is stood on a free spot of the bench. */
export const addStandardPart =
  (
    standardPart: StandardPart,
    { id: wanted, colour, pose }: { id?: string; colour?: string; pose?: Pose } = {},
  ): Command =>
  async ({ document, system, bodies, newId }) => {
    const id = wanted ?? newId(standardPart.kind)
    checkUnused(document, id)
    const { features, ...made } = standardPartOf(standardPart, newId)
    const painted = colour === undefined ? STANDARD_COLOURS[standardPart.kind] : checkedColour(colour)
    const twin = [...document.parts.values()].find(
      (part) =>
        part.name === made.name &&
        part.colour === painted &&
        !part.rolledBack &&
        signatureOf(featuresOf(document, part)) === signatureOf(features),
    )
    const part = twin ?? {
      ...made,
      id: newId('stock-part'),
      colour: painted,
      features: features.map((feature) => feature.id),
    }
    const rebuild = new Rebuild(
      twin ? document : withRows(document, { parts: [part], features }),
      bodies,
      document,
      () => {},
    )
    const body = await rebuild.bodyOf(part.id)
    return {
      document: withRows(rebuild.document, {
        instances: [{ id, part: part.id, fixed: false, pose: pose ?? freeSpot(system, body) }],
      }),
      summary: `Added ${id}: ${made.name}`,
      select: id,
    }
  }

const STANDARD_COLOURS: Record<StandardKind, string> = {
  screw: '#9aa5b1',
  nut: '#9aa5b1',
  washer: '#b9bfc6',
  pin: '#9aa5b1',
  bar: '#c9bba4',
  cube: '#4f86c6',
  wheel: '#3d434b',
}
