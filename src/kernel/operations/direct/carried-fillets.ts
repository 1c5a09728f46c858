import { cluster, distinct } from '../../../geometry/collections.ts'
import { asRole } from '../../../geometry/element-id.ts'
import { distance } from '../../../geometry/vector.ts'
import type { OperationOf } from '../../../model/operation.ts'
import { Adjacency, isSmooth } from '../../adjacency.ts'
import { Attempts } from '../../attempts.ts'
import { edgeIdsOf, type NamedShape, weigh } from '../../named-shape.ts'
import { renamed } from '../../naming.ts'
import type { Scope } from '../../scope.ts'
import { blending } from '../blend/blending.ts'
import { firstSound, Obstacle, type Task } from '../ways.ts'
import { CANNOT_FOLLOW, pickedSite, removingFaces, shiftingFace } from './face-edits.ts'
import { faceAcross, type Neighbour, type Site } from './site.ts'

/** A fillet on an edge of the moved face. */
interface Fillet {
  readonly faces: readonly number[]
  readonly ids: readonly string[]
  readonly radius: number
  /** The ids of the faces that it runs into on its other side. */
  readonly beyond: readonly string[]
}

const EFFORT = 8
/** Radii closer than this, in millimetres, are those of one fillet. */
const SAME = 1e-5

function filletOf({ adjacency, faces: own }: Site, stock: NamedShape, neighbour: Neighbour): Fillet | undefined {
  const { faces, form, creases } = neighbour
  if (form.type !== 'cylinder' && form.type !== 'torus') return undefined
  const [crease] = creases
  const side = faces.includes(crease!.faces[0]) ? 0 : 1
  const { uvs, inwards } = crease!.at(0.5)
  const curvature = Math.abs(adjacency.surfaceOf(crease!.faces[side]).curvatureAt(uvs[side], inwards[side]))
  const ends = creases.flatMap(({ vertices }) => vertices)
  const beyond = faces.flatMap((face) =>
    adjacency
      .creasesAround(face)
      .filter((far) => isSmooth(far) && !far.vertices.some((vertex) => ends.includes(vertex)))
      .map((far) => faceAcross(far, face))
      .filter((other) => !own.includes(other) && !faces.includes(other)),
  )
  const idsOf = (indices: readonly number[]) => distinct(indices.flatMap((face) => stock.faceIds[face]!))
  if (curvature < 1e-7 || beyond.length === 0) return undefined
  return { faces, ids: idsOf(faces), radius: 1 / curvature, beyond: idsOf(beyond) }
}

/** Moves a face. The fillets on its edges are removed first, and made again afterwards under their old ids. */
export function movingFace(outer: Scope, operation: OperationOf<'move-face'>, stock: NamedShape): Task {
  const { name } = operation
  const { site, ids } = pickedSite(outer, operation, stock)
  const tangent = site.neighbours.filter(({ creases }) => creases.some(isSmooth))
  if (tangent.length === 0) return shiftingFace(outer, operation, stock)
  const at = tangent[0]!.creases.find(isSmooth)!.at(0.5).point
  const stuck = new Obstacle(CANNOT_FOLLOW, at)
  const fillets = tangent.flatMap((neighbour) => filletOf(site, stock, neighbour) ?? [])
  if (fillets.length < tangent.length) throw stuck

  // A fresh `Attempts` announces nothing, since the enclosing attempt already has a time limit.
  const scope = { ...outer, attempts: new Attempts() }
  const done = (task: Task, otherwise?: Obstacle) => {
    const outcome = firstSound(scope, '', task)
    if (outcome.result) return outcome.result
    throw otherwise ?? (outcome.flaw ? new Obstacle(outcome.flaw.what, outcome.flaw.at) : stuck)
  }
  const rounded = (sharp: NamedShape, otherwise: Obstacle) =>
    cluster(fillets, (a, b) => Math.abs(a.radius - b.radius) < SAME).reduce((before, alike) => {
      const names = new Map(
        alike.flatMap((fillet) => edgesFor(scope, before, ids, fillet).map((edge) => [edge, fillet.ids] as const)),
      )
      if (names.size === 0) throw otherwise
      const blend = { type: 'fillet', name, edges: [...names.keys()], size: alike[0].radius, follow: false } as const
      const heirs = new Map([...names].map(([edge, old]) => [`${name}/${asRole(edge)}`, old]))
      return renamed(done(blending(scope, blend, before), otherwise), (id) => heirs.get(id) ?? [id])
    }, sharp)

  function make(): NamedShape {
    const old = `${name}/old-fillet`
    const isFillet = (face: number) => fillets.some(({ faces }) => faces.includes(face))
    const faceIds = stock.faceIds.map((own, face) => (site.faces.includes(face) ? ids : isFillet(face) ? [old] : own))
    const sharp = done(
      removingFaces(scope, { type: 'remove-faces', name, faces: [old] }, { shape: stock.shape, faceIds }),
      stuck,
    )
    // They are plain fillets only if making them again, with nothing moved, gives the stock back.
    const [was, bare, again] = [stock, sharp, rounded(sharp, stuck)].map((each) => weigh(scope, each))
    const slack = 1e-3 * Math.abs(bare!.volume - was!.volume) + 1e-7 * was!.volume
    if (Math.abs(again!.volume - was!.volume) > slack || distance(again!.centroid, was!.centroid) > 1e-3) throw stuck
    const moved = done(shiftingFace(scope, { ...operation, face: ids[0]! }, sharp))
    return rounded(moved, new Obstacle('the fillets on its edges would no longer fit', at))
  }
  return {
    inputs: [stock],
    ways: [{ name: 'with fillets', make, effort: EFFORT }],
    check: ({ faceIds }) =>
      faceIds.flat().includes(ids[0]!) ? undefined : { what: 'its fillets would leave nothing of the face', at },
  }
}

/** The ids of the sharp edges that a fillet belongs on. */
function edgesFor(scope: Scope, named: NamedShape, moved: readonly string[], { beyond }: Fillet): string[] {
  const adjacency = new Adjacency(scope, named.shape)
  const isAmong = (face: number, ids: readonly string[]) => named.faceIds[face]!.some((id) => ids.includes(id))
  return [...named.faceIds.keys()]
    .filter((face) => isAmong(face, moved))
    .flatMap((face) => adjacency.creasesAround(face).filter((crease) => isAmong(faceAcross(crease, face), beyond)))
    .flatMap((crease) => (isSmooth(crease) ? [] : (edgeIdsOf(scope, named)[crease.index]?.[0] ?? [])))
}
