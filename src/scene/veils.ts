import {
  type BufferGeometry,
  DoubleSide,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  MeshBasicMaterial,
  type Object3D,
} from 'three'
import type { Body } from '../geometry/body.ts'
import type { Element } from '../geometry/element.ts'
import type { Pose } from '../geometry/pose.ts'
import { toMatrix } from '../geometry/pose-matrix.ts'
import { edgesFor, faceOf, GeometryCache, plainSurfaceOf } from './body-geometry.ts'
import { colourNamed } from './colours.ts'
import { Pool } from './pool.ts'

/** Proposals come and go, so what a body has on the GPU stays there until it has gone unused for this many frames. */
const KEPT_FRAMES = 2000
const GHOST_OPACITY = 0.1

/** A see-through run of a geometry's triangles. All the faces of a body can then share one upload. */
class Veil extends Mesh<BufferGeometry, MeshBasicMaterial> {
  start = 0
  corners = 0

  constructor() {
    super(
      undefined,
      new MeshBasicMaterial({ transparent: true, depthTest: false, side: DoubleSide, forceSinglePass: true }),
    )
    this.renderOrder = 5
  }

  override onBeforeRender(): void {
    this.geometry.setDrawRange(this.start, this.corners)
  }
}

function outline(): LineSegments<BufferGeometry, LineBasicMaterial> {
  const material = new LineBasicMaterial({ depthTest: false, transparent: true, opacity: 0.8 })
  return Object.assign(new LineSegments(undefined, material), { renderOrder: 6 })
}

function dress(drawn: Veil | ReturnType<typeof outline>, geometry: BufferGeometry, pose: Pose, colour: string): void {
  drawn.geometry = geometry
  drawn.material.color.copy(colourNamed(colour))
  drawn.frustumCulled = drawn.matrixAutoUpdate = false
  drawn.matrixWorldNeedsUpdate = true
  toMatrix(pose, drawn.matrix)
}

/** The lit faces and the ghosts of one frame. */
export class Veils {
  private readonly veils: Pool<Veil>
  private readonly outlines: Pool<ReturnType<typeof outline>>
  private readonly ofBodies = new GeometryCache<Body>()
  private readonly ofFaces = new GeometryCache<Element>()
  private readonly edgesOfBodies = new GeometryCache<Body>()
  private readonly sketches = new GeometryCache<object>()
  private readonly edgesOfSketches = new GeometryCache<object>()
  private frames = 0

  constructor(parent: Object3D) {
    this.veils = new Pool(parent, () => new Veil())
    this.outlines = new Pool(parent, outline)
  }

  face(body: Body, pose: Pose, element: Element, colour: string, opacity: number): void {
    const span = element.spans[0]
    // A face in several pieces would take a call for each.
    if (!span || element.spans.length > 1)
      return void this.veil(
        this.ofFaces.get(element, () => faceOf(body, element)),
        pose,
        colour,
        opacity,
      )
    const veil = this.veil(this.ofBodies.get(body, plainSurfaceOf), pose, colour, opacity)
    veil.start = 3 * span[0]
    veil.corners = 3 * span[1]
  }

  ghost(body: Body, pose: Pose, colour: string): void {
    this.veil(this.ofBodies.get(body, plainSurfaceOf), pose, colour, GHOST_OPACITY)
    dress(this.outlines.take(), this.edgesOfBodies.get(body, edgesFor), pose, colour)
  }

  sketch(key: object, surface: () => BufferGeometry, edges: () => BufferGeometry, pose: Pose, colour: string): void {
    this.veil(this.sketches.get(key, surface), pose, colour, GHOST_OPACITY)
    dress(this.outlines.take(), this.edgesOfSketches.get(key, edges), pose, colour)
  }

  area(key: object, surface: () => BufferGeometry, pose: Pose, colour: string, opacity: number): void {
    this.veil(this.sketches.get(key, surface), pose, colour, opacity)
  }

  finish(): void {
    this.veils.finish()
    this.outlines.finish()
    this.sketches.sweep()
    this.edgesOfSketches.sweep()
    if (++this.frames % KEPT_FRAMES === 0)
      for (const cache of [this.ofBodies, this.ofFaces, this.edgesOfBodies]) cache.sweep()
  }

  private veil(geometry: BufferGeometry, pose: Pose, colour: string, opacity: number): Veil {
    const veil = this.veils.take()
    dress(veil, geometry, pose, colour)
    veil.material.opacity = opacity
    veil.start = 0
    veil.corners = (geometry.index ?? geometry.attributes.position!).count
    return veil
  }
}
