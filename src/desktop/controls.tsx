import { createElement, useState } from 'react'
import { type MenuIcon, nodesOf } from '../icons/icons.ts'
import type { Entry, ItemRow, Page, Row, ValueRow } from '../menus/menu.ts'
import { useApp, useEditor, useStudio } from '../scene/context.ts'
import type { Picture } from '../studio/state/picture.ts'
import { lessonOf } from '../tools/guide.ts'

export function Glyph({ name }: { name: MenuIcon }) {
  return (
    <svg className="icon" viewBox="0 0 24 24" aria-hidden="true">
      {nodesOf(name).map(([tag, attributes], key) => createElement(tag, { ...attributes, key }))}
    </svg>
  )
}

/** Keeps something going until the button or key comes up, or the page loses the focus. */
export function whileHeld(start: NonNullable<Entry['hold']>, until: 'pointerup' | 'keyup'): void {
  const [stop, listening] = [start(), new AbortController()]
  const end = () => {
    listening.abort()
    stop()
  }
  for (const type of [until, 'blur']) addEventListener(type, end, { signal: listening.signal })
}

export function EntryButton({ entry, compact = false }: { entry: Entry; compact?: boolean }) {
  const { studio } = useApp()
  const { label, icon, hint, active, disabled, swatch, run, hold } = entry
  return (
    <button
      type="button"
      className={compact ? 'compact' : 'tile'}
      aria-label={label}
      aria-pressed={active}
      data-beckons={lessonOf(studio)?.button === label}
      title={compact && hint ? `${label}: ${hint}` : (hint ?? label)}
      disabled={disabled}
      onClick={() => studio.attempt(run)}
      onPointerDown={hold && (() => whileHeld(hold, 'pointerup'))}
    >
      {swatch ? <span className="swatch" style={{ background: swatch }} /> : <Glyph name={icon} />}
      {!compact && <span data-long={/\S{9}/.test(label)}>{label}</span>}
    </button>
  )
}

export function ValueField({ row }: { row: ValueRow }) {
  const { studio } = useApp()
  const [typed, setTyped] = useState<string>()
  const text = typed ?? row.text
  const submit = (evenUnchanged = false) => {
    if (evenUnchanged || text !== row.text) studio.attempt(() => row.submit(text))
    setTyped(undefined)
  }
  const keys: Record<string, () => void> = {
    Enter: () => submit(row.loose),
    Escape: () => setTyped(undefined),
    ArrowUp: () => studio.attempt(() => row.step?.(1)),
    ArrowDown: () => studio.attempt(() => row.step?.(-1)),
  }
  return (
    <label className="field" data-sentence={row.sentence} data-words={row.letters && !row.unit}>
      <span>
        {row.label}
        {row.result && <small> = {row.result}</small>}
      </span>
      <input
        type="text"
        aria-label={row.label}
        placeholder={row.placeholder}
        spellCheck={false}
        value={text}
        data-loose={row.loose}
        title={row.loose ? 'Press Enter to make this a dimension.' : undefined}
        onFocus={(event) => event.target.select()}
        onChange={(event) => setTyped(event.target.value)}
        onBlur={() => row.sentence || submit()}
        onKeyDown={(event) => keys[event.key]?.()}
      />
      <span className="unit">{row.unit}</span>
    </label>
  )
}

function Thumbnail({ picture: { pixels, width, height } }: { picture: Picture }) {
  const paint = (canvas: HTMLCanvasElement | null) =>
    canvas?.getContext('2d')?.putImageData(new ImageData(pixels, width, height), 0, 0)
  return <canvas className="thumbnail" width={width} height={height} ref={paint} />
}

function Item({ row }: { row: ItemRow }) {
  const { studio } = useApp()
  const { label, icon, picture, detail, active, faulty, select, actions } = row
  const content = (
    <>
      {picture ? <Thumbnail picture={picture} /> : <Glyph name={icon} />}
      <span className="lines">
        <strong>{label}</strong>
        <small className={faulty ? 'faulty' : undefined}>{detail}</small>
      </span>
    </>
  )
  return (
    <div className="item" data-active={active}>
      {select ? (
        <button type="button" className="summary" aria-pressed={active} onClick={() => studio.attempt(select)}>
          {content}
        </button>
      ) : (
        <div className="summary">{content}</div>
      )}
      {actions.map((entry) => (
        <EntryButton key={entry.label} entry={entry} compact />
      ))}
    </div>
  )
}

function RowView({ row }: { row: Row }) {
  switch (row.type) {
    case 'heading':
      return <h3>{row.text}</h3>
    case 'note':
      return <p className="note">{row.text}</p>
    case 'buttons':
      return (
        <div className="tiles">
          {row.entries.map((entry) => (
            <EntryButton key={entry.label} entry={entry} />
          ))}
        </div>
      )
    case 'picture':
      return (
        <figure className="poster">
          <Thumbnail picture={row.picture} />
          <figcaption className="lines">
            <strong>{row.label}</strong>
            <small>{row.detail}</small>
          </figcaption>
        </figure>
      )
    case 'value':
      return <ValueField row={row} />
    case 'item':
      return <Item row={row} />
  }
}

/** Renders again whenever the editor or the studio changes, since a menu may show anything of either. */
export function useMenuState() {
  useEditor((state) => state)
  useStudio((state) => state)
  return useApp().studio
}

export function PageView({ page }: { page: Page }) {
  return page.rows(useMenuState()).map((row, index) => <RowView key={`${page.id} ${index}`} row={row} />)
}
