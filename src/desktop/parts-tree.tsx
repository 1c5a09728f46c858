import { memo } from 'react'
import { labelOf } from '../evaluation/model.ts'
import { groupBy } from '../geometry/collections.ts'
import { colourOf } from '../model/colours.ts'
import { useApp, useEditor, useStudio } from '../scene/context.ts'
import { Glyph } from './controls.tsx'

export const PartsTree = memo(function PartsTree() {
  const { studio } = useApp()
  const { document, system } = useEditor(({ model }) => model)
  const selected = useStudio((state) => state.selection.instance)
  const instancesIn = groupBy(document.instances.values(), ({ group }) => group)
  const groupsIn = groupBy(document.groups.values(), ({ parent }) => parent)

  const branch = (group?: string) => (
    <ul>
      {instancesIn.get(group)?.map(({ id, part, fixed, hidden }) => (
        <li key={id}>
          <button
            type="button"
            aria-pressed={id === selected}
            title={id}
            onClick={() => studio.selection.selectInstance(id)}
          >
            <span className="swatch" style={{ background: colourOf(document.parts.get(part)!) }} />
            <span className="name">{labelOf(document, id)}</span>
            {system.instances.get(id)!.body.solids === 0 && system.instances.get(id)!.body.faces > 0 && (
              <small>surface</small>
            )}
            {labelOf(document, id) !== id && <small>{id}</small>}
            {fixed && <Glyph name="Anchor" />}
            {hidden && <Glyph name="EyeOff" />}
          </button>
        </li>
      ))}
      {groupsIn.get(group)?.map(({ id, name }) => (
        <li key={id}>
          <details open>
            <summary title={name}>{name}</summary>
            {branch(id)}
          </details>
        </li>
      ))}
    </ul>
  )
  return (
    <nav className="tree" aria-label="Parts">
      <h2>Parts</h2>
      {document.instances.size > 0 ? branch() : <p className="note">No parts yet.</p>}
    </nav>
  )
})
