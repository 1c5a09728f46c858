import {
  BoxGeometry,
  type BufferGeometry,
  CylinderGeometry,
  EdgesGeometry,
  ExtrudeGeometry,
  Shape,
  SphereGeometry,
  TorusGeometry,
  Vector2,
} from 'three'
import { addScaled } from '../../geometry/vector.ts'
import type { Resize } from '../../manipulation/resize.ts'
import { captioned } from '../../model/measures.ts'
import { type Primitive, SIZE_LABELS } from '../../model/primitive.ts'
import type { Pen } from '../pen.ts'
import { THEME } from '../theme.ts'
import { drawDimension } from './constraint-cues.ts'

const FACETS = 48

/** The preview is made here rather than by the kernel, so that it keeps up with the hand. */
function previewOf(primitive: Primitive): BufferGeometry {
  switch (primitive.shape) {
    case 'block':
      return new BoxGeometry(...primitive.size).translate(0, 0, primitive.size[2] / 2)
    case 'wedge': {
      const [x, y, z] = primitive.size
      const profile = new Shape([new Vector2(-x / 2, 0), new Vector2(x / 2, 0), new Vector2(-x / 2, z)])
      return new ExtrudeGeometry(profile, { depth: y, bevelEnabled: false }).rotateX(Math.PI / 2).translate(0, y / 2, 0)
    }
    case 'cylinder':
    case 'cone': {
      const { radius, height } = primitive
      const top = primitive.shape === 'cone' ? primitive.topRadius : radius
      return new CylinderGeometry(top, radius, height, FACETS).rotateX(Math.PI / 2).translate(0, 0, height / 2)
    }
    case 'sphere':
      return new SphereGeometry(primitive.radius, FACETS, FACETS / 2)
    case 'torus':
      return new TorusGeometry(primitive.radius, primitive.tubeRadius, FACETS / 2, FACETS)
  }
}

export function drawResize(pen: Pen, { primitive, pose, line, size, value }: Resize): void {
  pen.sketch(
    primitive,
    () => previewOf(primitive),
    () => new EdgesGeometry(previewOf(primitive), 20),
    pose,
    THEME.accent,
  )
  drawDimension(
    pen,
    addScaled(line.origin, line.direction, -value),
    line.origin,
    `${SIZE_LABELS[size]} ${captioned(value, 'length', pen.unit)}`,
    THEME.accent,
  )
}
