import { useFrame } from '@react-three/fiber'
import { useMemo } from 'react'
import { Color, Group, LineBasicMaterial, LineSegments, type Matrix4, Mesh, Plane, Vector3 } from 'three'
import { partGrasp } from '../editor/activity.ts'
import { visibleParts } from '../editor/model.ts'
import { sectionAt } from '../editor/section.ts'
import { shownModel } from '../editor/shown-model.ts'
import type { Studio } from '../editor/studio.ts'
import type { Body } from '../geometry/body.ts'
import { memoised } from '../geometry/memo.ts'
import type { Ray } from '../geometry/proximity.ts'
import { colourOf } from '../model/colours.ts'
import type { Part } from '../model/document.ts'
import { edgesOf, GeometryCache, surfaceOf } from './body-geometry.ts'
import { useApp } from './context.ts'
import { LOOK, shaded } from './materials.ts'
import { Pool, setPose } from './pool.ts'
import { THEME } from './theme.ts'

const outlined = (color: string, clippingPlanes: Plane[]) => new LineBasicMaterial({ color, clippingPlanes })
const CANDIDATE = new Color(THEME.proposal)
const [ACCENT, DANGER, WHITE] = [new Color(THEME.accent), new Color(THEME.danger), new Color('white')]

/** Parts of one shape share their geometry, unless their faces are painted. */
const paintedKey = memoised((_body: Body) => memoised((_part: Part) => ({})))

/** Shaded solids with their edges. It reads the poses of a grasp directly, so that a drag never renders React. */
class PartsView extends Group {
  private readonly lines = {
    plain: outlined(THEME.edge, LOOK.clipping),
    selected: outlined(THEME.selectedEdge, LOOK.clipping),
  }
  private readonly solids = new Pool(this, () => new Mesh(undefined, shaded()))
  private readonly outlines = new Pool(this, () => new LineSegments())
  private readonly surfaces = new GeometryCache<object>()
  private readonly edges = new GeometryCache<Body>()

  update(studio: Studio, toRoom: Matrix4): void {
    const { editor, state, aim } = studio
    const { activity } = editor.state
    const model = shownModel(studio)
    const grasp = partGrasp(activity)
    this.cutAt(state.prompt?.on === 'section' && aim ? sectionAt(aim) : state.section, toRoom)
    LOOK.zebra.value = state.zebra
    const moving = new Set(grasp?.moved)
    const colliding = new Set(grasp?.collisions.flat() ?? state.interferences.flatMap(({ a, b }) => [a, b]))
    for (const { id, body, pose: resting } of visibleParts(model)) {
      if (state.sculpture && id === state.selected) continue
      const pose = grasp && moving.has(id) ? grasp.placed(id).pose : resting
      const part = model.document.parts.get(model.document.instances.get(id)!.part)!
      const solid = this.solids.take()
      solid.name = id
      solid.geometry = this.surfaces.get(part.faceColours ? paintedKey(body)(part) : body, () => surfaceOf(body, part))
      setPose(solid, pose)
      const { color } = solid.material
      const painted = part.faceColours !== undefined
      if (solid.material.vertexColors !== painted)
        Object.assign(solid.material, { vertexColors: painted, needsUpdate: true })
      color.set(painted ? WHITE : colourOf(part))
      if (colliding.has(id)) color.lerp(DANGER, 0.8)
      else if (state.prompt?.lit?.includes(id)) color.lerp(CANDIDATE, 0.75)
      else if (id === state.selected) color.lerp(ACCENT, 0.16)
      if (!activity && aim?.part === id && !aim.element) color.lerp(WHITE, 0.3)

      const outline = this.outlines.take()
      outline.geometry = this.edges.get(body, () => edgesOf(body))
      outline.material = id === state.selected ? this.lines.selected : this.lines.plain
      setPose(outline, pose)
    }
    for (const pool of [this.solids, this.outlines]) pool.finish()
    for (const cache of [this.surfaces, this.edges]) cache.sweep()
  }

  private cutAt(section: Ray | undefined, toRoom: Matrix4): void {
    LOOK.clipping.length = 0
    if (!section) return
    const kept = new Vector3(...section.direction).negate()
    LOOK.clipping.push(
      new Plane().setFromNormalAndCoplanarPoint(kept, new Vector3(...section.origin)).applyMatrix4(toRoom),
    )
  }
}

export function Parts() {
  const { studio, stage } = useApp()
  const view = useMemo(() => new PartsView(), [])
  useFrame(() => view.update(studio, stage.group.matrixWorld))
  return <primitive object={view} />
}
