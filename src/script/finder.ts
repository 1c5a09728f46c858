import type { Editor } from '../editor/editor.ts'
import { instanceWith } from '../evaluation/feature-path.ts'
import { contextOf } from '../evaluation/references.ts'
import { type Context, ownDatum } from '../features/context.ts'
import type { Finder } from '../features/input.ts'
import { flatten, frameOn, type Vec2 } from '../geometry/planar.ts'
import { roundTo } from '../geometry/scalar.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { featuresOf, partOf } from '../model/document.ts'
import { tagOf } from '../model/feature.ts'
import { Refusal } from '../model/refusal.ts'
import { itemIn } from './sketch-steps.ts'
import { datumNamed, pickAt, referenceAt } from './step.ts'

/** Gets a feature's picks from the ids and the points that a step gives. */
export class ScriptFinder implements Finder {
  private readonly editor: Editor
  private part: string | undefined

  constructor(editor: Editor, part: string | undefined) {
    this.editor = editor
    this.part = part
  }

  get instance(): string {
    if (this.part === undefined) throw new Refusal('"part": missing.')
    return this.part
  }

  sketch(id: string): string {
    this.part ??= instanceWith(this.editor.state.model.document, id)
    return this.feature(id)
  }

  /** A Boolean also answers to the name of its tool. */
  feature(id: string): string {
    const { document } = this.editor.state.model
    const found = featuresOf(document, partOf(document, this.instance)).find(
      (entry) => entry.id === id || (entry.type === 'boolean' && entry.tool === id),
    )
    if (!found) throw new Refusal(`"${this.instance}" has no feature "${id}".`)
    return tagOf(found)
  }

  item(sketch: string, item: string | Vec2): string {
    return itemIn(this.editor, sketch, item)
  }

  element(sort: 'face' | 'edge' | 'vertex', at: Vec3): Promise<string> {
    return referenceAt(this.editor, this.instance, sort, at)
  }

  datum(id: string): string {
    return ownDatum(id) ? id : datumNamed(this.editor, this.instance, id).element.id
  }

  context(): Context {
    return contextOf(this.editor.state.model, this.instance)
  }

  async spot(at: Vec3): Promise<{ face: string; at: Vec2 }> {
    const { origin, direction } = pickAt(this.editor, this.instance, 'face', at).element
    const [x, y] = flatten(frameOn(origin, direction), at).map((value) => roundTo(value, 1e-9))
    return { face: await this.element('face', at), at: [x!, y!] }
  }
}
