import { BoxGeometry, type BufferGeometry, CylinderGeometry, Group, SphereGeometry } from 'three'
import type { Body } from '../geometry/body.ts'
import { type Datum, isDatumElement } from '../geometry/datum.ts'
import { type Element, isEdge } from '../geometry/element.ts'
import { IDENTITY, type Pose, toWorld } from '../geometry/pose.ts'
import { writeRelative } from '../geometry/relative-matrix.ts'
import { FULL_TURN } from '../geometry/scalar.ts'
import { addScaled, cross, perpendiculars, type Vec3, Z_AXIS, ZERO } from '../geometry/vector.ts'
import type { LengthUnit } from '../model/document.ts'
import { colourNamed } from './colours.ts'
import { Label } from './label.ts'
import { keepApart } from './label-layout.ts'
import { Pool } from './pool.ts'
import { FROM, RADIUS, STROKE, Strokes, TO } from './strokes.ts'
import { Veils } from './veils.ts'

const LABEL_HEIGHT = 9
const LINE_WIDTH = 0.9
/** Enough for the largest drawing that a sketch takes. */
const MOST_LINES = 96_000
const matrix = new Float64Array(12)

const blend = (origin: Vec3, u: Vec3, x: number, v: Vec3, y: number): Vec3 => [
  origin[0] + x * u[0] + y * v[0],
  origin[1] + x * u[1] + y * v[1],
  origin[2] + x * u[2] + y * v[2],
]

/**
 * Draws the cues of one frame, in model coordinates and over the parts. Widths and heights are in millimetres at
 * the hand, so cues look the same at any zoom.
 */
export class Pen extends Group {
  handScale = 1
  textScale = 1
  unit: LengthUnit = 'mm'
  /** The viewer's pose in the model. */
  eye: Pose = IDENTITY
  isOrthographic = false
  private readonly lines = new Strokes(new CylinderGeometry(1, 1, 1, 6, 1, true), MOST_LINES)
  private readonly heads = new Strokes(new CylinderGeometry(0, 1, 1, 12))
  private readonly balls = new Strokes(new SphereGeometry(1, 14, 10).scale(1, 0.5, 1))
  private readonly cubes = new Strokes(new BoxGeometry(2, 1, 2))
  private readonly veils = new Veils(this)
  private readonly labels = new Pool(this, () => new Label())
  private readonly values = new Pool(this, () => new Label())

  constructor() {
    super()
    this.add(this.lines, this.heads, this.balls, this.cubes)
  }

  line(from: Vec3, to: Vec3, colour: string, width = LINE_WIDTH): void {
    for (let k = 0; k < 3; k++) {
      STROKE[FROM + k] = from[k]!
      STROKE[TO + k] = to[k]!
    }
    STROKE[RADIUS] = (width * this.handScale) / 2
    this.lines.draw(colourNamed(colour))
  }

  /** An arrowhead with its point at `tip`. */
  head(tip: Vec3, direction: Vec3, colour: string, length = 5): void {
    for (let k = 0; k < 3; k++) {
      STROKE[FROM + k] = tip[k]! - direction[k]! * length * this.handScale
      STROKE[TO + k] = tip[k]!
    }
    STROKE[RADIUS] = 0.35 * length * this.handScale
    this.heads.draw(colourNamed(colour))
  }

  dot(point: Vec3, colour: string, width = 3): void {
    STROKE[RADIUS] = 0.6 * width * this.handScale
    for (let up = 1; up >= -1; up -= 2) {
      for (let k = 0; k < 3; k++) {
        STROKE[FROM + k] = point[k]!
        STROKE[TO + k] = point[k]! + up * Z_AXIS[k]! * STROKE[RADIUS]!
      }
      this.heads.draw(colourNamed(colour))
    }
  }

  ball(point: Vec3, colour: string, width: number): void {
    this.blob(this.balls, point, colour, width)
  }

  cube(point: Vec3, colour: string, width: number): void {
    this.blob(this.cubes, point, colour, width)
  }

  /** Part of a circle about `axis`; returns where it ends and which way it is heading there. */
  arc(centre: Vec3, axis: Vec3, radius: number, share: number, colour: string, width = LINE_WIDTH, start?: Vec3) {
    const u = start ?? perpendiculars(axis)[0]
    const v = cross(axis, u)
    const count = Math.ceil(32 * Math.abs(share))
    const end = share * FULL_TURN
    STROKE[RADIUS] = (width * this.handScale) / 2
    for (let i = 0; i <= count && count > 0; i++) {
      const cosine = radius * Math.cos((end * i) / count)
      const sine = radius * Math.sin((end * i) / count)
      for (let k = 0; k < 3; k++) {
        STROKE[FROM + k] = STROKE[TO + k]!
        STROKE[TO + k] = centre[k]! + cosine * u[k]! + sine * v[k]!
      }
      if (i > 0) this.lines.draw(colourNamed(colour))
    }
    // It heads along the chord of the next 0.2 radians, where the arrowhead goes.
    const heading = blend(ZERO, u, -Math.sin(end + 0.1), v, Math.cos(end + 0.1))
    return { tip: blend(centre, u, radius * Math.cos(end), v, radius * Math.sin(end)), heading }
  }

  /** `above` lifts the label on the screen, in its own heights. */
  label(text: string, at: Vec3, colour: string, above = 0, height = LABEL_HEIGHT): Label {
    return this.write(this.labels.take(), text, at, colour, above, height)
  }

  /** A label over a dimension line, which gives way to any other that it would cover. */
  value(text: string, at: Vec3, colour: string, above = 0.9, height = LABEL_HEIGHT): void {
    this.write(this.values.take(), text, at, colour, above, height)
  }

  /** Lights up one element of a part. */
  element({ body, pose }: { body: Body; pose: Pose }, element: Element, colour: string): void {
    if (isDatumElement(element)) return this.datum(pose, element, colour, 1.2)
    if (element.type === 'point') return this.dot(toWorld(pose, element.origin), colour)
    if (isEdge(element)) return this.edge(body, pose, element, colour)
    this.veils.face(body, pose, element, colour, element.type === 'axis' ? 0.14 : 0.4)
    if (element.type !== 'axis') return
    const { origin, direction } = element
    const reach = element.length / 2 + 6 * this.handScale
    this.line(
      toWorld(pose, addScaled(origin, direction, -reach)),
      toWorld(pose, addScaled(origin, direction, reach)),
      colour,
    )
  }

  datum(pose: Pose, { outline }: Datum, colour: string, width: number): void {
    const points = outline.map((point) => toWorld(pose, point))
    if (points.length === 1) this.ball(points[0]!, colour, 2 + 2 * width)
    for (let i = 1; i < points.length; i++) this.line(points[i - 1]!, points[i]!, colour, width)
  }

  /** A see-through copy of a body. */
  ghost(body: Body, pose: Pose, colour: string): void {
    this.veils.ghost(body, pose, colour)
  }

  /** A see-through shape from geometry of the caller's, which is made once for each `key`. */
  sketch(key: object, surface: () => BufferGeometry, edges: () => BufferGeometry, pose: Pose, colour: string): void {
    this.veils.sketch(key, surface, edges, pose, colour)
  }

  /** The same with no edges. */
  area(key: object, surface: () => BufferGeometry, pose: Pose, colour: string, opacity: number): void {
    this.veils.area(key, surface, pose, colour, opacity)
  }

  /** With `isUnseen`, all is sent to the GPU as usual, but shrunk to a point. */
  finish(isUnseen = false): void {
    const { labels, values } = this
    this.scale.setScalar(isUnseen ? 0 : 1)
    if (values.count > 0) keepApart(labels.handedOut, values.handedOut, this)
    this.lines.finish()
    this.heads.finish()
    this.balls.finish()
    this.cubes.finish()
    this.veils.finish()
    labels.finish()
    values.finish()
  }

  private write(label: Label, text: string, at: Vec3, colour: string, above: number, height: number): Label {
    label.position.fromArray(at)
    label.center.set(0.5, 0.5 - above)
    label.show(text, colour, height * this.handScale * this.textScale)
    return label
  }

  private edge({ segments }: Body, pose: Pose, { spans }: Element, colour: string): void {
    const m = matrix
    writeRelative(IDENTITY, pose, m)
    STROKE[RADIUS] = 0.6 * this.handScale
    for (const span of spans)
      for (let point = 2 * span[0]; point < 2 * (span[0] + span[1]); point++) {
        for (let k = 0; k < 3; k++) {
          STROKE[FROM + k] = STROKE[TO + k]!
          STROKE[TO + k] = m[9 + k]!
          for (let i = 0; i < 3; i++) STROKE[TO + k]! += m[3 * k + i]! * segments[3 * point + i]!
        }
        if (point % 2 === 1) this.lines.draw(colourNamed(colour))
      }
  }

  private blob(strokes: Strokes, point: Vec3, colour: string, width: number): void {
    STROKE[RADIUS] = (width * this.handScale) / 2
    for (let k = 0; k < 3; k++) {
      STROKE[FROM + k] = point[k]! - Z_AXIS[k]! * STROKE[RADIUS]!
      STROKE[TO + k] = point[k]! + Z_AXIS[k]! * STROKE[RADIUS]!
    }
    strokes.draw(colourNamed(colour))
  }
}
