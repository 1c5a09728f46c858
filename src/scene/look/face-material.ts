import { Color, DoubleSide, ShaderMaterial } from 'three'
import { CUTAWAY } from './cutaway.ts'
import { BATCHING, IS_FLAT, PLACE } from './glsl.ts'
import { SHADOW, SHADOW_AT } from './shadows.ts'

export const ZEBRA = { value: false }

const vertexShader = `${BATCHING}
  #include <clipping_planes_pars_vertex>
  uniform vec3 colour;
  varying vec3 paint, outwards, toEye, inModel;
  void main() {
    ${PLACE}
    vec4 placed = placement * vec4(position, 1.0);
    vec4 mvPosition = modelViewMatrix * placed;
    #include <clipping_planes_vertex>
    paint = colour * tint;
    inModel = placed.xyz;
    outwards = normalize(mat3(modelMatrix) * mat3(placement) * normal);
    toEye = (${IS_FLAT} ? vec3(0.0, 0.0, 1.0) : -mvPosition.xyz) * mat3(viewMatrix);
    gl_Position = projectionMatrix * mvPosition;
  }`

const fragmentShader = `
  #include <clipping_planes_pars_fragment>
  uniform bool zebra;
  varying vec3 paint, outwards, toEye, inModel;
  ${SHADOW_AT}
  const vec3 KEY = normalize(vec3(-0.55, 0.7, 0.5)), FILL = normalize(vec3(0.8, 0.25, -0.5));

  // Broad lights that wrap round a shape, so that no two directions have one shade, and a sheen that moves with the eye.
  vec3 lit(vec3 normal, vec3 eye, vec3 mirrored) {
    float key = 0.5 + 0.5 * dot(normal, KEY), fill = 0.5 + 0.5 * dot(normal, FILL);
    float facing = max(dot(normal, eye), 0.0);
    vec3 diffuse = 0.1 + 0.3 * facing + key * key * key * vec3(0.84, 0.81, 0.76) + fill * fill * vec3(0.15, 0.17, 0.2);
    float softbox = pow(max(dot(mirrored, KEY), 0.0), 14.0) + 0.5 * pow(max(dot(mirrored, FILL), 0.0), 8.0);
    float sky = smoothstep(-0.3, 0.6, mirrored.y) * (0.022 + 0.1 * pow(1.0 - facing, 4.0));
    return paint * diffuse + 0.13 * softbox + sky;
  }

  float shadowOfHeld(vec3 normal) {
    float gap = (shadowHeights.y - inModel.z) / modelSize;
    if (gap <= 0.0) return 0.0;
    return 0.62 * shadowAt(inModel.xy).y * max(normal.y, 0.0) * min(gap / 0.004, 1.0) / (1.0 + 3.0 * gap);
  }

  void main() {
    #include <clipping_planes_fragment>
    vec3 normal = normalize(gl_FrontFacing ? outwards : -outwards), eye = normalize(toEye);
    vec3 mirrored = reflect(-eye, normal);
    vec3 shade = lit(normal, eye, mirrored) * (1.0 - shadowOfHeld(normal));
    // The stripes are a reflection of level bands around the room.
    if (zebra) {
      float band = sin(24.0 * asin(clamp(mirrored.y, -1.0, 1.0)));
      shade = mix(0.04 * shade, vec3(0.9), smoothstep(-1.0, 1.0, band / fwidth(band)));
    }
    // Through a section one sees the backs of faces. Drawn flat and hatched, they pass for the cut surface.
    #if NUM_CLIPPING_PLANES > 0
      if (!gl_FrontFacing) shade = paint * (mod(gl_FragCoord.x + gl_FragCoord.y, 9.0) < 1.5 ? 0.4 : 0.75);
    #endif
    gl_FragColor = vec4(shade, 1.0);
    #include <colorspace_fragment>
  }`

/** What every solid is shaded with. The lights are fixed in the room, and are the same in both themes. */
export class FaceMaterial extends ShaderMaterial {
  readonly colour = new Color()

  constructor(vertexColors = false) {
    super({ vertexShader, fragmentShader, vertexColors, side: DoubleSide, clipping: true })
    // With multisampling, depth may be taken half a pixel outside a triangle, where one seen edge on is far too near.
    // Pushing faces back by any more than that would let edges through thin walls.
    Object.assign(this, { polygonOffset: true, polygonOffsetFactor: 0.5, polygonOffsetUnits: 2 })
    this.clippingPlanes = CUTAWAY.planes
    this.uniforms = { ...SHADOW, zebra: ZEBRA, colour: { value: this.colour } }
  }
}
