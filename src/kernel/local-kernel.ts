import init from 'replicad-opencascadejs'
import { solveBanded } from '../geometry/banded.ts'
import type { Body } from '../geometry/body.ts'
import { uniteAll } from '../geometry/box.ts'
import { withCollisionMesh } from '../geometry/collision-mesh.ts'
import { isFace } from '../geometry/element.ts'
import { clamp } from '../geometry/scalar.ts'
import { Refusal, reasonOf } from '../model/refusal.ts'
import { type Attempt, Attempts } from './attempts.ts'
import { exportMesh } from './export-mesh.ts'
import { readIges } from './iges/read.ts'
import type { FullBuild } from './iges/xcaf.ts'
import { inspect, sectionArea } from './inspection.ts'
import { measure } from './measures.ts'
import { elementsOf, isSound, type NamedShape, weigh } from './named-shape.ts'
import { outline } from './outline.ts'
import { patchOf, pieceOf } from './patch.ts'
import { project } from './projection.ts'
import { type OpenCascade, type Scope, withScope } from './scope.ts'
import { type ShapeCache, shapeOf, trimCache } from './shape-cache.ts'
import { readExcerpt } from './step/read.ts'
import { surveyStep } from './step/survey.ts'
import { writeStep } from './step/write.ts'
import type { KernelCalls } from './supervisor.ts'
import { compoundOf, moved } from './topology.ts'

/** WebAssembly memory never shrinks and this build leaks a little, so past this size it starts afresh. */
const HEAP_LIMIT_BYTES = 2 ** 30

/** The kernel's start-up time is compared with this, to scale time limits on a slow or busy machine. */
const USUAL_START_MS = 500

interface Session {
  readonly oc: OpenCascade
  readonly cache: ShapeCache
}

interface Setup {
  /** Where the trimmed build is. In Node it finds itself. */
  readonly locateWasm?: () => Promise<string>
  readonly loadFullBuild: () => Promise<FullBuild>
  readonly heapLimit?: number
  /** Tells the supervisor of each attempt. Without it, one that hangs is never ended. */
  readonly announce?: (attempt: Attempt | undefined) => void
}

/** Keeps the kernel's messages off standard output, where results go. Emscripten mutates the object, so each is new. */
export const quiet = () => ({ print: () => {}, printErr: () => {} })

const failedToStart = (error: unknown) =>
  new Error(
    `The geometry kernel could not start (${reasonOf(error)}). Your work is safe; close other tabs and try again.`,
  )

/** Endless recursion in OpenCASCADE shows as a range error. */
const isTrap = (error: unknown) => error instanceof WebAssembly.RuntimeError || error instanceof RangeError

/** A kernel in the calling thread. OpenCASCADE loads on first use. */
export function createLocalKernel({
  locateWasm,
  loadFullBuild,
  heapLimit = HEAP_LIMIT_BYTES,
  announce,
}: Setup): KernelCalls {
  const attempts = new Attempts(announce)
  let session: Promise<Session> | undefined

  async function start(): Promise<Session> {
    try {
      const wasmUrl = await locateWasm?.()
      const began = performance.now()
      const oc = await init(wasmUrl ? { ...quiet(), locateFile: () => wasmUrl } : quiet())
      attempts.slowness = clamp((performance.now() - began) / USUAL_START_MS, [1, 4])
      return { oc, cache: new Map() }
    } catch (error) {
      session = undefined
      throw failedToStart(error)
    }
  }

  async function run<Result>(work: (scope: Scope, cache: ShapeCache) => Result): Promise<Result> {
    const { oc, cache } = await (session ??= start())
    try {
      attempts.current = undefined
      return withScope(oc, (scope) => work(scope, cache), attempts)
    } catch (error) {
      if (error instanceof Refusal) throw error
      // After a trap or an exception from deep inside, the heap cannot be trusted.
      session = undefined
      if (attempts.current !== undefined && isTrap(error)) {
        attempts.crashed.add(attempts.current)
        return run(work)
      }
      const cause = error instanceof WebAssembly.Exception ? oc.getExceptionMessage(error).join(': ') : reasonOf(error)
      throw new Refusal(`The geometry kernel failed (${cause}).`)
    } finally {
      if (oc.wasmMemory.buffer.byteLength > heapLimit) session = undefined
      if (session) trimCache(cache)
    }
  }

  return {
    avoid: async (keys) => keys.forEach((key) => attempts.overran.add(key)),
    build: (recipe) => run((scope, cache) => describe(scope, shapeOf(scope, cache, recipe))),
    measure: (recipe, poses) => run((scope, cache) => measure(scope, shapeOf(scope, cache, recipe).shape, poses)),
    triangulate: (recipe, fineness) =>
      run((scope, cache) => exportMesh(scope, shapeOf(scope, cache, recipe), fineness)),
    inspect: (elements) =>
      run((scope, cache) =>
        inspect(
          scope,
          elements.map((pick) => [shapeOf(scope, cache, pick.recipe), pick]),
        ),
      ),
    sectionArea: ({ recipe, pose }, plane) =>
      run((scope, cache) => sectionArea(scope, moved(scope, shapeOf(scope, cache, recipe).shape, pose), plane)),
    outline: ({ recipe, pose }, frame, face) =>
      run((scope, cache) => outline(scope, shapeOf(scope, cache, recipe), pose, frame, face)),
    patch: (recipe, face, near) =>
      run((scope, cache) => patchOf(scope, pieceOf(scope, shapeOf(scope, cache, recipe), face, near))),
    solve: async (matrix, sides) => solveBanded(matrix, sides),
    surveyStep: async (file, encoding) => surveyStep(file, encoding),
    readExcerpt: (excerpt, withBounds) => run((scope) => readExcerpt(scope, excerpt, withBounds)),
    readIges: (file) =>
      readIges(file, () => loadFullBuild().catch((error: unknown) => Promise.reject(failedToStart(error)))),
    project: (parts, viewpoint) =>
      run((scope, cache) => {
        const shapes = parts.map(({ recipe, pose }) => moved(scope, shapeOf(scope, cache, recipe).shape, pose))
        return project(scope, compoundOf(scope, shapes), viewpoint)
      }),
    writeStep: ({ parts, roots }, unit) =>
      run((scope, cache) =>
        writeStep(
          scope,
          { roots, parts: parts.map((part) => ({ ...part, shape: shapeOf(scope, cache, part.shape) })) },
          unit,
        ),
      ),
  }
}

export function describe(scope: Scope, named: NamedShape): Body {
  const { tessellation, elements } = elementsOf(scope, named)
  return withCollisionMesh({
    mesh: tessellation.mesh,
    segments: tessellation.segments,
    elements,
    bounds: uniteAll(elements.filter(isFace).map(({ bounds }) => bounds)),
    faces: named.faceIds.length,
    valid: isSound(scope, named),
    ...weigh(scope, named),
  })
}
