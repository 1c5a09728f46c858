import { useFrame } from '@react-three/fiber'
import { useEffect, useLayoutEffect, useMemo } from 'react'
import { type BufferGeometry, ExtrudeGeometry, ShaderMaterial, Shape } from 'three'
import { benchHeight, extentOfModel } from '../../evaluation/bench.ts'
import { centreOf, extentOf } from '../../geometry/box.ts'
import { roundTo } from '../../geometry/scalar.ts'
import { useApp, useEditor } from '../context.ts'
import { CUTAWAY } from './cutaway.ts'
import { DITHERED_OUTPUT, GRID } from './glsl.ts'
import { SHADOW, SHADOW_AT } from './shadows.ts'
import { SURROUNDINGS } from './surroundings.ts'

/** As shares of the bench's width: the rim beyond its grid, which is also its corners' radius, and its thickness. */
const [RIM, THICKNESS] = [0.025, 0.015]

const material = new ShaderMaterial({
  uniforms: { ...SURROUNDINGS, ...SHADOW, ...CUTAWAY.uniforms, cell: { value: 10 } },
  depthWrite: false,
  vertexShader: `
    varying vec2 spot;
    varying float up;
    void main() {
      spot = position.xy;
      up = normal.z;
      gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
    }`,
  fragmentShader: `
    uniform vec3 benchColour, gridColour;
    uniform float cell, cutOpacity;
    varying vec2 spot;
    varying float up;
    ${GRID}
    ${SHADOW_AT}
    void main() {
      float lines = max(0.13 * grid(spot, cell), 0.4 * grid(spot, 10.0 * cell));
      // What is cut away would leave its shadow behind.
      vec3 top = mix(benchColour, gridColour, lines) * (1.0 - (cutOpacity < 1.0 ? 0.0 : shadowAt(spot).x));
      gl_FragColor = vec4(up > 0.5 ? top : 0.62 * benchColour, 1.0);
      ${DITHERED_OUTPUT}
    }`,
})

function slab(x: number, y: number, width: number): BufferGeometry {
  const outline = new Shape()
  for (let corner = 0; corner < 4; corner++) {
    const from = (corner * Math.PI) / 2
    const [across, along] = [Math.cos, Math.sin].map((part) => (Math.sign(part(from + Math.PI / 4)) * width) / 2)
    outline.absarc(x + across!, y + along!, RIM * width, from, from + Math.PI / 2)
  }
  const depth = THICKNESS * width
  return new ExtrudeGeometry(outline, { depth, bevelEnabled: false, curveSegments: 4 }).translate(0, 0, -depth)
}

/** A bench under the model, with a 10 mm grid that coarsens for large models. It never hides a part or a hand. */
export function Bench() {
  const system = useEditor(({ model }) => model.system)
  const box = extentOfModel(system)
  const width = Math.max(500, ...extentOf(box).map((length) => 1.5 * length))
  const cell = 10 ** Math.ceil(Math.log10(width / 100))
  const size = 20 * cell * Math.ceil(width / (20 * cell))
  const [x, y] = centreOf(box).map((middle) => (Math.abs(middle) < size / 5 ? 0 : roundTo(middle, 10 * cell)))
  const geometry = useMemo(() => slab(x!, y!, size), [x, y, size])
  useEffect(() => () => geometry.dispose(), [geometry])
  useLayoutEffect(() => void (material.uniforms.cell!.value = cell), [cell])
  const { stage } = useApp()
  // A bench that leans would be a wall across the room.
  useFrame(() => (material.visible = stage.isUpright))
  return <mesh geometry={geometry} material={material} position-z={benchHeight(system)} renderOrder={-2} />
}
