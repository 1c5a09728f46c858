import { sure } from './doubt.ts'
import { normalOn } from './faces.ts'
import { swell } from './outline.ts'
import { keep, Manifold, Mesh, senseAt, solid } from './solid.ts'
import { footOn, heightOver, offset, spokeTo } from './surface.ts'
import { add, cross, dot, grown, minus, norm, scale, unit } from './vector.ts'

/** A slab's mesh stands proud of its face, and laps over its neighbours, so that no crack is left between them. */
const PROUD = 0.03
const LAP = 4e-5

/** How far a point of a face can go before the normals cross: at the axis, or at the middle of a ring's tube. */
function roomAt({ surface, sense }, p, way) {
  if (surface.kind === 'plane') return Infinity
  const spoke = spokeTo(surface, p)
  const inwards = -dot(unit(spoke), way)
  const toMiddle = surface.kind === 'ring' && sense * dot(way, normalOn({ surface, sense }, p)) < 0
  return Math.min(inwards > 1e-6 ? norm(spoke) / inwards : Infinity, toMiddle ? surface.radius : Infinity) - 1e-3
}

function meshOf(face, triangles, depth) {
  const numbers = new Map()
  const points = []
  const number = (id, point) => numbers.get(id) ?? numbers.set(id, points.push(point) - 1).get(id)
  const facets = triangles.map(({ ids, corners }) => ids.map((id, k) => number(id, corners[k])))
  const count = points.length
  const sides = facets.flatMap(([a, b, c]) => [a * count + b, b * count + c, c * count + a])
  const present = new Set(sides)
  const rim = sides
    .map((side) => [Math.floor(side / count), side % count])
    .filter(([a, b]) => !present.has(b * count + a))
  const laps = points.map(() => [0, 0, 0])
  for (const [a, b] of rim)
    for (const end of [a, b])
      laps[end] = add(laps[end], unit(cross(minus(points[b], points[a]), normalOn(face, points[end]))))
  const thickness = Math.abs(depth) * (face.surface.kind === 'plane' ? 1 : 1 + swell()) + 5e-6
  const [near, far] = [false, true].map((isFar) =>
    points.flatMap((point, i) => {
      const way = scale(normalOn(face, point), Math.sign(depth))
      return add(add(point, laps[i], LAP), way, isFar ? Math.min(thickness, roomAt(face, point, way)) : -PROUD)
    }),
  )
  const indices = [
    ...facets.flatMap(([a, b, c]) => [a, b, c, c + count, b + count, a + count]),
    ...rim.flatMap(([a, b]) => [b, a, a + count, b, a + count, b + count]),
  ]
  const vertProperties = Float32Array.from(depth < 0 ? [...near, ...far] : [...far, ...near])
  return keep(new Manifold(new Mesh({ numProp: 3, vertProperties, triVerts: Uint32Array.from(indices) })))
}

/** All that a face passes through as it moves by `depth` along its normals, but for the pieces that are open. */
export function slabUnder({ id, stock, depth }, face, isOpen) {
  const { surface, sense } = face
  const triangles = face.triangles.filter(({ centre }) => !isOpen(centre))
  if (triangles.length === 0) return []
  const isMagnified = surface.kind === 'ring' && depth * sense > 4 * surface.radius
  sure(!isMagnified, 'the facets of a small rounding grow too coarse in a thick wall')
  const reachesAxis = (point) => roomAt(face, point, scale(normalOn(face, point), Math.sign(depth))) < Math.abs(depth)
  sure(
    surface.kind !== 'cone' || !triangles.some(({ corners }) => corners.some(reachesAxis)),
    'a slab is cut off at the axis of a cone',
  )
  const isTip = (point) => norm(spokeTo(surface, point)) < 1e-4
  sure(surface.kind !== 'cone' || !triangles.some(({ corners }) => corners.some(isTip)), 'a tip has no one normal')
  const mesh = meshOf(face, triangles, depth)
  sure(mesh.status() === 'NoError', 'a face has no clean mesh')
  const box = grown(face.box, Math.abs(depth))
  const inner = { ...offset(surface, depth * sense), box, name: `${id}/${surface.name}` }
  const test = (p) => {
    const share = (sense * heightOver(surface, p)) / depth
    if (share < -1e-9 || share > 1) return false
    const foot = footOn(surface, p)
    return Math.abs(heightOver(surface, foot)) < 1e-9 && senseAt(stock, surface, foot) === sense && !isOpen(foot)
  }
  return solid(mesh, [inner], test, box)
}
