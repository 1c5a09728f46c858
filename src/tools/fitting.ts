import { editFeature } from '../commands/features.ts'
import { cutPocket, matchHoles, seatOf, wayIn } from '../commands/fitting.ts'
import { isPlane } from '../constraints/kinds/kind.ts'
import { constraintsOn, otherPart } from '../constraints/system.ts'
import { distinct } from '../geometry/collections.ts'
import type { Studio } from '../studio/studio.ts'
import { askReference } from './picking.ts'

/** A face that is this near to a part, in millimetres, is seated on it. */
const SEATED = 0.01

/** The selected part, and the one to fit to it: the only one that it is constrained to and that `suits`, or else asked for. */
async function pairFor(studio: Studio, noun: string, suits: (part: string, other: string) => boolean) {
  const askPart = async (message: string) => (await studio.ask({ on: 'part', message })).part!
  const other = studio.state.selection.instance ?? (await askPart(`Pick the part to make ${noun} for`))
  const joined = constraintsOn(studio.editor.state.model.system, other).map((each) => otherPart(each, other))
  const [only, ...rivals] = distinct(joined).filter((part) => suits(part, other))
  const isClear = only !== undefined && rivals.length === 0
  return { other, part: isClear ? only : await askPart(`Pick the part that gets ${noun} for ${other}`) }
}

export async function matchSelected(studio: Studio, tapped: boolean): Promise<void> {
  const isSeat = (part: string, other: string) =>
    (seatOf(studio.editor.state.model, part, other, { tapped })?.gap ?? Infinity) < SEATED
  const { part, other } = await pairFor(studio, 'holes', isSeat)
  await studio.run(matchHoles(part, other, { tapped, through: true }))
}

const askWayOut = (studio: Studio, part: string, other: string) =>
  askReference(studio, part, `Pick the face that ${other} comes out through`, isPlane)

export async function pocketSelected(studio: Studio): Promise<void> {
  const isEntered = (part: string, other: string) => wayIn(studio.editor.state.model, part, other) !== undefined
  const { part, other } = await pairFor(studio, 'a pocket', isEntered)
  const face = isEntered(part, other) ? undefined : await askWayOut(studio, part, other)
  await studio.run(cutPocket(part, other, { face }))
}

export async function changeWayOut(studio: Studio, part: string, pocket: string, other: string): Promise<void> {
  await studio.run(editFeature(pocket, { face: await askWayOut(studio, part, other) }))
}
