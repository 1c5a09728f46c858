import { BufferAttribute, BufferGeometry, DoubleSide, Ray, Vector3 } from 'three'
import { MeshBVH } from 'three-mesh-bvh'
import { facesOf, trianglesIn, trianglesOf } from './faces.ts'
import { cubeAbout, isIn, keep, Manifold, Mesh } from './solid.ts'
import { heightOver } from './surface.ts'
import { add, distance, dot, range } from './vector.ts'

/** Volumes may differ by this many mm³, and by a skin of this many millimetres over the curved faces. */
const VOLUME = 0.05
const SKIN = 2e-3
/** A flat face has to be this close, in millimetres, and any other within this many of its mesh's deflections. */
const FLAT = 3e-3
const DEFLECTIONS = 3
const PROBES = 300

const sum = (values) => values.reduce((total, value) => total + value, 0)
const written = (point) => `[${point.map((value) => Number(value.toFixed(3))).join(', ')}]`

/** Some triangles from all over. Going by the root of the area favours small faces, and misses no large one. */
function spread(triangles) {
  const stride = sum(triangles.map(({ area }) => Math.sqrt(area))) / PROBES
  let passed = 0
  return triangles.filter(({ area }) => Math.floor(passed / stride) < Math.floor((passed += Math.sqrt(area)) / stride))
}

/**
 * The kernel's facets of a cone may sag far past their deflection. This is whether a point lies between such a facet,
 * whose corners are where they should be, and the cone.
 */
const isUnderChord = (expected, point, corners, nearest) =>
  facesOf(expected).some(({ surface }) => {
    const share = heightOver(surface, point) / heightOver(surface, nearest)
    const isOn = (corner) => Math.abs(heightOver(surface, corner)) < 1e-4
    return surface.kind === 'cone' && share > 0 && share < 1 && corners.every(isOn)
  })

/** A point that is clear of the mesh, and on the wrong side of it by the judge's formulas. */
function misplacedPoint(expected, { positions, indices, deflection }, triangles) {
  const geometry = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setIndex(new BufferAttribute(indices.slice(), 1))
  const tree = new MeshBVH(geometry)
  const ways = [new Vector3(0.31, 0.53, 0.79), new Vector3(-0.83, 0.47, -0.29)].map((way) => way.normalize())
  // At a corner the judge's formulas may differ from its own mesh, and then it has no verdict.
  const isMeshedAlike = (probe, inside) =>
    keep(expected.mesh.intersect(cubeAbout(probe, 1e-3).mesh)).volume() > 4e-9 === inside
  const cornerOf = (index) => [...positions.subarray(3 * index, 3 * index + 3)]
  const margin = DEFLECTIONS * deflection
  const probes = triangles.flatMap(({ centre, normal }) => [1.5, -1.5].map((by) => add(centre, normal, by * margin)))
  return probes.find((probe) => {
    const [point, inside] = [new Vector3(...probe), isIn(expected, probe)]
    const differs = (way) => (tree.raycast(new Ray(point, way), DoubleSide).length % 2 === 1) !== inside
    if (!ways.every(differs)) return false
    const nearest = tree.closestPointToPoint(point)
    const corners = range(3).map((k) => cornerOf(geometry.index.getX(3 * nearest.faceIndex + k)))
    const isSag = isUnderChord(expected, probe, corners, nearest.point.toArray())
    return nearest.distance > margin && !isSag && isMeshedAlike(probe, inside)
  })
}

/** The volume that is in just one of the two. A mesh that touches itself may have none that manifold can find. */
export function symmetricDifference(expected, { positions, indices }) {
  const mesh = new Mesh({ numProp: 3, vertProperties: positions, triVerts: indices })
  mesh.merge()
  let built
  try {
    built = keep(new Manifold(mesh))
  } catch {
    return undefined
  }
  // Where the mesh touches itself, merging may also give a solid that is not the mesh's.
  const own = sum(trianglesIn(positions, indices).map(({ centre, normal, area }) => (dot(centre, normal) * area) / 3))
  if (Math.abs(built.volume() - own) > 1e-4 * own) return undefined
  return built.volume() + expected.mesh.volume() - 2 * keep(built.intersect(expected.mesh)).volume()
}

/**
 * How a built solid, with its exact `volume` and its `mesh`, differs from the one expected; or nothing. The symmetric
 * difference costs more than all the rest, and is taken only if `isThorough`.
 */
export function differenceFrom(expected, { volume, mesh }, isThorough = true) {
  const triangles = trianglesIn(mesh.positions, mesh.indices)
  const patches = mesh.patches.map(({ span: [start, count] }) => triangles.slice(start, start + count))
  const isFlat = (patch) => patch.every(({ normal, area }) => area < 1e-4 || distance(normal, patch[0].normal) < 1e-3)
  const flat = patches.filter(isFlat).flat()
  const curved = sum(triangles.map(({ area }) => area)) - sum(flat.map(({ area }) => area))
  const wanted = expected.mesh.volume()
  const slack = VOLUME + 1e-5 * wanted + SKIN * curved
  if (!(Math.abs(volume - wanted) <= slack))
    return `its volume is ${volume.toFixed(3)}, off by ${(volume - wanted).toFixed(3)} (${slack.toFixed(3)} allowed)`

  const isWide = ({ corners: [a, b, c], area }) => area > 0.1 * (distance(a, b) + distance(b, c) + distance(c, a))
  const astray = spread(flat.filter(isWide)).find(
    ({ centre, normal }) => isIn(expected, add(centre, normal, FLAT)) || !isIn(expected, add(centre, normal, -FLAT)),
  )
  if (astray) return `it has a face at ${written(astray.centre)}, where there should be none`

  const everyFace = patches.flatMap((patch) => patch[patch.length >> 1] ?? [])
  const point = misplacedPoint(expected, mesh, [...everyFace, ...spread(triangles), ...spread(trianglesOf(expected))])
  if (point) return `it ${isIn(expected, point) ? 'lacks' : 'has'} material at ${written(point)}`

  if (!isThorough) return undefined

  // The judge's own facets stray by 0.01 mm at a radius of 20.
  const apart = symmetricDifference(expected, mesh)
  return apart > slack + curved * (mesh.deflection + 0.01) ? `${apart.toFixed(3)} mm³ of it is out of place` : undefined
}
