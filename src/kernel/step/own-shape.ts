import { commonest } from '../../geometry/collections.ts'
import { type Content, type Contents, facesOf, isLinked } from './contents.ts'
import type { Entities } from './entities.ts'
import { excerptOf } from './excerpt.ts'
import type { Lineage, Looks } from './looks.ts'
import type { Loss } from './losses.ts'
import type { SurveyedProduct } from './survey-types.ts'
import { meshOf } from './tessellated.ts'

interface OwnShape {
  readonly shape: Pick<SurveyedProduct, 'exact' | 'mesh' | 'hidden'>
  readonly faces: readonly Lineage[]
  readonly losses: readonly Loss[]
}

/** A product's geometry, with its colours. A mesh that stands for exact geometry is left out where that is there too. */
export function ownShapeOf(
  entities: Entities,
  looks: Looks,
  { exact, tessellated, curves, hasUnknown, lacksItems }: Contents,
): OwnShape {
  const facesIn = ({ items, within }: Content) =>
    items
      .flatMap((item) => facesOf(entities, item))
      .map((path) => {
        const lineage = [...within, ...path].map(({ id }) => id)
        return { face: path.at(-1)!, lineage, ...looks.of(lineage) }
      })
  const meshes = tessellated
    .map((content) => ({
      ...content,
      items: content.items.filter((item) => exact.length === 0 || !isLinked(entities, item)),
    }))
    .filter(({ items }) => items.length > 0)
  const painted = exact.map((content) => ({ ...content, faces: facesIn(content) }))
  const meshFaces = meshes.flatMap(facesIn)
  const faces = [...painted.flatMap((content) => content.faces), ...meshFaces]
  const hidden = faces.length > 0 && faces.every((face) => face.hidden)
  const losses: (Loss | false)[] = [
    curves.some(({ id }) => !looks.of([id]).hidden) && 'curves',
    hasUnknown && 'unknown',
    lacksItems && 'dangling',
    faces.some((face) => face.transparent) && 'transparent',
    !hidden && faces.some((face) => face.hidden) && 'partlyHidden',
  ]
  return {
    shape: {
      hidden,
      ...(exact.length > 0 && { exact: excerptOf(entities, painted) }),
      ...(meshes.length > 0 && {
        mesh: { ...meshOf(entities, meshes), colour: commonest(meshFaces.map((face) => face.colour)) },
      }),
    },
    faces: faces.map(({ lineage }) => lineage),
    losses: losses.filter((loss) => loss !== false),
  }
}
