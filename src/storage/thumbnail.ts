import { Color, Matrix4, Vector3 } from 'three'
import { type Model, visibleInstances } from '../evaluation/model.ts'
import { areaVector, indicesIn, type Triangle, triangleAt } from '../geometry/body.ts'
import { boxAround, centreOf, extentOf, placeBox, uniteAll } from '../geometry/box.ts'
import { fromMatrix, toMatrix } from '../geometry/pose-matrix.ts'
import { dot, unit, type Vec3, Z_AXIS } from '../geometry/vector.ts'
import { colourOf, faceColourOf } from '../model/colours.ts'
import { paintedPartOf } from '../model/document.ts'
import type { Picture } from '../studio/state/picture.ts'

const [WIDTH, HEIGHT] = [160, 120]
const VIEW = new Matrix4().lookAt(new Vector3(0.45, -1, 0.62), new Vector3(), new Vector3(...Z_AXIS)).invert()
const LIGHT = unit([-0.3, 0.6, 0.75])
const SLICE_MS = 2

const through = (matrix: Matrix4) => (point: Vec3) => new Vector3(...point).applyMatrix4(matrix).toArray()

/** Fills the pixels whose centres lie in a triangle, where it is the nearest so far. */
function fill(pixels: Picture['pixels'], depths: Float32Array, [a, b, c]: Triangle, colour: Color): void {
  const normal = areaVector([a, b, c])
  const { min, max } = boxAround([a, b, c])
  const side = (from: Vec3, to: Vec3, x: number, y: number) =>
    ((to[0] - from[0]) * (y - from[1]) - (to[1] - from[1]) * (x - from[0])) / normal[2]
  const brightness = 255 * (0.45 + 0.6 * Math.abs(dot(unit(normal, Z_AXIS), LIGHT)))
  for (let y = Math.ceil(min[1]); y <= max[1]; y++) {
    for (let x = Math.ceil(min[0]); x <= max[0]; x++) {
      const [u, v, w] = [side(b, c, x, y), side(c, a, x, y), side(a, b, x, y)]
      const [depth, at] = [u * a[2] + v * b[2] + w * c[2], (HEIGHT - 1 - y) * WIDTH + x]
      if (!(Math.min(u, v, w) > -1e-6 && depth > depths[at]!)) continue
      depths[at] = depth
      pixels.set([colour.r * brightness, colour.g * brightness, colour.b * brightness, 255], 4 * at)
    }
  }
}

/**
 * A small picture of the model. It is rasterised on the CPU, a little at a time, so as not to delay a headset's frames.
 * It is given up as soon as it is no longer `wanted`.
 */
export async function thumbnailOf(model: Model, wanted: () => boolean): Promise<Picture | undefined> {
  const parts = visibleInstances(model).map((part) => ({ ...part, view: VIEW.clone().multiply(toMatrix(part.pose)) }))
  if (parts.length === 0) return undefined
  const box = uniteAll(parts.map(({ body, view }) => placeBox(body.bounds, fromMatrix(view))))
  const [[x, y], [wide, high]] = [centreOf(box), extentOf(box)]
  const zoom = 0.96 * Math.min(WIDTH / wide, HEIGHT / high)
  const fit = new Matrix4().makeScale(zoom, zoom, zoom).setPosition(WIDTH / 2 - zoom * x, HEIGHT / 2 - zoom * y, 0)

  const pixels = new Uint8ClampedArray(4 * WIDTH * HEIGHT)
  const depths = new Float32Array(WIDTH * HEIGHT).fill(-Infinity)
  let rested = performance.now()
  for (const { id, body, view } of parts) {
    const [part, toPixels] = [paintedPartOf(model.document, id), through(fit.clone().multiply(view))]
    for (const { ids, span } of body.mesh.patches) {
      const colour = new Color(faceColourOf(part, ids) ?? colourOf(part)).convertLinearToSRGB()
      for (const index of indicesIn([span])) {
        const [a, b, c] = triangleAt(body.mesh, index)
        fill(pixels, depths, [toPixels(a), toPixels(b), toPixels(c)], colour)
        if (performance.now() - rested < SLICE_MS) continue
        await new Promise((resume) => setTimeout(resume, 4 * SLICE_MS))
        if (!wanted()) return undefined
        rested = performance.now()
      }
    }
  }
  return { width: WIDTH, height: HEIGHT, pixels }
}
