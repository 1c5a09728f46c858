import { type ReactNode, useState } from 'react'
import { PAGES, TASKS, taskWith } from '../menus/pages.ts'
import { partPage } from '../menus/part-page.ts'
import { treePage } from '../menus/tree-page.ts'
import type { Studio } from '../studio/studio.ts'
import { Banners } from './banners.tsx'
import { Glyph, PageView, useMenuState } from './controls.tsx'
import { FileDrop } from './file-drop.tsx'
import { Header, type HeadsetEntrance } from './header.tsx'
import { MotionMatrix } from './motion-matrix.tsx'
import type { PageHost } from './page-host.ts'
import { usePageTheme } from './page-theme.ts'
import { PartsTree } from './parts-tree.tsx'
import { StartScreen } from './start-screen.tsx'
import { ViewCube } from './view-cube.tsx'
import './shell.css'
import './controls.css'
import './overlays.css'

/** The part's own page and the tree have panes to themselves. */
const TOOL_PAGES = PAGES.filter((page) => page !== partPage && page !== treePage)
const TOOL_TASKS = TASKS.filter(({ pages }) => TOOL_PAGES.includes(pages[0]))

const TIPS = {
  idle: 'Drag a part to grasp it · right-click for actions · drag the bench to orbit · Ctrl+K: find a command',
  sketching: 'Click a size to type it · drag a point or a size · drag a region up to extrude it · Esc: stop drawing',
  sculpting: 'Drag the surface or an icon · Shift in a drag: turn it · click an icon to change it',
  adjusting: 'Wheel or arrow keys: step the value · Esc: cancel',
  holding: 'Hold still: confirm · N: next placement · Shift, X, Y, Z: turn · Alt: no snapping · Esc: cancel',
}

function tipsFor({ selection, editor }: Studio): string {
  const { activeGrasp } = editor.state
  if (selection.sculpt?.sculpture) return TIPS.sculpting
  if (activeGrasp) return activeGrasp.draft ? TIPS.adjusting : TIPS.holding
  return selection.sketch ? TIPS.sketching : TIPS.idle
}

/** The page around the view. */
export function Shell({ host, headset, children }: { host: PageHost; headset: HeadsetEntrance; children: ReactNode }) {
  const studio = useMenuState()
  usePageTheme()
  const { status, prompt, guiding } = studio.state.dialogue
  const { busy, model, past } = studio.editor.state
  const [page, setPage] = useState(TOOL_PAGES[0]!)
  const wanted = TOOL_PAGES.find(({ id }) => id === studio.state.dialogue.page)
  if (wanted && wanted !== page) setPage(wanted)
  const task = taskWith(page)
  const isUnstarted = model.system.instances.size === 0 && past.length === 0 && !prompt && !busy && !guiding
  return (
    <div className="shell" aria-busy={busy}>
      <Header host={host} headset={headset} />
      <aside className="tools" aria-label="Tools">
        <div className="tabs" role="tablist" aria-label="Tasks">
          {TOOL_TASKS.map((each) => (
            <button
              key={each.title}
              type="button"
              role="tab"
              aria-selected={each === task}
              onClick={() => studio.turnTo(each.pages[0].id)}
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
                onClick={() => studio.turnTo(id)}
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
        {isUnstarted ? <StartScreen /> : <ViewCube />}
        <p className="tips">{tipsFor(studio)}</p>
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
