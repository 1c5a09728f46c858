import { addAfterEffect } from '@react-three/fiber'
import { useEffect, useRef } from 'react'
import { conjugate } from '../geometry/rotation.ts'
import { useApp } from '../scene/context.ts'
import { VIEWS } from '../studio/views.ts'

/** Each side's turn from the top. CSS has Y downwards, so its Y is the model's −Y. */
const SIDES = {
  Top: '',
  Bottom: 'rotateX(180deg)',
  Front: 'rotateX(-90deg)',
  Right: 'rotateX(-90deg) rotateY(90deg)',
  Back: 'rotateX(-90deg) rotateY(180deg)',
  Left: 'rotateX(-90deg) rotateY(-90deg)',
} as const

/** Turns with the model. A click on a side looks from there. */
export function ViewCube() {
  const { studio } = useApp()
  const cube = useRef<HTMLDivElement>(null)
  useEffect(() => {
    let shown = ''
    return addAfterEffect(() => {
      if (studio.state.device.immersion || !cube.current) return
      const [x, y, z, w] = conjugate(studio.eye.rotation)
      const turn = `rotate3d(${-x}, ${y}, ${-z}, ${2 * Math.atan2(Math.hypot(x, y, z), w)}rad)`
      if (turn !== shown) cube.current.style.transform = shown = turn
    })
  }, [studio])
  return (
    <div className="cube" ref={cube}>
      {Object.entries(SIDES).map(([side, turn]) => (
        <button
          key={side}
          type="button"
          aria-label={`Look from the ${side.toLowerCase()}`}
          style={{ transform: `${turn} translateZ(28px)` }}
          onClick={() => studio.frameModel({ from: VIEWS[side as keyof typeof SIDES] })}
        >
          {side}
        </button>
      ))}
    </div>
  )
}
