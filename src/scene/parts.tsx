import { useFrame } from '@react-three/fiber'
import { useMemo } from 'react'
import { Color, DoubleSide, Group, LineBasicMaterial, LineSegments, Mesh, MeshPhongMaterial } from 'three'
import type { Studio } from '../editor/studio.ts'
import type { Body } from '../geometry/body.ts'
import { edgesOf, GeometryCache, surfaceOf } from './body-geometry.ts'
import { useApp } from './context.ts'
import { Pool, setPose } from './pool.ts'
import { colourFor, THEME } from './theme.ts'

const EDGES = {
  plain: new LineBasicMaterial({ color: THEME.edge }),
  selected: new LineBasicMaterial({ color: THEME.accent }),
}
const [ACCENT, DANGER, WHITE] = [new Color(THEME.accent), new Color(THEME.danger), new Color('white')]

/** The faces are pushed back a little, so that edges and highlights on them are crisp. */
const shaded = () =>
  new MeshPhongMaterial({
    shininess: 40,
    specular: '#1c1c1c',
    side: DoubleSide,
    polygonOffset: true,
    polygonOffsetFactor: 1.5,
    polygonOffsetUnits: 2,
  })

/** Shaded solids with their edges. It reads the poses of a grasp directly, so that a drag never renders React. */
class PartsView extends Group {
  private readonly solids = new Pool(this, () => new Mesh(undefined, shaded()))
  private readonly outlines = new Pool(this, () => new LineSegments())
  private readonly surfaces = new GeometryCache<Body>()
  private readonly edges = new GeometryCache<Body>()

  update({ editor, state, aim }: Studio): void {
    const { model, activity } = editor.state
    const grasp = activity?.type === 'part' ? activity.held : undefined
    const colliding = new Set(grasp?.collisions.flat())
    for (const { id, body, pose: resting } of model.system.parts.values()) {
      const pose = grasp?.placed(id).pose ?? resting
      const part = model.document.parts.get(model.document.instances.get(id)!.part)!
      const solid = this.solids.take()
      solid.name = id
      solid.geometry = this.surfaces.get(body, () => surfaceOf(body))
      setPose(solid, pose)
      const { color } = solid.material
      color.set(part.colour ?? colourFor(part.id))
      if (colliding.has(id)) color.lerp(DANGER, 0.8)
      else if (id === state.selected) color.lerp(ACCENT, 0.16)
      if (!activity && aim?.part === id && !aim.element) color.lerp(WHITE, 0.3)

      const outline = this.outlines.take()
      outline.geometry = this.edges.get(body, () => edgesOf(body))
      outline.material = id === state.selected ? EDGES.selected : EDGES.plain
      setPose(outline, pose)
    }
    for (const pool of [this.solids, this.outlines]) pool.finish()
    for (const cache of [this.surfaces, this.edges]) cache.sweep()
  }
}

export function Parts() {
  const { studio } = useApp()
  const view = useMemo(() => new PartsView(), [])
  useFrame(() => view.update(studio))
  return <primitive object={view} />
}
