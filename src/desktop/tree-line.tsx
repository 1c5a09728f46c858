import { memo } from 'react'
import type { IconName } from '../icons/icons.ts'
import { marksOf, type Share } from '../studio/tree-rows.ts'
import { Glyph } from './controls.tsx'

/** In pixels. Deeper levels are indented no further, so that a name always has room. */
const [INDENT, MOST_LEVELS] = [14, 8]

/** Plain values only, so that a change to one part of a thousand draws one line again. */
interface Line {
  readonly id: string
  readonly label: string
  readonly depth: number
  readonly colour: string | undefined
  readonly aside: string
  readonly selected: Share
  readonly fixed: Share
  readonly hidden: Share
  /** Set for a sub-assembly. */
  readonly isOpen: boolean | undefined
  readonly isTabStop: boolean
}

const Mark = ({ icon, share }: { icon: IconName; share: Share }) =>
  share !== 'none' && (
    <span className="mark" data-share={share}>
      <Glyph name={icon} />
    </span>
  )

export const TreeLine = memo(function TreeLine(line: Line) {
  const { id, label, depth, colour, aside, selected, fixed, hidden, isOpen, isTabStop } = line
  const state = ({ none: false, some: 'mixed', all: true } as const)[selected]
  const semantics =
    isOpen === undefined
      ? { 'aria-pressed': state }
      : { role: 'checkbox', 'aria-label': label, 'aria-checked': state, 'aria-expanded': isOpen }
  return (
    <li aria-level={depth + 1}>
      <button
        type="button"
        {...semantics}
        tabIndex={isTabStop ? 0 : -1}
        title={[id, ...marksOf(line)].join(', ')}
        data-id={id}
        data-selected={selected}
        data-hidden={hidden}
        style={{ paddingLeft: 4 + INDENT * Math.min(depth, MOST_LEVELS) }}
      >
        {isOpen === undefined ? (
          <span className="swatch" style={{ background: colour }} />
        ) : (
          <span className="fold">
            <Glyph name={isOpen ? 'ChevronDown' : 'ChevronRight'} />
          </span>
        )}
        <span className="name">{label}</span>
        {aside && <small>{aside}</small>}
        <Mark icon="Anchor" share={fixed} />
        <Mark icon="EyeOff" share={hidden} />
      </button>
    </li>
  )
})
