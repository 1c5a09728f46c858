import { triangleAt } from '../../../geometry/body.ts'
import { dot } from '../../../geometry/vector.ts'
import { changeOf, eitherSide, type Flaw, firstFlaw, meshOf } from '../../checks/probes.ts'
import type { SolidMesh } from '../../checks/solid-mesh.ts'
import type { NamedShape } from '../../named-shape.ts'
import type { Scope } from '../../scope.ts'
import type { Field } from './distance-field.ts'
import type { Mode } from './plug.ts'
import type { Site } from './site.ts'

/** A solid that an edit adds or cuts. */
export interface Plug {
  readonly solid: NamedShape
  readonly mode: Mode
}

/** A face that is to end up `distance` in front of its old surface, with these ids. */
export interface Move {
  readonly ids: readonly string[]
  readonly field: Field
  readonly distance: number
}

export interface FaceEdit {
  readonly stock: NamedShape
  readonly sites: readonly Site[]
  readonly plugs: readonly Plug[]
  readonly move: Move | undefined
}

const SPOTS = 8

/** A place where the faces with these ids leave a surface, or face the other way. */
function strayOf(solid: SolidMesh, { ids, field, distance }: Move) {
  const patches = solid.mesh.patches.filter((patch) => patch.ids.some((id) => ids.includes(id)))
  const stray = solid.spots(SPOTS + 2 * patches.length, patches).find(({ point, normal, slack }) => {
    const foot = field(point)
    return Math.abs(foot.height - distance) > 2 * slack || dot(foot.normal, normal) < -0.5
  })
  return { patches, at: stray?.point }
}

/**
 * Checks a result on its mesh, against the formulas of the surfaces: the neighbours are still on theirs, a moved face
 * is on its new one, and material has come or gone just where the plugs are, which is between the two.
 */
export function editFlaw(scope: Scope, { stock, sites, plugs, move }: FaceEdit, result: NamedShape): Flaw | undefined {
  const { before, after, probes } = changeOf(scope, stock, result)
  for (const { faces, field } of sites.flatMap(({ neighbours }) => neighbours)) {
    const { at } = strayOf(after, { ids: faces.flatMap((face) => stock.faceIds[face]!), field, distance: 0 })
    if (at) return { what: 'a face beside it would leave its own surface', at }
  }
  if (move) {
    const { patches, at } = strayOf(after, move)
    // The corners of a triangle are on the face itself, so they show an error that its sag would hide.
    const isExact = patches.every(({ span }) =>
      triangleAt(after.mesh, span[0]).some(
        (corner) => Math.abs(move.field(corner).height - move.distance) < after.precision,
      ),
    )
    if (at || !isExact || patches.length === 0) return { what: 'the face would not be where it should', at }
  }
  const meshes = plugs.map(({ solid, mode }) => ({ mesh: meshOf(scope, solid), adds: mode === 'union' }))
  const onPlugs = meshes.flatMap(({ mesh }) => mesh.spots(SPOTS).flatMap(eitherSide))
  return firstFlaw([...probes, ...onPlugs], (point, holds) => {
    const [was, is] = [holds(before, point), holds(after, point)]
    if (was === undefined || is === undefined) return false
    const share = move ? move.field(point).height / move.distance : 0.5
    if (was !== is && (share < 0 || share > 1)) return 'the part would change away from the face'
    const within = meshes.map(({ mesh }) => holds(mesh, point))
    if (within.includes(undefined)) return false
    const belongs = meshes.find((_, index) => within[index])?.adds ?? was
    return is !== belongs && (belongs ? 'material would go missing' : 'material would be left where none belongs')
  })
}
