import { groupBy, sortedBy } from '../../geometry/collections.ts'
import { forEachEdge, nextHalf, triangleOfHalf, withSidesSplit } from '../../geometry/half-edges.ts'
import { dot, lerp, perpendiculars, pointAt, subtract, unit } from '../../geometry/vector.ts'
import { joined, mixed, type Triangles } from './welding.ts'

/** Triangles within this angle of each other about an edge touch, with no material between them. In radians. */
const TOUCHING = 1e-4
const NONE = -1

const apexOf = (indices: Uint32Array, half: number) => indices[nextHalf(nextHalf(half))]!

/**
 * Numbers each triangle's shell, or gives it 0 if that is open. Shells come one after another, and a closed one runs
 * each edge both ways: so it adds nothing to a running sum of hashes that change sign with the direction.
 */
function shellsOf(indices: Uint32Array): Uint32Array {
  const count = indices.length / 3
  const sums = new Float64Array(count + 1)
  for (let [half, low, high] = [0, 0, 0]; half < indices.length; half++) {
    const [from, to] = [indices[half]!, indices[nextHalf(half)]!]
    low = (low + mixed(from, to) - mixed(to, from)) | 0
    high = (high + mixed(~from, to) - mixed(~to, from)) & 0xfffff
    sums[triangleOfHalf(half) + 1] = high * 2 ** 32 + low
  }
  const [ends, lastSeen] = [new Uint32Array(count + 1), new Map<number, number>()]
  for (let at = count; at >= 0; at--) {
    // With nothing open, every shell starts at 0.
    if (sums[count] === 0 && sums[at] !== 0) continue
    ends[at] = lastSeen.get(sums[at]!) ?? 0
    lastSeen.set(sums[at]!, at)
  }
  const shells = new Uint32Array(count)
  for (let at = 0; at < count; at = ends[at] || at + 1) shells.fill(at + 1, at, ends[at])
  return shells
}

/** Where two faces are tangent, both may have the same triangle, back to back. Such a fin encloses nothing. */
function withoutFins(indices: Uint32Array): Uint32Array {
  const shells = shellsOf(indices)
  const gone = new Uint8Array(shells.length)
  const isFin = (a: number, b: number) =>
    indices[a] !== indices[b] &&
    apexOf(indices, a) === apexOf(indices, b) &&
    shells[triangleOfHalf(a)] === shells[triangleOfHalf(b)] &&
    !gone[triangleOfHalf(a)] &&
    !gone[triangleOfHalf(b)]
  forEachEdge(indices, (halves) => {
    for (const a of halves)
      for (const b of halves) if (isFin(a, b)) gone[triangleOfHalf(a)] = gone[triangleOfHalf(b)] = 1
  })
  return indices.filter((_, half) => !gone[triangleOfHalf(half)])
}

/** Pairs the triangles round an edge so that each pair bounds one wedge of material. */
function wedgesAbout({ positions, indices }: Triangles, halves: readonly number[]): [number, number][] {
  const start = indices[halves[0]!]!
  const origin = pointAt(positions, start)
  const [x, y] = perpendiculars(unit(subtract(pointAt(positions, indices[nextHalf(halves[0]!)]!), origin)))
  // Turning about the edge, one enters the material at a triangle that runs against it.
  const enters = (half: number) => indices[half] !== start
  const around = sortedBy(halves, (half) => {
    const out = subtract(pointAt(positions, apexOf(indices, half)), origin)
    return (Math.atan2(dot(out, y), dot(out, x)) + (enters(half) ? TOUCHING : 0) + 2 * Math.PI) % (2 * Math.PI)
  })
  const [entered, early, pairs]: [number[], number[], [number, number][]] = [[], [], []]
  for (const half of around) {
    if (enters(half)) entered.push(half)
    else if (entered.length > 0) pairs.push([entered.pop()!, half])
    else early.push(half)
  }
  for (const half of early) if (entered.length > 0) pairs.push([entered.pop()!, half])
  return pairs
}

/** For each half-edge, the one that it is joined to. `crowded` has one of each pair that shares its edge with others. */
function twinsOf(mesh: Triangles): { twins: Int32Array; crowded: number[] } {
  const shells = shellsOf(mesh.indices)
  const twins = new Int32Array(mesh.indices.length).fill(NONE)
  const crowded: number[] = []
  const join = (a: number, b: number) => {
    twins[a] = b
    twins[b] = a
  }
  forEachEdge(mesh.indices, (halves) => {
    if (halves.length === 2 && mesh.indices[halves[0]!] !== mesh.indices[halves[1]!]) join(halves[0]!, halves[1]!)
    if (halves.length <= 2) return
    for (const own of groupBy(halves, (half) => shells[triangleOfHalf(half)]).values()) {
      for (const [a, b] of wedgesAbout(mesh, own)) {
        join(a, b)
        crowded.push(a)
      }
    }
  })
  return { twins, crowded }
}

/** A vertex for each fan of triangles that are joined round a point. */
function withFansParted(mesh: Triangles, twins: Int32Array): Triangles {
  const fans = new Int32Array(mesh.indices.length).fill(NONE)
  const sources: number[] = []
  for (let corner = 0; corner < fans.length; corner++) {
    if (fans[corner] !== NONE) continue
    const fan = sources.push(mesh.indices[corner]!) - 1
    for (let at = corner; at !== NONE && fans[at] === NONE; at = twins[nextHalf(nextHalf(at))]!) fans[at] = fan
    // An open fan has to be walked the other way too.
    for (let at = twins[corner]!; at !== NONE && fans[nextHalf(at)] === NONE; at = twins[nextHalf(at)]!)
      fans[nextHalf(at)] = fan
  }
  return {
    positions: new Float32Array(3 * sources.length).map(
      (_, at) => mesh.positions[3 * sources[Math.floor(at / 3)]! + (at % 3)]!,
    ),
    indices: new Uint32Array(fans.buffer),
  }
}

/**
 * Parts a welded mesh wherever it touches itself, so that no edge has more than two triangles. Nothing moves: what
 * touches gets vertices of its own at the same places.
 */
export function manifoldOf({ positions, indices }: Triangles): Triangles {
  const whole = { positions, indices: withoutFins(indices) }
  const { twins, crowded } = twinsOf(whole)
  const parted = withFansParted(whole, twins)
  // Two wedges that are joined at both ends of their edge still share it, until one has a vertex between.
  const [seen, middles, points] = [new Set<number>(), new Map<number, number>(), [] as number[]]
  const count = parted.positions.length / 3
  for (const half of crowded) {
    const [from, to] = [parted.indices[half]!, parted.indices[nextHalf(half)]!]
    const edge = Math.min(from, to) * count + Math.max(from, to)
    if (seen.has(edge)) {
      for (const side of [half, twins[half]!]) middles.set(side, count + points.length / 3)
      points.push(...lerp(pointAt(parted.positions, from), pointAt(parted.positions, to), 0.5))
    }
    seen.add(edge)
  }
  if (middles.size === 0) return parted
  return { positions: joined(Float32Array, parted.positions, points), indices: withSidesSplit(parted.indices, middles) }
}

/** How many edges are not between exactly two triangles that face the same way. */
export function countOpenEdges(indices: Uint32Array): number {
  let count = 0
  forEachEdge(indices, (halves) => {
    if (halves.length !== 2 || indices[halves[0]!] === indices[halves[1]!]) count++
  })
  return count
}
