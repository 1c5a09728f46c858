import { BufferAttribute, BufferGeometry } from 'three'

/** One triangle that covers the view. */
export const WHOLE_VIEW = new BufferGeometry().setAttribute(
  'position',
  new BufferAttribute(Float32Array.of(-1, -1, 0, 3, -1, 0, -1, 3, 0), 3),
)

/** For a vertex shader's head: three's declarations for a batch, and its colours. */
export const BATCHING = `
  #include <batching_pars_vertex>
  #include <color_pars_vertex>`

/** For the start of a vertex shader's `main`: gives `placement`, the part's pose, and `tint`, its colour in the batch. */
export const PLACE = `
  #include <batching_vertex>
  #include <color_vertex>
  #ifdef USE_BATCHING
    mat4 placement = batchingMatrix;
  #else
    mat4 placement = mat4(1.0);
  #endif
  #if defined(USE_COLOR) || defined(USE_BATCHING_COLOR)
    vec3 tint = vColor.rgb;
  #else
    vec3 tint = vec3(1.0);
  #endif`

/** The desktop flattens a perspective camera, so only the projection tells: depth does not enter w. */
export const IS_FLAT = '(projectionMatrix[2][3] == 0.0)'

/** How much of a pixel the lines of a grid cover. They fade out as they crowd, rather than shimmer. */
export const GRID = `
  float grid(vec2 at, float cell) {
    vec2 perPixel = fwidth(at) / cell;
    vec2 pixels = abs(fract(at / cell - 0.5) - 0.5) / perPixel;
    vec2 cover = clamp(1.1 - pixels, 0.0, 1.0) * (1.0 - smoothstep(0.05, 0.3, perPixel));
    return max(cover.x, cover.y);
  }`

/** For the end of a fragment shader. Half a step of noise keeps a slow gradient from showing bands. */
export const DITHERED_OUTPUT = `
  #include <colorspace_fragment>
  gl_FragColor.rgb += (fract(dot(floor(gl_FragCoord.xy), vec2(0.75, 0.5))) - 0.375) / 255.0;`
