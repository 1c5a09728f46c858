import { DoubleSide, MeshPhongMaterial, type Plane } from 'three'

/** What every solid is drawn with: the section plane in the room, if there is one, and whether it has zebra stripes. */
export const LOOK = { clipping: [] as Plane[], zebra: { value: false } }

/** The stripes are a reflection of level bands around the room. */
const ZEBRA = `
  if (zebra) {
    float band = sin(24.0 * asin(clamp(inverseTransformDirection(reflect(-normalize(vViewPosition), normal), viewMatrix).y, -1.0, 1.0)));
    gl_FragColor.rgb = mix(0.18 * gl_FragColor.rgb, vec3(0.96), smoothstep(-1.0, 1.0, band / fwidth(band)));
  }`

/** Through a section one sees the backs of faces. Drawn flat and hatched, they pass for the cut surface. */
const CUT_SURFACE = `
  #if NUM_CLIPPING_PLANES > 0
    if (!gl_FrontFacing) gl_FragColor = linearToOutputTexel(vec4(diffuseColor.rgb * (mod(gl_FragCoord.x + gl_FragCoord.y, 9.0) < 1.5 ? 0.3 : 0.75), 1.0));
  #endif`

/** The faces are pushed back a little, so that edges and highlights on them are crisp. */
export function shaded(): MeshPhongMaterial {
  const offset = { polygonOffset: true, polygonOffsetFactor: 1.5, polygonOffsetUnits: 2 }
  const material = new MeshPhongMaterial({
    shininess: 30,
    specular: '#3a3a3a',
    side: DoubleSide,
    clippingPlanes: LOOK.clipping,
    ...offset,
  })
  material.onBeforeCompile = (shader) => {
    shader.uniforms.zebra = LOOK.zebra
    shader.fragmentShader = `uniform bool zebra;\n${shader.fragmentShader.replace('#include <dithering_fragment>', `$&${ZEBRA}${CUT_SURFACE}`)}`
  }
  return material
}
