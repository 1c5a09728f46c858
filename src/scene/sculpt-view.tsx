import { useFrame } from '@react-three/fiber'
import { useMemo } from 'react'
import { BufferAttribute, BufferGeometry, Group, Mesh } from 'three'
import type { Body } from '../geometry/body.ts'
import { trianglesOf } from '../geometry/body.ts'
import { leastBy } from '../geometry/collections.ts'
import type { Element } from '../geometry/element.ts'
import { distance, mean, pointAt } from '../geometry/vector.ts'
import { colourOf } from '../model/colours.ts'
import { paintedPartOf } from '../model/document.ts'
import type { Skin } from '../sculpt/skin.ts'
import { shownSculptOf } from '../studio/aiming/sculpt.ts'
import type { Studio } from '../studio/studio.ts'
import { GeometryCache, surfaceOf } from './body-geometry.ts'
import { useApp } from './context.ts'
import { EdgeMaterial } from './look/edge-material.ts'
import { FaceMaterial } from './look/face-material.ts'
import { ribbonsOf } from './look/ribbons.ts'
import { setPose } from './pool.ts'
import { THEME } from './theme.ts'

/** The part that is being sculpted, as it was before that feature, with the live surface in place of its face. */
class SculptView extends Group {
  private readonly stock = new Mesh(undefined, new FaceMaterial())
  private readonly outline = new Mesh(undefined, new EdgeMaterial())
  private readonly surface = Object.assign(new Mesh(undefined, new FaceMaterial()), { frustumCulled: false })
  private readonly geometries = new GeometryCache<object>()
  private version = -1

  constructor() {
    super()
    this.name = 'sculpt'
    this.outline.material.colour.set(THEME.edge)
    this.add(this.stock, this.outline, this.surface)
  }

  update(studio: Studio): void {
    const open = shownSculptOf(studio)
    this.visible = open !== undefined
    if (open) {
      const { sculpture, deformation, instance } = open
      const {
        face,
        surroundings: { stock },
      } = sculpture
      const { skin } = deformation
      setPose(this, instance.pose)
      this.stock.visible = this.outline.visible = face !== undefined
      if (face) {
        this.stock.geometry = this.geometries.get(face, () => withoutFace(stock, face, skin))
        this.outline.geometry = this.geometries.get(stock, () => ribbonsOf(stock, false))
      }
      this.surface.geometry = this.geometries.get(skin, () => geometryOf(skin))
      for (const attribute of this.version === skin.version ? [] : Object.values(this.surface.geometry.attributes))
        attribute.needsUpdate = true
      this.version = skin.version
      for (const mesh of [this.stock, this.surface])
        mesh.material.colour.set(colourOf(paintedPartOf(studio.editor.state.model.document, instance.id)))
      this.surface.material.colour.offsetHSL(0, 0, 0.06)
    }
    this.geometries.sweep()
  }
}

const geometryOf = ({ positions, normals, indices }: Skin) =>
  new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setAttribute('normal', new BufferAttribute(normals, 3))
    .setIndex(new BufferAttribute(indices, 1))

/** Of a split face, only the piece that lies nearest to the live surface is left out. */
function withoutFace(stock: Body, face: Element, skin: Skin): BufferGeometry {
  const middle = mean(Array.from(skin.indices, (vertex) => pointAt(skin.positions, vertex)))
  const [start, count] = leastBy(face.spans, (span) =>
    distance(middle, mean(trianglesOf(stock.mesh, [span]).flat())),
  ) ?? [0, 0]
  return surfaceOf(stock).setIndex(
    new BufferAttribute(
      stock.mesh.indices.filter((_, index) => index < 3 * start || index >= 3 * (start + count)),
      1,
    ),
  )
}

export function SculptedPart() {
  const { studio } = useApp()
  const view = useMemo(() => new SculptView(), [])
  useFrame(() => view.update(studio))
  return <primitive object={view} />
}
