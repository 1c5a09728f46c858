import { ShaderMaterial } from 'three'
import { useStudio } from '../context.ts'
import { DITHERED_OUTPUT, GRID, IS_FLAT, WHOLE_VIEW } from './glsl.ts'
import { SURROUNDINGS } from './surroundings.ts'

const vertexShader = `
  varying vec3 sight;
  void main() {
    mat4 p = projectionMatrix;
    vec2 slope = ${IS_FLAT} ? 0.3 * position.xy : (position.xy + p[2].xy) / vec2(p[0].x, p[1].y);
    sight = vec3(slope, -1.0) * mat3(viewMatrix);
    gl_Position = vec4(position.xy, 0.0, 1.0);
  }`

const fragmentShader = `
  uniform vec3 zenithColour, horizonColour, floorColour, gridColour;
  varying vec3 sight;
  ${GRID}
  void main() {
    vec3 way = normalize(sight);
    vec3 colour = mix(horizonColour, way.y > 0.0 ? zenithColour : floorColour, smoothstep(0.0, 0.7, abs(way.y)));
    #if HAS_FLOOR
      vec2 spot = cameraPosition.xz + way.xz * cameraPosition.y / max(-way.y, 0.01);
      colour = mix(colour, gridColour, 0.16 * grid(spot, 0.5) * (1.0 - smoothstep(1.0, 6.0, length(spot))));
    #endif
    gl_FragColor = vec4(colour, 1.0);
    ${DITHERED_OUTPUT}
  }`

const materialWith = (hasFloor: boolean) =>
  new ShaderMaterial({
    vertexShader,
    fragmentShader,
    uniforms: SURROUNDINGS,
    defines: { HAS_FLOOR: Number(hasFloor) },
    depthTest: false,
    depthWrite: false,
  })
const [ON_SCREEN, WORN] = [materialWith(false), materialWith(true)]

/** A soft horizon behind everything. In a headset it has a floor too, with lines half a metre apart to stand by. */
export function Backdrop() {
  const material = useStudio((state) => (state.device.immersion ? WORN : ON_SCREEN))
  return <mesh geometry={WHOLE_VIEW} material={material} renderOrder={-3} frustumCulled={false} />
}
