import { type ReactNode, useEffect, useRef } from 'react'
import { offersFor } from '../menus/offers.ts'
import { typedRow } from '../menus/typed-value.ts'
import { EntryButton, useMenuState, ValueField } from './controls.tsx'

interface PopupProps {
  readonly name: string
  /** It moves to the last click whenever this changes. */
  readonly about: unknown
  readonly at: { readonly current: { x: number; y: number } }
  readonly onKey: (key: string) => void
  readonly children: ReactNode
}

function Popup({ name, about, at, onKey, children }: PopupProps) {
  const box = useRef<HTMLFieldSetElement>(null)
  useEffect(() => {
    const { style, offsetWidth, offsetHeight } = box.current!
    style.left = `${Math.min(at.current.x + 16, innerWidth - offsetWidth - 8)}px`
    style.top = `${Math.min(at.current.y + 20, innerHeight - offsetHeight - 8)}px`
    box.current!.querySelector('input')?.focus()
  }, [about, at])
  return (
    <fieldset ref={box} className="popup" aria-label={name} onKeyDown={({ key }) => onKey(key)}>
      {children}
    </fieldset>
  )
}

/** By the pointer: a field for the value that has been clicked on the model, or the things to do with what has been picked. */
export function PointerPopups() {
  const studio = useMenuState()
  const { typing, offering, picked } = studio.state.dialogue
  const clicked = useRef({ x: 0, y: 0 })
  useEffect(() => {
    const note = ({ x, y }: PointerEvent) => (clicked.current = { x, y })
    addEventListener('pointerdown', note, { capture: true })
    return () => removeEventListener('pointerdown', note, { capture: true })
  }, [])
  if (studio.state.device.immersion) return null
  const row = typedRow(studio)
  if (row) {
    const onKey = (key: string) => (key === 'Escape' || key === 'Enter') && studio.putAway()
    return (
      <Popup name="Picked value" about={typing} at={clicked} onKey={onKey}>
        <ValueField key={typing!.field} row={row} />
      </Popup>
    )
  }
  const offers = offering ? offersFor(studio, picked) : []
  if (offers.length === 0) return null
  return (
    <Popup name="Actions" about={offering} at={clicked} onKey={(key) => key === 'Escape' && studio.putAway()}>
      {offers.map((entry) => (
        <EntryButton key={entry.label} entry={entry} />
      ))}
    </Popup>
  )
}
