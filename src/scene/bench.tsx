import { useEffect, useMemo } from 'react'
import { GridHelper } from 'three'
import { benchHeight, extentOfModel } from '../editor/bench.ts'
import { centreOf, extentOf } from '../geometry/box.ts'
import { roundTo } from '../geometry/scalar.ts'
import { useEditor } from './context.ts'
import { THEME } from './theme.ts'

function Grid({ size, cell, colour }: { size: number; cell: number; colour: string }) {
  const grid = useMemo(
    () => new GridHelper(size, Math.round(size / cell), colour, colour).rotateX(Math.PI / 2),
    [size, cell, colour],
  )
  useEffect(() => () => grid.dispose(), [grid])
  return <primitive object={grid} renderOrder={-1} material-depthWrite={false} />
}

/** A bench under the model, with a 10 mm grid that coarsens for large models. It never hides a part or a hand. */
export function Bench() {
  const system = useEditor(({ model }) => model.system)
  const box = extentOfModel(system)
  const width = Math.max(500, ...extentOf(box).map((length) => 1.5 * length))
  const cell = 10 ** Math.ceil(Math.log10(width / 100))
  const size = 20 * cell * Math.ceil(width / (20 * cell))
  const [x, y] = centreOf(box).map((middle) => (Math.abs(middle) < size / 5 ? 0 : roundTo(middle, 10 * cell)))
  return (
    <group position={[x!, y!, benchHeight(system)]}>
      <mesh renderOrder={-2}>
        <planeGeometry args={[size, size]} />
        <meshBasicMaterial color={THEME.bench} depthWrite={false} />
      </mesh>
      <Grid size={size} cell={cell} colour={THEME.gridMinor} />
      <Grid size={size} cell={10 * cell} colour={THEME.gridMajor} />
    </group>
  )
}
