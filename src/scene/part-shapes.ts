import { BufferAttribute, type BufferGeometry } from 'three'
import type { Body } from '../geometry/body.ts'
import { memoised } from '../geometry/memo.ts'
import type { Paint } from '../model/colours.ts'
import { surfaceOf } from './body-geometry.ts'
import { faceTrianglesAt, LEVELS } from './detail.ts'
import { ribbonsOf } from './look/ribbons.ts'

const UNPAINTED: Paint = {}
const edgesFor = memoised((body: Body) => ribbonsOf(body, false))
const outlinesFor = memoised((body: Body) => ribbonsOf(body, true))

/** A body's surface by level of detail. Parts of one shape share it, unless their faces are painted. */
const surfacesFor = memoised((body: Body) =>
  memoised((paint: Paint) => {
    const whole = surfaceOf(body, paint)
    const white = () => new BufferAttribute(new Float32Array(body.mesh.positions.length).fill(1), 3)
    return [paint.faceColours ? whole : whole.setAttribute('color', white())]
  }),
)

/** What parts are drawn from. The simplifier is fetched when a model first has too many triangles; without it, all are drawn. */
export class PartShapes {
  private coarsen: typeof import('./coarsen.ts') | undefined
  private asked = false

  get canCoarsen(): boolean {
    return this.coarsen !== undefined
  }

  surface(body: Body, paint: Paint, level: number): BufferGeometry | undefined {
    if (body.mesh.indices.length === 0) return undefined
    const levels = surfacesFor(body)(paint.faceColours ? paint : UNPAINTED)
    if (level > LEVELS.whole && !this.asked) this.fetchSimplifier().catch(() => {})
    if (level <= LEVELS.whole || !this.coarsen) return levels[0]
    return (levels[level] ??= this.coarsen.coarsened(levels[0]!, faceTrianglesAt(body, level)))
  }

  edges(body: Body, level: number): BufferGeometry | undefined {
    if (level > LEVELS.edges) return undefined
    const ribbons = (level === LEVELS.silhouettes ? outlinesFor : edgesFor)(body)
    return ribbons.index!.count > 0 ? ribbons : undefined
  }

  private async fetchSimplifier(): Promise<void> {
    this.asked = true
    const coarsen = await import('./coarsen.ts')
    await coarsen.ready
    this.coarsen = coarsen
  }
}
