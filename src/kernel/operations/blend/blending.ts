import { distinct } from '../../../geometry/collections.ts'
import { asRole } from '../../../geometry/element-id.ts'
import { Refusal } from '../../../model/refusal.ts'
import { Adjacency, isSmooth } from '../../adjacency.ts'
import { blendFlaw } from '../../checks/blend-check.ts'
import { changeOf } from '../../checks/probes.ts'
import { hasSurface } from '../../measures.ts'
import { edgeIdsOf, FaceNamer, type NamedShape, shapesNamed } from '../../named-shape.ts'
import type { Scope } from '../../scope.ts'
import { drain, indexShapes } from '../../topology.ts'
import { inEachManner } from '../boolean.ts'
import { type Task, unlessItFails, type Way } from '../ways.ts'
import { type Blend, isSteady } from './run.ts'
import { blendTools, withTools } from './swept.ts'

const EFFORT_PER_EDGE = 0.04

/** The time that the kernel's way gets: little while there is another to try, since it may hang. */
const ROLLING = { first: 0.4, alone: 1.5 }

const countTo = (count: number) => Array.from({ length: count }, (_, i) => i + 1)

/** First by the kernel's rolling ball, which suits any faces, and then by swept sections, which suit any neighbourhood. */
export function blending(scope: Scope, blend: Blend, stock: NamedShape): Task {
  const { oc, keep } = scope
  const { type, name, size, follow = true } = blend
  const adjacency = new Adjacency(scope, stock.shape)
  const picked = adjacency.creasesOf(shapesNamed(scope, stock, 'EDGE', blend.edges)).filter((edge) => !isSmooth(edge))
  if (picked.length === 0) throw new Refusal(`These edges are smooth already, and take no ${type}.`)

  const maker = keep(
    type === 'fillet'
      ? new oc.BRepFilletAPI_MakeFillet(stock.shape, 'ChFi3d_Rational')
      : new oc.BRepFilletAPI_MakeChamfer(stock.shape),
  )
  // The kernel always follows tangent edges, and passes over shallow ones without a word.
  const followed = adjacency.creasesOf(
    unlessItFails(scope, () => {
      for (const { index } of picked.toSorted((a, b) => a.index - b.index))
        maker.Add(size, keep(oc.TopoDS.Edge(adjacency.edges.shapes[index]!)))
      return countTo(maker.NbContours()).flatMap((contour) =>
        countTo(maker.NbEdges(contour)).map((edge) => keep(maker.Edge(contour, edge))),
      )
    }) ?? [],
  )
  const creases = follow ? distinct([...picked, ...followed]) : picked

  let hasRolled = false
  const rolled = () => {
    // A second turn is only for a thread in which the first was cut short.
    if (hasRolled) return undefined
    hasRolled = true
    if (distinct(followed).length !== creases.length || !picked.every((edge) => followed.includes(edge)))
      return undefined
    maker.Build(scope.progress())
    if (!maker.IsDone()) return undefined
    const namer = new FaceNamer(scope, keep(maker.Shape()))
    namer.inherit(stock, (face) => drain(scope, maker.Modified(face)))
    const ids = edgeIdsOf(scope, stock)
    for (const [index, edge] of adjacency.edges.shapes.entries()) {
      if (ids[index]) namer.name(drain(scope, maker.Generated(edge)), [`${name}/${asRole(ids[index][0]!)}`])
    }
    return namer.finish(`${name}/`)
  }
  const canSweep = creases.every((crease) => isSteady(scope, adjacency, crease))
  // Where a ball cannot roll on both faces all the way, the kernel bends the blend, with a spline for its surface.
  const isBent = ({ shape }: NamedShape) =>
    indexShapes(scope, shape, 'FACE').shapes.some(
      (face) => adjacency.faces.indexOf(face) < 0 && hasSurface(scope, face, 'GeomAbs_BSplineSurface'),
    )
  const rolling: Way = { name: 'rolled', make: rolled, effort: ROLLING.alone }
  const isMakeshift = blend.follow === undefined ? undefined : isBent
  return {
    inputs: [stock],
    ways: !canSweep
      ? [rolling]
      : [
          { ...rolling, name: 'rolled briefly', effort: ROLLING.first, isMakeshift },
          ...inEachManner(
            'swept',
            () => blendTools(scope, blend, stock, adjacency, creases),
            (tools, manner) => withTools(scope, stock, tools, `${name}/`, manner),
          ),
          rolling,
        ],
    effort: 1 + EFFORT_PER_EDGE * creases.length,
    check: (result) => blendFlaw(blend, adjacency, creases, changeOf(scope, stock, result)),
  }
}
