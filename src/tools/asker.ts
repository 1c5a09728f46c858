import { isPlane } from '../constraints/kinds/kind.ts'
import type { Asker } from '../features/input.ts'
import { unusedSketches } from '../features/table.ts'
import { distinct } from '../geometry/collections.ts'
import { type Element, isFace } from '../geometry/element.ts'
import { provenance } from '../geometry/element-id.ts'
import { apart, flatten, frameOn, type Vec2 } from '../geometry/planar.ts'
import { toLocal } from '../geometry/pose.ts'
import { roundTo } from '../geometry/scalar.ts'
import { activeFeatures, partOf } from '../model/document.ts'
import { type Feature, type Sketch, tagOf } from '../model/feature.ts'
import { Refusal } from '../model/refusal.ts'
import { closest, curveIn } from '../sketch/drawing.ts'
import type { Studio } from '../studio/studio.ts'
import { askElements, pickedBy, referenceOf } from './picking.ts'
import { snappingFor } from './sketching.ts'

/** Gets a feature's picks from the designer, by the studio's prompts. */
export class StudioAsker implements Asker {
  /** The one that is being picked on. */
  instance: string | undefined
  private readonly studio: Studio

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

  async elements(noun: string, accepts: (element: Element) => boolean): Promise<string[]> {
    const { instance, ids } = await askElements(this.studio, noun, accepts)
    this.keepTo(instance)
    return ids
  }

  async element(...[message, { datums, ...wanted }]: Parameters<Asker['element']>): Promise<string> {
    const reply = await this.studio.ask({ on: 'element', message, ...wanted, choices: datums })
    if (typeof reply === 'string') {
      this.instance ??= this.studio.state.selection.instance
      if (this.instance === undefined) throw new Refusal(`Select the part whose ${reply} is meant first.`)
      return reply
    }
    this.keepTo(reply.part!)
    return referenceOf(this.studio, pickedBy(reply))
  }

  /** The place snaps to the middle of the face or of a circle on the part, and else to the hand's step. */
  async spot(message: string): Promise<{ face: string; at: Vec2 }> {
    const aim = await this.studio.ask({ on: 'element', message, accepts: isPlane })
    const picked = pickedBy(aim)
    const { instance, element: face } = picked
    this.keepTo(instance)
    const { pose, body } = this.studio.editor.state.model.system.instances.get(instance)!
    const frame = frameOn(face.origin, face.direction)
    const at = flatten(frame, toLocal(pose, aim.point))
    const { tolerance, step } = snappingFor(aim)
    const centres = [face, ...body.elements.filter(({ type }) => type === 'circle')].map(({ origin }) =>
      flatten(frame, origin),
    )
    const centre = closest(centres, tolerance.linear / 2, (point) => apart(point, at))
    const [x, y] = (centre ?? at).map((value) => roundTo(value, centre ? 1e-9 : step))
    return { face: await referenceOf(this.studio, picked), at: [x!, y!] }
  }

  /** A face of the part's first shape stands for the whole solid. */
  async features(noun: string): Promise<string[]> {
    const faces = await this.elements(noun, isFace)
    const first = tagOf(this.history().find(({ type }) => type !== 'sketch')!)
    const tags = distinct(faces.map((id) => provenance(id).features[0] ?? first))
    return tags.includes(first) ? [] : tags
  }

  private history(): readonly Feature[] {
    const { document } = this.studio.editor.state.model
    return this.instance === undefined ? [] : activeFeatures(document, partOf(document, this.instance))
  }

  private keepTo(instance: string): void {
    this.instance ??= instance
    if (instance !== this.instance) throw new Refusal(`That is on another part. Pick on "${this.instance}".`)
  }
}
