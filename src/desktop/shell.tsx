import { type ReactNode, useState } from 'react'
import { historyEntries } from '../editor/menu/file-page.ts'
import { PAGES, TASKS, taskWith } from '../editor/menu/pages.ts'
import { partPage } from '../editor/menu/part-page.ts'
import { extensionsFor } from '../files/formats.ts'
import { Banners } from './banners.tsx'
import { EntryButton, Glyph, PageView, useMenuState } from './controls.tsx'
import { FileDrop } from './file-drop.tsx'
import { MotionMatrix } from './motion-matrix.tsx'
import type { PageHost } from './page-host.ts'
import { PartsTree } from './parts-tree.tsx'
import { StartScreen } from './start-screen.tsx'
import { STEREO_MODES, type StereoMode } from './stereo-preview.tsx'
import './shell.css'
import './controls.css'
import './overlays.css'

/** The part's own page always has the right-hand side to itself. */
const TOOL_PAGES = PAGES.filter((page) => page !== partPage)

const TIPS = {
  idle: 'Drag a part to grasp it · drag the bench to orbit · right-drag to pan',
  sketching: 'Click a curve to type its size · drag a point to move it · Esc: stop drawing',
  sculpting: 'Drag the surface or an icon · Shift in a drag: turn it · click an icon to change it',
  adjusting: 'Wheel or arrow keys: step the value · Esc: cancel',
  holding: 'Hold still or Space: confirm · Shift: turn · X Y Z: quarter turn · Alt: no snapping · Esc: cancel',
}

interface ShellProps {
  readonly host: PageHost
  readonly stereo: StereoMode
  readonly onStereo: (mode: StereoMode) => void
  readonly onEnterVr: () => Promise<unknown>
  readonly children: ReactNode
}

/** The page around the view. */
export function Shell({ host, stereo, onStereo, onEnterVr, children }: ShellProps) {
  const studio = useMenuState()
  const { status, prompt, saved } = studio.state
  const { busy, activity, model, title, past } = studio.editor.state
  const [page, setPage] = useState(TOOL_PAGES[0]!)
  const wanted = TOOL_PAGES.find(({ id }) => id === studio.state.page)
  if (wanted && wanted !== page) setPage(wanted)
  const task = taskWith(page)
  return (
    <div className="shell" aria-busy={busy}>
      <header>
        <h1>Mortise</h1>
        <span className="document">
          {title.name}
          {model.system.parts.size > 0 && <small>{saved ? 'Saved in this browser' : 'Not saved yet'}</small>}
        </span>
        {historyEntries(studio).map((entry) => (
          <EntryButton key={entry.label} entry={entry} compact />
        ))}
        <select
          aria-label="Stereo preview"
          value={stereo}
          onChange={(event) => onStereo(event.target.value as StereoMode)}
        >
          {Object.entries(STEREO_MODES).map(([mode, label]) => (
            <option key={mode} value={mode}>
              {label}
            </option>
          ))}
        </select>
        <button type="button" className="primary" onClick={() => studio.attempt(onEnterVr)}>
          <Glyph name="RectangleGoggles" />
          Enter VR
        </button>
        <input
          type="file"
          hidden
          multiple
          accept={extensionsFor('read').join()}
          ref={(picker) => void (host.picker = picker)}
          onChange={({ target }) => {
            host.receive(studio, target.files ?? [])
            target.value = ''
          }}
        />
      </header>
      <aside className="tools">
        <div className="tabs" role="tablist" aria-label="Tasks">
          {TASKS.filter((each) => each !== taskWith(partPage)).map((each) => (
            <button
              key={each.title}
              type="button"
              role="tab"
              aria-selected={each === task}
              onClick={() => studio.set({ page: each.pages[0].id })}
            >
              <Glyph name={each.icon} />
              {each.title}
            </button>
          ))}
        </div>
        {task.pages.length > 1 && (
          <div className="pages" role="tablist" aria-label={`${task.title} pages`}>
            {task.pages.map(({ id, title }) => (
              <button
                key={id}
                type="button"
                role="tab"
                aria-selected={id === page.id}
                onClick={() => studio.set({ page: id })}
              >
                {title}
              </button>
            ))}
          </div>
        )}
        <div className="rows" role="tabpanel" aria-label={page.title}>
          <PageView page={page} />
        </div>
        <PartsTree />
      </aside>
      <main>
        {children}
        <Banners />
        {model.system.parts.size === 0 && past.length === 0 && !prompt && !busy && <StartScreen />}
        <p className="tips">
          {
            TIPS[
              studio.state.sculpture
                ? 'sculpting'
                : activity
                  ? activity.draft
                    ? 'adjusting'
                    : 'holding'
                  : studio.sketch
                    ? 'sketching'
                    : 'idle'
            ]
          }
        </p>
      </main>
      <aside className="inspector" aria-label="Selected part">
        <div className="rows">
          <PageView page={partPage} />
        </div>
        <MotionMatrix />
      </aside>
      <footer role="status" data-tone={status.tone}>
        {status.text}
      </footer>
      <FileDrop host={host} />
    </div>
  )
}
