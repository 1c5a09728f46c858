import { useEffect, useMemo, useState } from 'react'
import { type AllowableMotion, degreesOfFreedom } from '../constraints/allowable-motion.ts'
import { motionOf } from '../constraints/freedom.ts'
import { toDegrees } from '../geometry/scalar.ts'
import { Grasp } from '../manipulation/grasp.ts'
import { counted, formatNumber } from '../model/wording.ts'
import { useEditor, useStudio } from '../scene/context.ts'

/** In a grasp the matrix is read this often, and React hears of it only when it has changed. */
const POLL_MS = 100

const rangeText = (min: number, max: number, unit: string) =>
  Number.isFinite(min) ? `${formatNumber(min, 1)} to ${formatNumber(max, 1)}${unit}` : 'any'

function useLiveMotion(): AllowableMotion | undefined {
  const activeGrasp = useEditor((state) => state.activeGrasp)
  const isImmersed = useStudio((state) => state.device.immersion !== undefined)
  const [live, setLive] = useState<AllowableMotion>()
  useEffect(() => {
    const held = activeGrasp?.manipulator
    if (!(held instanceof Grasp)) return undefined
    // The ranges change as a part moves, which is not worth a headset's time.
    const keyOf = (motion: AllowableMotion) => String(isImmersed ? degreesOfFreedom(motion) : motion.matrix)
    let shown: string | undefined
    const timer = setInterval(() => {
      const { motion } = held
      if (keyOf(motion) !== shown) setLive(motion)
      shown = keyOf(motion)
    }, POLL_MS)
    return () => {
      clearInterval(timer)
      setLive(undefined)
    }
  }, [activeGrasp, isImmersed])
  return live ?? (activeGrasp?.manipulator instanceof Grasp ? activeGrasp.manipulator.motion : undefined)
}

/** The allowable-motion matrix of the selected part. */
export function MotionMatrix() {
  const system = useEditor(({ model }) => model.system)
  // One part's freedom would be taken for that of all that are selected.
  const selected = useStudio(({ selection }) => (selection.instances.length > 1 ? undefined : selection.instance))
  const editing = useStudio((state) => state.selection.feature !== undefined)
  const live = useLiveMotion()
  const isLive = live !== undefined
  const settled = useMemo(
    () =>
      !isLive && selected !== undefined && system.instances.has(selected) ? motionOf(system, selected) : undefined,
    [system, selected, isLive],
  )
  const motion = live ?? settled
  if (!motion || editing) return null
  const freedom = degreesOfFreedom(motion)
  return (
    <table className="matrix" aria-label="Allowable motion">
      <caption>{counted(freedom, 'degree')} of freedom</caption>
      <thead>
        <tr>
          {['Axis', 'T', 'R', 'Slide', 'Turn'].map((title) => (
            <th key={title} scope="col">
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {motion.matrix.map(([slides, turns, slideMin, slideMax, turnMin, turnMax], row) => (
          <tr key={'XYZ'[row]}>
            <th scope="row" data-axis={row}>
              {'XYZ'[row]}
            </th>
            <td data-free={slides}>{slides}</td>
            <td data-free={turns}>{turns}</td>
            <td>{slides ? rangeText(slideMin, slideMax, ' mm') : '–'}</td>
            <td>{turns ? rangeText(toDegrees(turnMin), toDegrees(turnMax), '°') : '–'}</td>
          </tr>
        ))}
      </tbody>
    </table>
  )
}
