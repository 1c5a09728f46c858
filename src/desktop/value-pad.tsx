import { useEffect, useRef } from 'react'
import { typedRow } from '../menus/typed-value.ts'
import { useMenuState, ValueField } from './controls.tsx'

/** A field by the pointer, for the value that has been clicked on the model. */
export function ValuePad() {
  const studio = useMenuState()
  const { typing } = studio.state.dialogue
  const row = typedRow(studio)
  const pad = useRef<HTMLFieldSetElement>(null)
  const clicked = useRef({ x: 0, y: 0 })
  useEffect(() => {
    const note = ({ x, y }: PointerEvent) => (clicked.current = { x, y })
    addEventListener('pointerdown', note, { capture: true })
    return () => removeEventListener('pointerdown', note, { capture: true })
  }, [])
  useEffect(() => {
    if (!typing || !pad.current) return
    pad.current.style.setProperty('--x', `${clicked.current.x}px`)
    pad.current.style.setProperty('--y', `${clicked.current.y}px`)
    pad.current.querySelector('input')!.focus()
  }, [typing])
  if (!row || studio.state.device.immersion) return null
  return (
    <fieldset
      ref={pad}
      className="value-pad"
      aria-label="Picked value"
      onKeyDown={({ key }) => (key === 'Escape' || key === 'Enter') && studio.stopTyping()}
    >
      <ValueField key={`${typing!.owner} ${typing!.field}`} row={row} />
    </fieldset>
  )
}
