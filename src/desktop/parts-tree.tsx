import { type KeyboardEvent, type MouseEvent, memo, useEffect, useMemo, useRef, useState } from 'react'
import type { Model } from '../evaluation/model.ts'
import { foldAllEntry, selectFound, setFolded, severalEntry } from '../menus/tree-page.ts'
import { counted } from '../model/wording.ts'
import { useApp, useEditor, useStudio } from '../scene/context.ts'
import { isSearching, shareOf, type TreeRow, treeRows } from '../studio/tree-rows.ts'
import { EntryButton } from './controls.tsx'
import { TreeLine } from './tree-line.tsx'
import './parts-tree.css'

function asideOf({ system }: Model, { id, label, isGroup, isMesh, members }: TreeRow): string {
  if (isGroup) return counted(members.length, 'part')
  const { solids, faces } = system.instances.get(id)!.body
  return [
    ...(isMesh ? ['mesh'] : []),
    ...(solids === 0 && faces > 0 ? ['surface'] : []),
    ...(label === id ? [] : [id]),
  ].join(' ')
}

const buttonIn = (list: HTMLElement | null, id = '') =>
  list?.querySelector<HTMLElement>(`[data-id="${CSS.escape(id)}"]`)

export const PartsTree = memo(function PartsTree() {
  const { studio } = useApp()
  const model = useEditor((state) => state.model)
  const tree = useStudio((state) => state.tree)
  const instances = useStudio((state) => state.selection.instances)
  const lastPicked = useStudio(({ selection }) => selection.group ?? selection.instance)
  const rows = useMemo(() => treeRows(model.document, tree), [model.document, tree])
  const [isTall, setTall] = useState(false)
  const [focused, setFocused] = useState<string>()
  const list = useRef<HTMLUListElement>(null)
  /** Where a range starts, and the selection that was made from there. One made elsewhere starts afresh. */
  const anchor = useRef<{ id: string; of: readonly string[] }>(undefined)
  useEffect(() => {
    if (!list.current?.contains(document.activeElement))
      buttonIn(list.current, lastPicked)?.scrollIntoView({ block: 'nearest' })
  }, [lastPicked])

  const selected = new Set(instances)
  const searching = isSearching(tree)
  const indexOf = (id: string | undefined) => rows.findIndex((row) => row.id === id)
  const indexAt = (target: EventTarget) => indexOf((target as Element).closest<HTMLElement>('[data-id]')?.dataset.id)
  const isOpen = ({ id, isGroup }: TreeRow) => (isGroup ? searching || !tree.folded.has(id) : undefined)
  const focus = (id: string | undefined) => buttonIn(list.current, id)?.focus()
  const tabStop = rows[Math.max(0, indexOf(focused))]

  function pick(index: number, { shiftKey, ctrlKey, metaKey }: MouseEvent | KeyboardEvent) {
    const from = shiftKey ? indexOf(anchor.current?.of === instances ? anchor.current.id : lastPicked) : -1
    if (from < 0) studio.selection.pick(rows[index]!.id, ctrlKey || metaKey || shiftKey || tree.adding)
    else {
      // An open sub-assembly that a range only passes into brings no more than the rows in the range.
      const range = rows
        .slice(Math.min(from, index), Math.max(from, index) + 1)
        .filter((row) => !isOpen(row) || row === rows[from] || row === rows[index])
        .map(({ id }) => id)
      studio.selection.selectAll(from < index ? range : range.toReversed())
    }
    anchor.current = { id: rows[from < 0 ? index : from]!.id, of: studio.state.selection.instances }
  }

  function onClick(event: MouseEvent) {
    const index = indexAt(event.target)
    const row = rows[index]
    if (!row) return
    if (!searching && (event.target as Element).closest('.fold')) setFolded(studio, row.id, isOpen(row)!)
    else pick(index, event)
  }

  function onKeyDown(event: KeyboardEvent) {
    const index = indexAt(event.target)
    const row = rows[index]
    if (!row || studio.editor.state.activeGrasp) return
    const goTo = (to: number) => {
      focus(rows[to]?.id)
      if (rows[to] && !event.ctrlKey && !event.metaKey && (event.shiftKey || !tree.adding)) pick(to, event)
    }
    const keys: Record<string, () => void> = {
      ArrowDown: () => goTo(index + 1),
      ArrowUp: () => goTo(index - 1),
      Home: () => goTo(0),
      End: () => goTo(rows.length - 1),
      ArrowRight: () => (isOpen(row) === false ? setFolded(studio, row.id, false) : row.isGroup && goTo(index + 1)),
      ArrowLeft: () => (isOpen(row) && !searching ? setFolded(studio, row.id, true) : goTo(indexOf(row.ancestors[0]))),
      Enter: () => pick(index, event),
    }
    if (keys[event.key]) event.preventDefault()
    keys[event.key]?.()
  }

  function onSearchKey(event: KeyboardEvent) {
    const keys: Record<string, () => void> = {
      ArrowDown: () => focus(rows[0]?.id),
      Enter: () => searching && selectFound(studio),
      Escape: () => studio.tree.set({ search: '' }),
    }
    if (keys[event.key]) event.preventDefault()
    keys[event.key]?.()
  }

  const count = model.document.instances.size
  return (
    <section className="tree" aria-label="Parts tree" data-tall={isTall}>
      <div className="tree-head">
        <h2>Parts</h2>
        <small>{instances.length > 1 ? `${instances.length} of ${count} selected` : count || ''}</small>
        <EntryButton entry={severalEntry(studio)} compact />
        <EntryButton entry={foldAllEntry(studio)} compact />
        <EntryButton
          entry={{ label: 'Tall tree', icon: 'MoveVertical', active: isTall, run: () => setTall(!isTall) }}
          compact
        />
      </div>
      <input
        type="text"
        aria-label="Search parts"
        placeholder="Search parts"
        spellCheck={false}
        value={tree.search}
        onChange={(event) => studio.tree.set({ search: event.target.value })}
        onKeyDown={onSearchKey}
      />
      <nav aria-label="Parts">
        <ul
          ref={list}
          onClick={onClick}
          onKeyDown={onKeyDown}
          onFocus={(event) => setFocused(rows[indexAt(event.target)]?.id)}
        >
          {rows.map((row) => (
            <TreeLine
              key={row.id}
              id={row.id}
              label={row.label}
              depth={row.ancestors.length}
              colour={row.colour}
              aside={asideOf(model, row)}
              selected={shareOf(row.members, (id) => selected.has(id))}
              fixed={row.fixed}
              hidden={row.hidden}
              isOpen={isOpen(row)}
              isTabStop={row === tabStop}
            />
          ))}
        </ul>
        {rows.length === 0 && <p className="note">{count > 0 ? 'No part has that name.' : 'No parts yet.'}</p>}
      </nav>
    </section>
  )
})
