import { Color, DoubleSide, ShaderMaterial, Vector4, type WebGLRenderer } from 'three'
import { CUTAWAY } from './cutaway.ts'
import { BATCHING, IS_FLAT, PLACE } from './glsl.ts'

/** In pixels of an ordinary screen. A view with more rows than these has finer pixels, and gets more of them. */
const [WIDTH, ROWS] = [1.25, 1400]

const vertexShader = `${BATCHING}
  attribute vec4 along, leftFace, rightFace;
  uniform vec3 colour;
  uniform vec4 cutPlane;
  uniform float halfWidth, rows;
  varying vec3 ink;
  varying float across, beforeCut;
  // Normals are kept in bytes, so a face that is seen edge on may seem turned away by this much.
  const float EDGE_ON = 0.015;

  void main() {
    ${PLACE}
    vec4 placed = placement * vec4(position, 1.0);
    vec3 point = (modelViewMatrix * placed).xyz;
    mat3 turn = mat3(modelViewMatrix) * mat3(placement) / length(modelViewMatrix[0].xyz);
    vec3 sight = ${IS_FLAT} ? vec3(0.0, 0.0, -1.0) : normalize(point);
    float pixel = 2.0 * (${IS_FLAT} ? 1.0 : -point.z) / (projectionMatrix[1].y * rows);
    vec3 left = turn * leftFace.xyz, right = turn * rightFace.xyz;
    float leftFacing = -dot(left, sight), rightFacing = -dot(right, sight);
    float side = along.w;
    bool isFold = leftFace.w > 0.5, isConvex = rightFace.w > 0.5;

    float facing = isConvex ? max(leftFacing, rightFacing) : min(leftFacing, rightFacing);
    bool isSeen = isFold ? leftFacing * rightFacing <= 0.0 : facing > -EDGE_ON;

    // On an outline, an edge moves onto the face that shows, where no neighbour can bury it, and a fold moves off its own.
    float shown = step(-EDGE_ON, leftFacing) - step(-EDGE_ON, rightFacing);
    float shift = halfWidth * (isFold ? -0.6 * sign(leftFacing - rightFacing) : 0.6 * shown);
    across = side * (halfWidth + 0.5);
    vec2 leftwards = cross(turn * along.xyz, sight).xy;
    vec3 offset = vec3(leftwards / max(length(leftwards), 1e-6), 0.0) * (across + shift);

    // Each side is lifted just enough to lie on its face. Any more, and it would show through a thin wall before it.
    vec3 face = (shown == 0.0 ? side : shown) > 0.0 ? left : right;
    float lift = clamp(-dot(face, offset) / max(-dot(face, sight), 0.02), 0.0, 6.0 * halfWidth) + 0.1;
    if (isFold || face == vec3(0.0)) lift = 1.5 * halfWidth;

    ink = colour * tint;
    beforeCut = -dot(cutPlane, modelMatrix * placed);
    gl_Position = projectionMatrix * vec4(isSeen ? point + pixel * offset - abs(pixel) * lift * sight : point, 1.0);
  }`

const fragmentShader = `
  uniform float halfWidth, cutOpacity;
  varying vec3 ink;
  varying float across, beforeCut;
  void main() {
    // An edge whose solid is cut away is grey, which shows against either theme.
    gl_FragColor = beforeCut > 0.0 && cutOpacity < 1.0 ? vec4(0.24, 0.28, 0.34, cutOpacity) : vec4(ink, 1.0);
    gl_FragColor.a *= clamp(halfWidth + 0.5 - abs(across), 0.0, 1.0);
    #include <colorspace_fragment>
  }`

const viewport = new Vector4()

/** Draws ribbons as smooth lines of one width on the screen. One that its own two faces hide is not drawn at all. */
export class EdgeMaterial extends ShaderMaterial {
  readonly colour = new Color()

  constructor() {
    super({ vertexShader, fragmentShader, side: DoubleSide, transparent: true, depthWrite: false })
    this.uniforms = { ...CUTAWAY.uniforms, colour: { value: this.colour }, halfWidth: { value: 1 }, rows: { value: 1 } }
  }

  /** Each eye has its own viewport, which may shrink when frames are missed. */
  override onBeforeRender(gl: WebGLRenderer): void {
    const rows = gl.getCurrentViewport(viewport).height
    this.uniforms.rows!.value = rows
    this.uniforms.halfWidth!.value = (WIDTH / 2) * Math.max(gl.getPixelRatio(), rows / ROWS)
    this.uniformsNeedUpdate = true
  }
}
