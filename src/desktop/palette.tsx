import { useEffect, useState } from 'react'
import { clamp } from '../geometry/scalar.ts'
import { type Found, findCommands } from '../menus/search.ts'
import { useApp } from '../scene/context.ts'
import { EntryButton, Glyph } from './controls.tsx'

const MOST_SHOWN = 8

const asModal = (dialog: HTMLDialogElement | null) => dialog?.showModal()

function Finder({ close }: { close: () => void }) {
  const { studio } = useApp()
  const [{ query, at }, setSearch] = useState({ query: '', at: 0 })
  const found = findCommands(studio, query).slice(0, MOST_SHOWN)
  const run = ({ page, entry }: Found) => {
    close()
    studio.turnTo(page.id)
    studio.attempt(entry.run)
  }
  const move = (by: number) => setSearch({ query, at: clamp(at + by, [0, Math.max(0, found.length - 1)]) })
  const keys: Record<string, () => void> = {
    ArrowDown: () => move(1),
    ArrowUp: () => move(-1),
    Enter: () => found[at] && run(found[at]),
  }
  return (
    <dialog className="palette" aria-label="Commands" closedby="any" ref={asModal} onClose={close}>
      <input
        type="text"
        role="combobox"
        aria-label="Command"
        aria-expanded="true"
        aria-controls="commands"
        aria-activedescendant={`command-${at}`}
        placeholder="Type to find a command"
        value={query}
        onChange={(event) => setSearch({ query: event.target.value, at: 0 })}
        onKeyDown={(event) => {
          if (keys[event.key]) event.preventDefault()
          keys[event.key]?.()
        }}
      />
      <div id="commands" role="listbox" aria-label="Commands">
        {found.map(({ page, entry }, index) => (
          <button
            key={`${page.id} ${index}`}
            id={`command-${index}`}
            type="button"
            role="option"
            className="summary"
            aria-selected={index === at}
            onClick={() => run({ page, entry })}
          >
            <Glyph name={entry.icon} />
            <span className="lines">
              <strong>{entry.label}</strong>
              <small>{[page.title, entry.hint].filter(Boolean).join(' · ')}</small>
            </span>
          </button>
        ))}
      </div>
      {found.length === 0 && <p className="note">Nothing by that name can be done just now.</p>}
    </dialog>
  )
}

/** Any button of any page, by its name. */
export function Palette() {
  const [isOpen, setOpen] = useState(false)
  useEffect(() => {
    const onKey = (event: KeyboardEvent) => {
      if (event.key.toLowerCase() !== 'k' || !(event.ctrlKey || event.metaKey)) return
      event.preventDefault()
      setOpen(true)
    }
    addEventListener('keydown', onKey)
    return () => removeEventListener('keydown', onKey)
  }, [])
  return (
    <>
      <EntryButton
        entry={{ label: 'Find a command', icon: 'Search', hint: 'Ctrl+K', run: () => setOpen(true) }}
        compact
      />
      {isOpen && <Finder close={() => setOpen(false)} />}
    </>
  )
}
