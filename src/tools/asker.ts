import { isPlane } from '../constraints/kinds/kind.ts'
import type { PartElement } from '../constraints/relate.ts'
import { contextOf } from '../evaluation/references.ts'
import type { Context } from '../features/context.ts'
import type { Asker, Located, Pickable } from '../features/input.ts'
import { unusedSketches } from '../features/table.ts'
import { distinct } from '../geometry/collections.ts'
import { type Element, isFace } from '../geometry/element.ts'
import { provenance } from '../geometry/element-id.ts'
import { type Feature, type Sketch, tagOf } from '../model/feature.ts'
import { isDatumFeature } from '../model/features/datums.ts'
import type { Region } from '../model/features/fields.ts'
import { Refusal } from '../model/refusal.ts'
import { curveIn } from '../sketch/drawing.ts'
import type { Studio } from '../studio/studio.ts'
import { askElements, askPick, checkOn, pickedBy, referenceOf } from './picking.ts'
import { askRegions } from './regions.ts'
import { spotUnder } from './spotting.ts'

/** Gets a feature's picks from the designer, by the studio's prompts. */
export class StudioAsker implements Asker {
  /** The one that is being picked on. */
  instance: string | undefined
  private readonly studio: Studio
  /** The single picks so far, which stay lit. */
  private readonly picked: PartElement[] = []

  constructor(studio: Studio, instance?: string) {
    this.studio = studio
    this.instance = instance
  }

  sketches(least: number): readonly Sketch[] {
    const { instance, feature } = this.studio.state.selection
    this.instance ??= instance
    const history = this.history()
    const chosen = history.flatMap((each) => (each.type === 'sketch' && each.id === feature ? each : []))
    const sketches = [...unusedSketches(history).filter((sketch) => !chosen.includes(sketch)), ...chosen]
    if (sketches.length >= least) return sketches
    const needed = ['a sketch', 'two sketches'][least - 1] ?? `${least} sketches`
    throw new Refusal(`This needs ${needed} in the selected part. Draw on the Sketch page first.`)
  }

  async line({ id, drawing }: Sketch, message: string): Promise<string> {
    this.studio.selection.openSketch(id)
    const reply = await this.studio.ask({ on: 'item', message, choices: ['X', 'Y'] })
    if (typeof reply === 'string') return reply.toLowerCase()
    if (curveIn(drawing, reply.item!)?.type !== 'line') throw new Refusal('That has to be a straight line.')
    return reply.item!
  }

  regions(sketch: Sketch, earlier?: readonly Region[]): Promise<Region[] | undefined> {
    return askRegions(this.studio, sketch, earlier)
  }

  async elements(noun: string, accepts: (element: Element) => boolean): Promise<string[]> {
    const { instance, ids } = await askElements(this.studio, noun, accepts)
    this.keepTo(instance)
    return ids
  }

  async element(message: string, { mayStartPart, ...wanted }: Pickable): Promise<string> {
    const { reference, pick } = await askPick(this.studio, this.instance, message, wanted, [...this.picked])
    if (pick) this.picked.push(pick)
    this.instance ??= pick?.instance ?? this.studio.state.selection.instance
    if (this.instance === undefined && !mayStartPart)
      throw new Refusal(`Select the part whose ${reference} is meant first.`)
    return reference
  }

  async choice(message: string, choices: readonly string[]): Promise<string> {
    return (await this.studio.ask({ on: 'nothing', message, choices })) as string
  }

  context(): Context {
    return contextOf(this.studio.editor.state.model, this.instance!)
  }

  /** A face of the part's first shape stands for the whole solid. */
  async features(noun: string): Promise<string[]> {
    const faces = await this.elements(noun, isFace)
    const first = tagOf(this.history().find((each) => each.type !== 'sketch' && !isDatumFeature(each))!)
    const tags = distinct(faces.map((id) => provenance(id).features[0] ?? first))
    return tags.includes(first) ? [] : tags
  }

  async locatedSpot(message: string): Promise<Located> {
    const accepts = (element: Element) => isPlane(element) || element.type === 'cylinder'
    const aim = await this.studio.ask({ on: 'element', message, accepts, locates: true })
    const picked = pickedBy(aim)
    this.keepTo(picked.instance)
    const { values, constraints } = spotUnder(this.studio.editor.state.model, aim)
    const locators = await Promise.all(
      constraints.map(async ({ locator, element }) => ({
        ...locator,
        to: await referenceOf(this.studio, { ...picked, element }),
      })),
    )
    return { face: await referenceOf(this.studio, picked), radial: !isPlane(picked.element), locators, values }
  }

  private history(): readonly Feature[] {
    return this.instance === undefined ? [] : this.context().earlier
  }

  private keepTo(instance: string): void {
    checkOn(this.instance, instance)
    this.instance = instance
  }
}
