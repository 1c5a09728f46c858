import { setHidden } from '../commands/appearance.ts'
import { counted } from '../model/wording.ts'
import type { Studio } from '../studio/studio.ts'
import { isSearching, marksOf, matchesOf, shareOf, type TreeRow, treeRows } from '../studio/tree-rows.ts'
import { buttons, type Entry, type ItemRow, note, type Page } from './menu.ts'
import { textRow } from './value-row.ts'

export function setFolded({ tree }: Studio, group: string, isFolded: boolean): void {
  const folded = new Set(tree.get().folded)
  if (isFolded) folded.add(group)
  else folded.delete(group)
  tree.set({ folded })
}

export function selectFound({ editor, state, selection }: Studio): void {
  selection.selectAll(matchesOf(editor.state.model.document, state.tree.search).map(({ id }) => id))
}

export const severalEntry = ({ state, tree }: Studio): Entry => ({
  label: 'Several',
  icon: 'ListChecks',
  hint: 'Each pick adds a part to the selection, or takes it out.',
  active: state.tree.adding,
  run: () => tree.set({ adding: !state.tree.adding }),
})

export function foldAllEntry({ editor, state, tree }: Studio): Entry {
  const groups = [...editor.state.model.document.groups.keys()]
  const unfolds = groups.some((id) => state.tree.folded.has(id))
  return {
    label: unfolds ? 'Unfold all' : 'Fold all',
    icon: unfolds ? 'ChevronsUpDown' : 'ChevronsDownUp',
    disabled: groups.length === 0 || isSearching(state.tree),
    run: () => tree.set({ folded: new Set(unfolds ? [] : groups) }),
  }
}

function itemOf(studio: Studio, row: TreeRow, selected: ReadonlySet<string>): ItemRow {
  const { tree } = studio.state
  const { id, label, isGroup, members } = row
  const [isFolded, isHidden] = [tree.folded.has(id), row.hidden === 'all']
  const share = shareOf(members, (member) => selected.has(member))
  const fold: Entry = {
    label: `${isFolded ? 'Unfold' : 'Fold'} ${label}`,
    icon: isFolded ? 'ChevronRight' : 'ChevronDown',
    run: () => setFolded(studio, id, !isFolded),
  }
  const hide: Entry = {
    label: `${isHidden ? 'Show' : 'Hide'} ${label}`,
    icon: isHidden ? 'EyeOff' : 'Eye',
    run: () => studio.run(setHidden(id, !isHidden)),
  }
  return {
    type: 'item',
    label,
    icon: share === 'all' ? 'Check' : row.fixed === 'all' ? 'Anchor' : isGroup ? 'Boxes' : 'Box',
    detail: [
      ...(isGroup ? [counted(members.length, 'part')] : []),
      ...(label === id ? [] : [id]),
      ...(row.isMesh ? ['mesh'] : []),
      ...marksOf(row),
      ...(share === 'some' ? ['partly selected'] : []),
    ].join(', '),
    depth: row.ancestors.length,
    active: share === 'all',
    select: () => studio.selection.pick(id, tree.adding),
    actions: isGroup && !isSearching(tree) ? [fold, hide] : [hide],
  }
}

/** The parts tree, for the wrist. The desktop has a pane for it. */
export const treePage: Page = {
  id: 'tree',
  title: 'Tree',
  icon: 'ListTree',
  rows(studio) {
    const { tree, selection } = studio.state
    const rows = treeRows(studio.editor.state.model.document, tree)
    const selected = new Set(selection.instances)
    const searching = isSearching(tree)
    return [
      textRow('Search', tree.search, (search) => studio.tree.set({ search })),
      buttons(
        severalEntry(studio),
        {
          label: searching ? 'Select found' : 'Select all',
          icon: 'CheckCheck',
          disabled: rows.length === 0,
          run: () => selectFound(studio),
        },
        {
          label: 'Select none',
          icon: 'SquareDashed',
          disabled: selected.size === 0,
          run: () => studio.selection.selectInstance(undefined),
        },
        foldAllEntry(studio),
        { label: 'End search', icon: 'X', disabled: !searching, run: () => studio.tree.set({ search: '' }) },
      ),
      ...rows.map((row) => itemOf(studio, row, selected)),
      ...(rows.length > 0 ? [] : [note(searching ? 'No part has that name.' : 'No parts yet.')]),
    ]
  },
}
