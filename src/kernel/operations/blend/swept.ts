import type { TopoDS_Shape } from 'replicad-opencascadejs'
import { Matrix4 } from 'three'
import { distinct } from '../../../geometry/collections.ts'
import { asRole, meetingId } from '../../../geometry/element-id.ts'
import { scale } from '../../../geometry/vector.ts'
import type { Adjacency, Crease } from '../../adjacency.ts'
import { surfaceProperties } from '../../area.ts'
import { BLEND, SIDES, type Sizing } from '../../blend-section.ts'
import { booleanFlaw } from '../../checks/boolean-check.ts'
import { changeOf, meshOf } from '../../checks/probes.ts'
import { meshedVolume } from '../../checks/tool-volume.ts'
import { edgeIdsOf, type NamedShape } from '../../named-shape.ts'
import { facesCalled, namedAlike, renamed } from '../../naming.ts'
import type { Scope } from '../../scope.ts'
import { compoundOf, explore, toVec3 } from '../../topology.ts'
import { applyBoolean, bareBoolean, type Manner } from '../boolean.ts'
import { prismOf } from '../solids.ts'
import { Obstacle } from '../ways.ts'
import { cornerOf } from './corners.ts'
import { endOf } from './ends.ts'
import { type Blend, type Run, runOf } from './run.ts'

/** The face id of the far end of a run that was swept past its edge. It must not survive in the result. */
const STUB = '@stub'

/** The tools of a blend: those that are added, and then those that are subtracted. */
export interface BlendTools {
  readonly union: readonly NamedShape[]
  readonly subtract: readonly NamedShape[]
}

/** The Boolean tools that blend these edges. Each edge must have a constant cross-section (`isSteady`). */
export function blendTools(
  scope: Scope,
  blend: Blend,
  sizing: Sizing,
  stock: NamedShape,
  adjacency: Adjacency,
  creases: readonly Crease[],
): BlendTools {
  const runs = creases.map((crease) => runOf(scope, adjacency, crease, sizing))
  const [edgeIds, own] = [edgeIdsOf(scope, stock), new Set([STUB, ...stock.faceIds.flat()])]
  const idOf = (id: string) => `${blend.name}/${asRole(id)}`
  const finished = ({ crease }: Run, tool: NamedShape) =>
    renamed(tool, (id) =>
      id === BLEND ? (edgeIds[crease.index] ?? []).slice(0, 1).map(idOf) : own.has(id) ? [id] : [],
    )

  const corners = new Map(
    distinct(creases.flatMap(({ vertices }) => vertices)).map((vertex) => {
      const meeting = runs.filter(({ crease }) => crease.vertices.includes(vertex))
      const faces = distinct(meeting.flatMap(({ crease }) => crease.faces.map((face) => stock.faceIds[face]![0]!)))
      const corner = cornerOf(scope, adjacency, blend, vertex, meeting, finished, idOf(meetingId(faces)))
      return [vertex, { ...corner, convex: meeting[0]!.convex }]
    }),
  )
  const tools = runs.flatMap((run) => {
    const [start, end] = run.crease.vertices.map((vertex) => {
      const setback = corners.get(vertex)!.setbacks?.get(run)
      return setback === undefined
        ? endOf(scope, stock, adjacency, run, vertex, sizing.runsOutAt(run.crease, vertex))
        : { beyond: -setback }
    })
    const length = start!.beyond + run.length + end!.beyond
    if (length < -1e-6) throw new Obstacle('its corners would overlap', run.crease.at(0.5).point)
    if (length < 1e-6) return []
    const swept = run.solid(-start!.beyond, run.length + end!.beyond)
    const stubs = [start!.trim && 'start', end!.trim && 'end']
    const whole = renamed(swept, (id) => [stubs.includes(id) ? STUB : id])
    const tool = withinItsFaces(
      scope,
      stock,
      adjacency,
      run,
      [start!, end!].reduce((before, { trim }) => trim?.(before) ?? before, whole),
    )
    return { tool: finished(run, tool), convex: run.convex }
  })
  const ofSide = (wanted: boolean) =>
    [...tools, ...corners.values()].flatMap(({ tool, convex }) => (tool && convex === wanted ? tool : []))
  return { union: ofSide(false), subtract: ofSide(true) }
}

/**
 * Trims a blend's tool where a face ends under it, square to that face. So a hole or a side continues through added
 * material, and a boss is not undercut.
 */
function withinItsFaces(scope: Scope, stock: NamedShape, adjacency: Adjacency, run: Run, tool: NamedShape): NamedShape {
  const { crease, convex, reach } = run
  const shadows = crease.faces.flatMap((face, side) => {
    const feet = facesCalled(scope, tool, SIDES[side]!)
    if (feet.length === 0) return []
    const off = bareBoolean(scope, 'subtract', compoundOf(scope, feet), [adjacency.faces.shapes[face]!])
    if (explore(scope, off, 'FACE').length === 0) return []
    const loose = explore(scope, bareBoolean(scope, convex ? 'intersect' : 'subtract', off, [stock.shape]), 'FACE')
    return loose.flatMap((piece) => {
      if (surfaceProperties(scope, piece).Mass() < 1e-8 * reach ** 2) return []
      if (adjacency.surfaceOf(face).type !== 'GeomAbs_Plane')
        throw new Obstacle('it would run off a curved face', middleOf(scope, piece))
      const by = scale(crease.at(0.5).normals[side]!, (convex ? -2 : 2) * reach)
      return namedAlike(scope, scope.keep(prismOf(scope, piece, by).Shape()), [])
    })
  })
  return shadows.length > 0 ? applyBoolean(scope, 'subtract', tool, shadows, '') : tool
}

export function withTools(
  scope: Scope,
  stock: NamedShape,
  tools: BlendTools,
  prefix: string,
  manner: Manner,
): NamedShape {
  const result = (['union', 'subtract'] as const).reduce(
    (before, mode) =>
      tools[mode].length > 0 ? checkedBoolean(scope, mode, before, tools[mode], prefix, manner) : before,
    stock,
  )
  const [stub] = facesCalled(scope, result, STUB)
  if (stub) throw new Obstacle('it cannot be ended', middleOf(scope, stub))
  return result
}

/** These tools are tangent to the stock's faces, where a Boolean may miss part of one, so they are sampled densely. */
const SPOTS_ON_A_TOOL = 40

function checkedBoolean(...request: Required<Parameters<typeof applyBoolean>>): NamedShape {
  const [scope, mode, stock, tools] = request
  const result = applyBoolean(...request)
  const volumes = tools.map((tool) => ({ volume: meshedVolume(meshOf(scope, tool)), matrix: new Matrix4() }))
  const flaw = booleanFlaw(mode, changeOf(scope, stock, result), volumes, SPOTS_ON_A_TOOL)
  if (flaw) throw new Obstacle(flaw.what, flaw.at)
  return result
}

const middleOf = (scope: Scope, face: TopoDS_Shape) => toVec3(scope.keep(surfaceProperties(scope, face).CentreOfMass()))
