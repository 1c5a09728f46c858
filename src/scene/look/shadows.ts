import {
  Color,
  CustomBlending,
  DoubleSide,
  LinearMipmapLinearFilter,
  MaxEquation,
  Mesh,
  OrthographicCamera,
  ShaderMaterial,
  Vector2,
  Vector3,
  type WebGLRenderer,
  WebGLRenderTarget,
} from 'three'
import type { ConstraintSystem, PlacedInstance } from '../../constraints/system.ts'
import { benchHeight, extentOfModel } from '../../evaluation/bench.ts'
import { type Box, diagonalOf, writePlacedBox } from '../../geometry/box.ts'
import { sortedBy } from '../../geometry/collections.ts'
import type { Pose } from '../../geometry/pose.ts'
import { Batch } from '../batch.ts'
import { BATCHING, PLACE, WHOLE_VIEW } from './glsl.ts'
import { casterOf } from './shadow-caster.ts'

const TEXELS = 256
/** As shares of the model's diagonal: the room for the blur on each side, and how true the casters are. */
const [MARGIN, CASTER_CELL] = [0.2, 1 / 64]
/** Past this many triangles, the smallest parts cast no shadow. */
const MOST_TRIANGLES = 80_000
const [RESTING, HELD] = [new Color(0, 0, 0), new Color(1, 1, 1)]

const target = (generateMipmaps: boolean) =>
  new WebGLRenderTarget(TEXELS, TEXELS, {
    depthBuffer: false,
    ...(generateMipmaps && { generateMipmaps, minFilter: LinearMipmapLinearFilter }),
  })
const [SHARP, SOFT] = [target(true), target(false)]

/** The uniforms of whatever casts or takes a shadow. All are in model coordinates. */
export const SHADOW = {
  shadowMap: { value: SOFT.texture },
  /** The corner of the square that the map covers, and its side. */
  shadowSquare: { value: new Vector3(0, 0, 1) },
  /** The heights of the bench and of the underside of what is in the hand. */
  shadowHeights: { value: new Vector2() },
  modelSize: { value: 1 },
}

const UNIFORMS = `
  uniform sampler2D shadowMap;
  uniform vec3 shadowSquare;
  uniform vec2 shadowHeights;
  uniform float modelSize;`

/** For a fragment shader: how dark the bench is at a spot, and how much of what is in the hand is over it. */
export const SHADOW_AT = `${UNIFORMS}
  vec2 shadowAt(vec2 spot) {
    return textureLod(shadowMap, (spot - shadowSquare.xy) / shadowSquare.z, 0.0).xy;
  }`

/** Seen from above, a surface marks three channels by how near the bench it is, and the fourth if it is held. */
const casting = new ShaderMaterial({
  uniforms: SHADOW,
  side: DoubleSide,
  depthTest: false,
  blending: CustomBlending,
  blendEquation: MaxEquation,
  vertexShader: `${BATCHING}${UNIFORMS}
    varying float height, isHeld;
    void main() {
      ${PLACE}
      vec3 point = (placement * vec4(position, 1.0)).xyz;
      height = (point.z - shadowHeights.x) / modelSize;
      isHeld = tint.r;
      gl_Position = vec4(2.0 * (point.xy - shadowSquare.xy) / shadowSquare.z - 1.0, 0.0, 1.0);
    }`,
  fragmentShader: `
    varying float height, isHeld;
    void main() {
      gl_FragColor = vec4(exp(-max(height, 0.0) / vec3(0.03, 0.22, 1.5)), isHeld);
    }`,
})

/** Each channel is blurred by its own radius, so that a shadow spreads and pales as its part rises. */
const softening = new ShaderMaterial({
  uniforms: { ...SHADOW, shadowMap: { value: SHARP.texture } },
  depthTest: false,
  vertexShader: `
    varying vec2 spot;
    void main() {
      spot = 0.5 * position.xy + 0.5;
      gl_Position = vec4(position.xy, 0.0, 1.0);
    }`,
  fragmentShader: `${UNIFORMS}
    varying vec2 spot;
    vec4 blurred(float share) {
      float radius = share * modelSize / shadowSquare.z;
      float level = log2(max(1.0, 0.8 * radius * ${TEXELS}.0));
      vec4 total = vec4(0.0);
      // Points on a sunflower's spiral cover a disc evenly.
      for (float i = 0.5; i < 8.0; i++)
        total += textureLod(shadowMap, spot + radius * sqrt(i / 8.0) * vec2(cos(2.4 * i), sin(2.4 * i)), level);
      return total / 8.0;
    }
    void main() {
      vec4 middle = blurred(0.03);
      vec3 light = 1.0 - vec3(0.6, 0.5, 0.36) * vec3(blurred(0.009).r, middle.g, blurred(0.075).b);
      vec2 inside = smoothstep(0.004, 0.06, min(spot, 1.0 - spot));
      gl_FragColor = vec4(inside.x * inside.y * vec2(1.0 - light.r * light.g * light.b, middle.a), 0.0, 1.0);
    }`,
})

const camera = new OrthographicCamera()

/** Soft shadows straight under the parts. They are drawn into a small map, and only when a part has moved. */
export class Shadows {
  isStale = true
  private readonly casters = new Batch(casting)
  private readonly softener = Object.assign(new Mesh(WHOLE_VIEW, softening), { frustumCulled: false })
  private bounds: readonly Box[] = []
  /** Each part's box where it is now: its least corner, then its greatest. */
  private placed = new Float64Array(0)
  private readonly held = new Set<number>()

  /** Takes the parts, each of which then needs its pose. */
  fill(parts: readonly PlacedInstance[], system: ConstraintSystem): void {
    const size = (SHADOW.modelSize.value = diagonalOf(extentOfModel(system)))
    SHADOW.shadowHeights.value.x = benchHeight(system)
    let triangles = 0
    const casters = new Map(
      sortedBy(parts, ({ body }) => -diagonalOf(body.bounds)).map((part) => {
        const caster = triangles < MOST_TRIANGLES ? casterOf(part.body, CASTER_CELL * size) : undefined
        triangles += (caster?.index!.count ?? 0) / 3
        return [part, caster?.index!.count ? caster : undefined]
      }),
    )
    this.casters.fill(parts.map((part) => casters.get(part)))
    for (const slot of parts.keys()) this.casters.paint(slot, RESTING)
    this.bounds = parts.map(({ body }) => body.bounds)
    this.placed = new Float64Array(6 * parts.length)
    this.held.clear()
    this.isStale = true
  }

  /** What is held casts its shadow on the parts below it too. */
  place(slot: number, pose: Pose, isHeld: boolean): void {
    this.casters.place(slot, pose)
    writePlacedBox(this.bounds[slot]!, pose, this.placed, 6 * slot)
    if (isHeld !== this.held.has(slot)) this.casters.paint(slot, isHeld ? HELD : RESTING)
    this.held[isHeld ? 'add' : 'delete'](slot)
    this.isStale = true
  }

  /** Has to come before the frame's own drawing, which a headset's tiled renderer cannot leave and come back to cheaply. */
  draw(gl: WebGLRenderer): void {
    if (!this.isStale) return
    this.isStale = false
    this.cover()
    const [view, isWorn, alpha] = [gl.getRenderTarget(), gl.xr.enabled, gl.getClearAlpha()]
    gl.xr.enabled = false
    gl.setClearAlpha(0)
    gl.setRenderTarget(SHARP)
    gl.render(this.casters, camera)
    gl.setRenderTarget(SOFT)
    gl.render(this.softener, camera)
    gl.setRenderTarget(view)
    gl.setClearAlpha(alpha)
    gl.xr.enabled = isWorn
  }

  /** Fits the map's square round the parts. */
  private cover(): void {
    const { placed, held } = this
    let [left, front, right, back, underside] = [Infinity, Infinity, -Infinity, -Infinity, Infinity]
    for (let at = 0; at < placed.length; at += 6) {
      left = Math.min(left, placed[at]!)
      front = Math.min(front, placed[at + 1]!)
      right = Math.max(right, placed[at + 3]!)
      back = Math.max(back, placed[at + 4]!)
      if (held.has(at / 6)) underside = Math.min(underside, placed[at + 2]!)
    }
    SHADOW.shadowHeights.value.y = held.size > 0 ? underside : SHADOW.shadowHeights.value.x
    if (placed.length === 0) return
    const side = Math.max(right - left, back - front) + 2 * MARGIN * SHADOW.modelSize.value
    SHADOW.shadowSquare.value.set((left + right - side) / 2, (front + back - side) / 2, side)
  }
}
