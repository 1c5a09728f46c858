import { dot, subtract } from '../../geometry/vector.ts'
import type { OperationOf } from '../../model/operation.ts'
import { Refusal } from '../../model/refusal.ts'
import { changeOf, firstFlaw } from '../checks/probes.ts'
import { FaceNamer } from '../face-namer.ts'
import { type NamedShape, shapesNamed } from '../named-shape.ts'
import { facesCalled } from '../naming.ts'
import type { Scope } from '../scope.ts'
import { surfaceOf } from '../surface.ts'
import { indexShapes } from '../topology.ts'
import { directionFor, planeFor } from './profiles.ts'
import type { Task } from './ways.ts'

export function drafting(scope: Scope, { name, faces, neutral, angle }: OperationOf<'draft'>, stock: NamedShape): Task {
  const { oc, keep } = scope
  const leaning = shapesNamed(scope, stock, 'FACE', faces)
  const { indexOf } = indexShapes(scope, stock.shape, 'FACE')
  const leaningIds = new Set(leaning.flatMap((face) => stock.faceIds[indexOf(face)]!))
  function make() {
    const maker = keep(new oc.BRepOffsetAPI_DraftAngle(stock.shape))
    for (const face of leaning) {
      maker.Add(
        keep(oc.TopoDS.Face(face)),
        directionFor(scope, neutral.direction),
        angle,
        planeFor(scope, neutral),
        true,
      )
      if (!maker.AddDone()) throw new Refusal('A draft needs flat or round faces that stand on the neutral face.')
    }
    maker.Build(scope.progress())
    if (!maker.IsDone()) return undefined
    const namer = new FaceNamer(scope, keep(maker.Shape()))
    namer.inherit(stock, (face) => [keep(maker.ModifiedShape(face))])
    return namer.finish(`${name}/`)
  }
  // Upright faces lose material on one side of the neutral plane and gain it on the other. Faces that lean already may do either.
  const areUpright = leaning.every((face) => {
    const { at, ranges } = surfaceOf(scope, face)
    return Math.abs(dot(at([ranges[0][0], ranges[1][0]]).normal, neutral.direction)) < 1e-6
  })
  return {
    inputs: [stock],
    ways: [{ name: 'draft', make }],
    check(result) {
      const { before, after, probes } = changeOf(scope, stock, result)
      // A cone that leans past its apex opens out again, and the kernel calls that valid.
      const beyond = [...leaningIds]
        .flatMap((id) => facesCalled(scope, result, id))
        .flatMap((face) => {
          const { at, ranges } = surfaceOf(scope, face)
          return ranges[1].map((v) => at([ranges[0][0], v]))
        })
        .find(({ normal }) => dot(normal, neutral.direction) / Math.sin(angle) < -0.5)
      if (beyond) return { what: 'a face would close to a point and open again', at: beyond.point }
      return firstFlaw(areUpright ? probes : [], (point, holds) => {
        const loses = angle * dot(subtract(point, neutral.origin), neutral.direction) > 0
        return holds(before, point) === !loses && holds(after, point) === loses && 'a face would lean the wrong way'
      })
    },
  }
}
