import { sculptureOf } from './commands/sculpts.ts'
import { handlesOf } from './handles.ts'
import type { Studio } from './studio.ts'
import { ASSEMBLED } from './studio-state.ts'

/** Keeps the selection, and what is derived from it, true to the model. */
export function keepFollowing(studio: Studio): void {
  studio.editor.store.subscribe(({ model }, before) => model !== before.model && followModel(studio))
  studio.store.subscribe(({ feature, sketch, sculpt }, before) => {
    if (feature !== before.feature || sketch !== before.sketch) findHandles(studio)
    if (sculpt !== before.sculpt) findSculpture(studio)
  })
}

/** Lets go of whatever the model no longer has. */
function followModel(studio: Studio): void {
  const {
    model: { document },
    received,
  } = studio.editor.state
  const { selected = '', constraint = '', feature = '', sketch = '', sculpt = '', items } = studio.state
  const history = document.parts.get(document.instances.get(selected)?.part ?? '')?.features ?? []
  const { points = [], curves = [] } = studio.sketch?.drawing ?? {}
  studio.aim = undefined
  const { prompt } = studio.state
  const pointedAt = [...(prompt?.picked?.map(({ instance }) => instance) ?? []), ...(selected ? [selected] : [])]
  const stillStands =
    pointedAt.every((id) => document.instances.has(id)) &&
    [sketch, sculpt].every((id) => id === '' || history.includes(id))
  // What others do in a room interrupts a question only if it takes away what that is about.
  if (!received || !stillStands) studio.dismiss()
  studio.set({
    selected: document.instances.has(selected) ? selected : undefined,
    constraint: document.constraints.has(constraint) ? constraint : undefined,
    feature: history.includes(feature) ? feature : undefined,
    sketch: history.includes(sketch) ? sketch : undefined,
    sculpt: history.includes(sculpt) ? sculpt : undefined,
    items: items.filter((item) => [...points, ...curves].some(({ id }) => id === item)),
    measurement: undefined,
    interferences: [],
    ...(!received && ASSEMBLED),
    ...(studio.state.notice?.passing && { notice: undefined }),
  })
  findHandles(studio)
  findSculpture(studio)
}

function findSculpture(studio: Studio): void {
  const { sculpt } = studio.state
  if (sculpt === undefined) return studio.set({ sculpture: undefined, icon: undefined })
  studio.attempt(async () => {
    try {
      const sculpture = await studio.editor.consult(async (context) =>
        context.document.features.has(sculpt) ? sculptureOf(context, sculpt) : undefined,
      )
      if (studio.state.sculpt === sculpt) studio.set({ sculpture })
    } catch (error) {
      studio.set({ sculpt: undefined })
      throw error
    }
  })
}

function findHandles(studio: Studio): void {
  const { selected, feature, sketch } = studio.state
  if (selected === undefined || feature === undefined || sketch !== undefined) return studio.set({ handles: [] })
  studio.attempt(async () => {
    const handles = await studio.editor.consult(async (context) =>
      context.document.instances.has(selected) ? handlesOf(context, selected, feature) : [],
    )
    if (studio.state.feature === feature) studio.set({ handles })
  })
}
