import {
  BoxGeometry,
  type BufferGeometry,
  Color,
  CylinderGeometry,
  DoubleSide,
  Group,
  InstancedMesh,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  MeshBasicMaterial,
  Object3D,
  SphereGeometry,
  Vector3,
} from 'three'
import { type Body, segmentsOf } from '../geometry/body.ts'
import { type Element, isEdge } from '../geometry/element.ts'
import { IDENTITY, type Pose, toWorld } from '../geometry/pose.ts'
import { FULL_TURN } from '../geometry/scalar.ts'
import { addScaled, cross, perpendiculars, subtract, unit, type Vec3, Z_AXIS } from '../geometry/vector.ts'
import type { LengthUnit } from '../model/document.ts'
import { edgesOf, faceOf, GeometryCache, surfaceOf } from './body-geometry.ts'
import { Label } from './label.ts'
import { keepApart } from './label-layout.ts'
import { Pool, setPose } from './pool.ts'

const MOST_STROKES = 6000
const LABEL_HEIGHT = 9
const UP = new Vector3(0, 1, 0)

/** Parsing a colour costs more than placing a stroke. There are only the theme's and the people's. */
const colours = new Map<string, Color>()
const colourNamed = (name: string) => colours.get(name) ?? colours.set(name, new Color(name)).get(name)!

/** Many copies of one shape, stretched between pairs of points, in a single draw call. */
class Strokes extends InstancedMesh {
  private readonly placer = new Object3D()
  private readonly direction = new Vector3()
  private drawn = 0

  constructor(shape: BufferGeometry) {
    super(shape, new MeshBasicMaterial({ depthTest: false, transparent: true }), MOST_STROKES)
    this.setColorAt(0, new Color())
    this.frustumCulled = false
    this.renderOrder = 10
  }

  draw(from: Vec3, to: Vec3, radius: number, colour: string): void {
    if (this.drawn === MOST_STROKES) return
    const { placer, direction } = this
    direction.fromArray(to).sub(placer.position.fromArray(from))
    placer.position.addScaledVector(direction, 0.5)
    placer.scale.set(radius, direction.length(), radius)
    placer.quaternion.setFromUnitVectors(UP, direction.normalize())
    placer.updateMatrix()
    this.setMatrixAt(this.drawn, placer.matrix)
    this.setColorAt(this.drawn++, colourNamed(colour))
  }

  finish(): void {
    this.count = this.drawn
    this.visible = this.drawn > 0
    for (const attribute of [this.instanceMatrix, this.instanceColor!]) {
      attribute.addUpdateRange(0, this.drawn * attribute.itemSize)
      attribute.needsUpdate = true
    }
    if (!this.visible) for (const attribute of [this.instanceMatrix, this.instanceColor!]) attribute.clearUpdateRanges()
    this.drawn = 0
  }
}

const veil = () =>
  new MeshBasicMaterial({ transparent: true, depthTest: false, side: DoubleSide, forceSinglePass: true })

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
  private readonly lines = new Strokes(new CylinderGeometry(1, 1, 1, 6, 1, true))
  private readonly heads = new Strokes(new CylinderGeometry(0, 1, 1, 12))
  private readonly balls = new Strokes(new SphereGeometry(1, 14, 10).scale(1, 0.5, 1))
  private readonly cubes = new Strokes(new BoxGeometry(2, 1, 2))
  private readonly veils = new Pool(this, () => Object.assign(new Mesh(undefined, veil()), { renderOrder: 5 }))
  private readonly outlines = new Pool(this, () =>
    Object.assign(
      new LineSegments(undefined, new LineBasicMaterial({ depthTest: false, transparent: true, opacity: 0.8 })),
      { renderOrder: 6 },
    ),
  )
  private readonly labels = new Pool(this, () => new Label())
  private readonly values = new Pool(this, () => new Label())
  private readonly surfaces = new GeometryCache<object>()
  private readonly edges = new GeometryCache<object>()

  constructor() {
    super()
    this.add(this.lines, this.heads, this.balls, this.cubes)
  }

  line(from: Vec3, to: Vec3, colour: string, width = 0.9): void {
    this.lines.draw(from, to, (width * this.handScale) / 2, colour)
  }

  /** An arrowhead with its point at `tip`. */
  head(tip: Vec3, direction: Vec3, colour: string, length = 5): void {
    this.heads.draw(addScaled(tip, direction, -length * this.handScale), tip, 0.35 * length * this.handScale, colour)
  }

  dot(point: Vec3, colour: string, width = 3): void {
    for (const up of [1, -1])
      this.heads.draw(
        point,
        addScaled(point, [0, 0, up], 0.6 * width * this.handScale),
        0.6 * width * this.handScale,
        colour,
      )
  }

  ball(point: Vec3, colour: string, width: number): void {
    this.blob(this.balls, point, colour, width)
  }

  cube(point: Vec3, colour: string, width: number): void {
    this.blob(this.cubes, point, colour, width)
  }

  /** Part of a circle about `axis`; returns where it ends and which way it is heading there. */
  arc(centre: Vec3, axis: Vec3, radius: number, share: number, colour: string, width?: number, start?: Vec3) {
    const [u, v] = start ? [start, cross(axis, start)] : perpendiculars(axis)
    const at = (angle: number) => addScaled(addScaled(centre, u, radius * Math.cos(angle)), v, radius * Math.sin(angle))
    const count = Math.ceil(32 * Math.abs(share))
    const end = share * FULL_TURN
    for (let i = 1, last = at(0); i <= count; i++) this.line(last, (last = at((end * i) / count)), colour, width)
    return { tip: at(end), heading: unit(subtract(at(end + 0.2), at(end))) }
  }

  /** `above` lifts the label on the screen, in its own heights. */
  label(text: string, at: Vec3, colour: string, above = 0, height = LABEL_HEIGHT): Label {
    return this.write(this.labels.take(), text, at, colour, above, height)
  }

  /** A label over a dimension line, which gives way to any other that it would cover. */
  value(text: string, at: Vec3, colour: string): void {
    this.write(this.values.take(), text, at, colour, 0.9, LABEL_HEIGHT)
  }

  /** Lights up one element of a part. */
  element({ body, pose }: { body: Body; pose: Pose }, element: Element, colour: string): void {
    if (element.type === 'point') return this.dot(toWorld(pose, element.origin), colour)
    if (isEdge(element)) {
      for (const [from, to] of segmentsOf(body.segments, element.spans))
        this.line(toWorld(pose, from), toWorld(pose, to), colour, 1.2)
      return
    }
    this.veil(
      this.surfaces.get(element, () => faceOf(body, element)),
      pose,
      colour,
      element.type === 'axis' ? 0.14 : 0.4,
    )
    if (element.type !== 'axis') return
    const end = (way: number) =>
      toWorld(pose, addScaled(element.origin, element.direction, way * (element.length / 2 + 6 * this.handScale)))
    this.line(end(-1), end(1), colour)
  }

  /** A see-through copy of a body. */
  ghost(body: Body, pose: Pose, colour: string): void {
    this.sketch(
      body,
      () => surfaceOf(body),
      () => edgesOf(body),
      pose,
      colour,
    )
  }

  /** A see-through shape from geometry of the caller's, which is made once for each `key`. */
  sketch(key: object, surface: () => BufferGeometry, edges: () => BufferGeometry, pose: Pose, colour: string): void {
    this.veil(this.surfaces.get(key, surface), pose, colour, 0.1)
    const outline = this.outlines.take()
    outline.geometry = this.edges.get(key, edges)
    outline.material.color.set(colour)
    setPose(outline, pose)
  }

  finish(): void {
    const { lines, heads, balls, cubes, veils, outlines, labels, values } = this
    keepApart(labels.handedOut, values.handedOut, this)
    for (const drawn of [lines, heads, balls, cubes, veils, outlines, labels, values]) drawn.finish()
    this.surfaces.sweep()
    this.edges.sweep()
  }

  private write(label: Label, text: string, at: Vec3, colour: string, above: number, height: number): Label {
    label.position.fromArray(at)
    label.center.set(0.5, 0.5 - above)
    label.show(text, colour, height * this.handScale * this.textScale)
    return label
  }

  private blob(strokes: Strokes, point: Vec3, colour: string, width: number): void {
    const radius = (width * this.handScale) / 2
    strokes.draw(addScaled(point, Z_AXIS, -radius), addScaled(point, Z_AXIS, radius), radius, colour)
  }

  private veil(geometry: BufferGeometry, pose: Pose, colour: string, opacity: number): void {
    const mesh = this.veils.take()
    mesh.geometry = geometry
    mesh.material.color.set(colour)
    mesh.material.opacity = opacity
    setPose(mesh, pose)
  }
}
