import { useEffect, useState } from 'react'
import { useApp } from '../scene/context.ts'
import { Glyph } from './controls.tsx'
import type { PageHost } from './page-host.ts'

const ZONES = [
  { use: 'open', icon: 'FolderOpen', text: 'Drop here to open' },
  { use: 'add', icon: 'Import', text: 'Drop here to add to this model' },
] as const

/** Covers the page while files are dragged over it. */
export function FileDrop({ host }: { host: PageHost }) {
  const { studio } = useApp()
  const [dragging, setDragging] = useState(false)
  const [over, setOver] = useState<string>()
  useEffect(() => {
    const listening = new AbortController()
    const { signal } = listening
    addEventListener('dragenter', (event) => setDragging(event.dataTransfer?.types.includes('Files') ?? false), {
      signal,
    })
    addEventListener('dragleave', (event) => event.relatedTarget ?? setDragging(false), { signal })
    // A file that misses the zones must not make the browser leave the page for it.
    addEventListener('dragover', (event) => event.preventDefault(), { signal })
    addEventListener(
      'drop',
      (event) => {
        if (event.dataTransfer?.files.length) event.preventDefault()
        setDragging(false)
      },
      { signal },
    )
    return () => listening.abort()
  }, [])
  if (!dragging) return null

  const zones = ZONES.slice(0, studio.editor.state.model.system.instances.size > 0 ? 2 : 1)
  return (
    <div className="drop">
      {zones.map(({ use, icon, text }) => (
        <section
          key={use}
          aria-label={text}
          data-over={use === over}
          onDragOver={() => setOver(use)}
          onDrop={(event) => host.receiveDrop(studio, event.dataTransfer, use)}
        >
          <Glyph name={icon} />
          {text}
        </section>
      ))}
    </div>
  )
}
