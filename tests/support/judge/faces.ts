import { encloses, polygon, sidesOf } from './outline.ts'
import { CrossSection, keep, senseAt } from './solid.ts'
import { coincide, footOn, gradientOf, heightOver } from './surface.ts'
import { boxOf, cross, dot, flatten, frameAt, grown, holds, memoised, minus, norm, range, scale } from './vector.ts'

export function trianglesIn(positions, indices) {
  const points = range(positions.length / 3).map((i) => [positions[3 * i], positions[3 * i + 1], positions[3 * i + 2]])
  return range(indices.length / 3).map((i) => {
    const ids = [indices[3 * i], indices[3 * i + 1], indices[3 * i + 2]]
    const [a, b, c] = [points[ids[0]], points[ids[1]], points[ids[2]]]
    const doubled = cross(minus(b, a), minus(c, a))
    const area = norm(doubled) / 2
    const centre = [(a[0] + b[0] + c[0]) / 3, (a[1] + b[1] + c[1]) / 3, (a[2] + b[2] + c[2]) / 3]
    return { ids, corners: [a, b, c], centre, area, normal: scale(doubled, 0.5 / (area || 1)) }
  })
}

export const trianglesOf = memoised(({ mesh }) => {
  const { vertProperties, triVerts } = mesh.getMesh()
  return trianglesIn(vertProperties, triVerts)
})

export const normalOn = ({ surface, sense }, p) => scale(gradientOf(surface, p), sense)

/**
 * A face is all of a solid's boundary that lies on one surface and looks one way. `sources` are the surfaces that
 * coincide there. A triangle belongs to it only if the formulas agree, which leaves the mesh's slivers out.
 */
export const facesOf = memoised((solid) => {
  const groups = []
  for (const surface of solid.surfaces) {
    const group = groups.find((other) => coincide(other.surface, surface))
    if (group) group.sources.push(surface)
    else groups.push({ surface, sources: [surface], sides: [[], []] })
  }
  let last = groups[0]
  for (const triangle of trianglesOf(solid)) {
    const { centre, normal, area } = triangle
    const takes = (group) => {
      if (Math.abs(heightOver(group.surface, centre)) > 0.05) return false
      if (!group.sources.some(({ box }) => holds(box, centre))) return false
      const facing = dot(normal, gradientOf(group.surface, centre))
      if (facing * senseAt(solid, group.surface, footOn(group.surface, centre)) < 0.98) return false
      last = group
      return group.sides[Number(facing > 0)].push(triangle)
    }
    if (area > 1e-9 && !takes(last)) groups.some(takes)
  }
  return groups.flatMap(({ surface, sources, sides }) =>
    sides.flatMap((triangles, side) => {
      const area = triangles.reduce((sum, triangle) => sum + triangle.area, 0)
      if (area < 1e-3) return []
      const box = grown(boxOf(triangles.flatMap(({ corners }) => corners)), 0.1)
      return { surface, sources, sense: side ? 1 : -1, triangles, area, box }
    }),
  )
})

export const flatFacesOf = (solid) => facesOf(solid).filter(({ surface }) => surface.kind === 'plane')

/** The connected pieces of a flat face. Each is drawn a little large, so that it has the points of its own edges. */
export const piecesOf = memoised((face) => {
  const frame = frameAt(face.surface.origin, normalOn(face, face.surface.origin))
  const flat = face.triangles.map(({ corners }) => corners.map((corner) => flatten(frame, corner)))
  const whole = keep(keep(new CrossSection(flat, 'NonZero')).offset(0.03, 'Square'))
  return whole.decompose().flatMap((section) => {
    const sides = keep(section)
      .toPolygons()
      .flatMap((loop) => sidesOf(polygon(...loop)))
    const has = (p) => encloses(sides, ...flatten(frame, p))
    const triangles = face.triangles.filter(({ centre }) => has(centre))
    return triangles.length > 0 ? { face, has, triangles } : []
  })
})

/** The connected pieces of any face, as lists of triangles. */
export const patchesOf = memoised((face) => {
  if (face.surface.kind === 'plane') return piecesOf(face).map(({ triangles }) => triangles)
  const parents = new Map()
  const rootOf = (id) => {
    let root = id
    while (parents.has(root)) root = parents.get(root)
    if (root !== id) parents.set(id, root)
    return root
  }
  for (const { ids } of face.triangles)
    for (const id of ids) if (rootOf(id) !== rootOf(ids[0])) parents.set(rootOf(id), rootOf(ids[0]))
  const roots = face.triangles.map(({ ids }) => rootOf(ids[0]))
  return [...new Set(roots)].map((root) => face.triangles.filter((_, i) => roots[i] === root))
})

/** From where to where a round face reaches along its axis. */
export function spanOf({ surface, triangles }) {
  const heights = triangles.flatMap(({ corners }) => corners.map((corner) => dot(corner, surface.axis)))
  return [Math.min, Math.max].map((most) => heights.reduce((a, b) => most(a, b)))
}
