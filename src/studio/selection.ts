import { sculptureOf } from '../commands/sculpts.ts'
import type { Editor } from '../editor/editor.ts'
import { handlesOf } from '../evaluation/handles.ts'
import type { Sketch } from '../model/feature.ts'
import { asWholes, instancesIn, membersByGroup, outermost } from '../model/groups.ts'
import { NOTHING_SELECTED, type OpenSculpt, type Selected } from './state/selection.ts'
import type { Slice } from './state/slice.ts'

/** Changes what is selected, and keeps that and what is derived from it true to the model. */
export class Selection {
  private readonly slice: Slice<Selected>
  private readonly editor: Editor
  private readonly attempt: (work: () => unknown) => void

  constructor(slice: Slice<Selected>, editor: Editor, attempt: (work: () => unknown) => void) {
    this.slice = slice
    this.editor = editor
    this.attempt = attempt
  }

  /** The sketch that is open. */
  get sketch(): Sketch | undefined {
    const feature = this.editor.state.model.document.features.get(this.slice.get().open?.id ?? '')
    return feature?.type === 'sketch' ? feature : undefined
  }

  /** The selected points and curves of the open sketch. */
  get items(): readonly string[] {
    const { open } = this.slice.get()
    return open?.type === 'sketch' ? open.items : []
  }

  get sculpt(): OpenSculpt | undefined {
    const { open } = this.slice.get()
    return open?.type === 'sculpt' ? open : undefined
  }

  /** Whether more is selected than one part by itself. */
  get isSeveral(): boolean {
    const { instances, group } = this.slice.get()
    return instances.length > 1 || group !== undefined
  }

  /** What a command is to act on. A sub-assembly whose parts are all selected is there in their place. */
  get subject(): readonly string[] {
    const { instances, group } = this.slice.get()
    if (group !== undefined) return [group]
    return instances.length > 1 ? asWholes(this.editor.state.model.document, instances) : instances
  }

  selectInstance(instance: string | undefined): void {
    const instances = instance === undefined ? [] : [instance]
    if (instance !== this.slice.get().instance) this.setInstances(instances)
    else if (this.isSeveral) this.slice.set({ instances, group: undefined })
  }

  /** Selects instances and sub-assemblies, in place of what was selected. */
  selectAll(ids: readonly string[]): void {
    const { document } = this.editor.state.model
    const [first, ...others] = outermost(document, ids)
    if (others.length > 0) this.setInstances(instancesIn(document, ids))
    else if (first !== undefined && document.groups.has(first)) this.setInstances(instancesIn(document, first), first)
    else this.selectInstance(first)
  }

  /** A pick of an instance, a sub-assembly or nothing. When `adding`, one that is selected already is taken out. */
  pick(id: string | undefined, adding: boolean): void {
    const { instances } = this.slice.get()
    if (!adding || instances.length === 0) return this.selectAll(id === undefined ? [] : [id])
    if (id === undefined) return
    const picked = new Set(instancesIn(this.editor.state.model.document, id))
    const rest = instances.filter((each) => !picked.has(each))
    this.setInstances(rest.length + picked.size === instances.length ? rest : [...rest, ...picked])
  }

  /** Makes one of the selected instances the one that was picked last. */
  lead(instance: string): void {
    const { instances, group } = this.slice.get()
    if (instances.includes(instance)) this.setInstances([...instances.filter((id) => id !== instance), instance], group)
  }

  selectConstraint(constraint: string | undefined): void {
    this.slice.set({ constraint })
  }

  selectFeature(feature: string | undefined): void {
    if (feature !== this.slice.get().feature) this.change({ feature, handles: [] })
  }

  selectItems(items: readonly string[]): void {
    const { open } = this.slice.get()
    if (open?.type === 'sketch') this.slice.set({ open: { ...open, items } })
  }

  selectIcon(icon: string | undefined): void {
    if (this.sculpt) this.slice.set({ open: { ...this.sculpt, icon } })
  }

  openSketch(id: string): void {
    this.change({ open: { type: 'sketch', id, items: [] } })
  }

  openSculpt(id: string): void {
    this.change({ feature: undefined, open: { type: 'sculpt', id } })
    this.findSculpture()
  }

  close(type: 'sketch' | 'sculpt'): void {
    if (this.slice.get().open?.type === type) this.change({ open: undefined })
  }

  /** Lets go of whatever the model no longer has. Says whether the instance and the open feature are still there. */
  followModel(): boolean {
    const { document } = this.editor.state.model
    const { instance, group, constraint, feature, open } = this.slice.get()
    const instances = this.instancesLeft()
    const history = document.parts.get(document.instances.get(instance ?? '')?.part ?? '')?.features ?? []
    const { points = [], curves = [] } = this.sketch?.drawing ?? {}
    const kept = {
      instance: instances.at(-1),
      instances,
      group: document.groups.has(group ?? '') ? group : undefined,
      constraint: document.constraints.has(constraint ?? '') ? constraint : undefined,
      feature: history.includes(feature ?? '') ? feature : undefined,
      open: open && history.includes(open.id) ? open : undefined,
    }
    this.change(kept)
    this.selectItems(this.items.filter((item) => [...points, ...curves].some(({ id }) => id === item)))
    this.findSculpture()
    return kept.instance === instance && kept.open === open
  }

  private setInstances(instances: readonly string[], group?: string): void {
    this.slice.set({ ...NOTHING_SELECTED, instance: instances.at(-1), instances, group })
  }

  /** The selected instances that the model still has. Those of a sub-assembly are whichever are in it now. */
  private instancesLeft(): readonly string[] {
    const { document } = this.editor.state.model
    const { instances, group } = this.slice.get()
    const members = group === undefined ? undefined : membersByGroup(document).get(group)
    const among = members ? new Set(members) : document.instances
    const [kept, before] = [instances.filter((id) => among.has(id)), new Set(instances)]
    const joined = members?.filter((id) => !before.has(id)) ?? []
    return kept.length === instances.length && joined.length === 0 ? instances : [...joined, ...kept]
  }

  /** The arrows follow from the rest, and come once the kernel has the solid that they stand on. */
  private change(change: Partial<Selected>): void {
    const { instance, feature, open } = { ...this.slice.get(), ...change }
    if (instance === undefined || feature === undefined || open?.type === 'sketch')
      return this.slice.set({ ...change, handles: [] })
    this.slice.set(change)
    this.attempt(async () => {
      const handles = await this.editor.consult(async (context) =>
        context.document.instances.has(instance) ? handlesOf(context, instance, feature) : [],
      )
      if (this.slice.get().feature === feature && !this.sketch) this.slice.set({ handles })
    })
  }

  private findSculpture(): void {
    const id = this.sculpt?.id
    if (id === undefined) return
    this.attempt(async () => {
      try {
        const sculpture = await this.editor.consult(async (context) =>
          context.document.features.has(id) ? sculptureOf(context, id) : undefined,
        )
        if (this.sculpt?.id === id) this.slice.set({ open: { ...this.sculpt, sculpture } })
      } catch (error) {
        this.close('sculpt')
        throw error
      }
    })
  }
}
