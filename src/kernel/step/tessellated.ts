import { Matrix4, Vector3 } from 'three'
import { Refusal } from '../../model/refusal.ts'
import { type Content, facesOf } from './contents.ts'
import { type Entities, type Entity, isA, referredBy, typesOf } from './entities.ts'
import { idIn, listIn, numbersIn, parametersOf } from './parameters.ts'
import { frameOf } from './placements.ts'
import { unitOf } from './representations.ts'

const strip = (corners: readonly number[]) =>
  corners.slice(2).flatMap((last, i) => [corners[i + (i % 2)]!, corners[i + 1 - (i % 2)]!, last])

const fan = (corners: readonly number[]) => corners.slice(2).flatMap((last, i) => [corners[0]!, corners[i + 1]!, last])

/** A face's list of points, and the corners of its triangles in that, from 1. */
function trianglesOf(entities: Entities, face: Entity): { points: Entity | undefined; corners: number[] } {
  const own = typesOf(face).filter((type) => type.includes('TRIANGULATED'))
  const parameters = parametersOf(face, 'REPRESENTATION_ITEM', 'TESSELLATED_FACE', 'TESSELLATED_SURFACE_SET', ...own)
  const lists = (from: number) => listIn(parameters.at(from)).map(numbersIn)
  const isComplex = isA(face, /^COMPLEX_/)
  const corners = isComplex ? [...lists(-2).flatMap(strip), ...lists(-1).flatMap(fan)] : lists(-1).flat()
  const numbering = numbersIn(parameters.at(isComplex ? -3 : -2))
  return {
    points: entities.get(idIn(parameters[1])),
    corners: numbering.length > 0 ? corners.map((corner) => numbering[corner - 1] ?? 0) : corners,
  }
}

/** The triangles of tessellated items (ISO 10303-42), in millimetres. */
export function meshOf(entities: Entities, contents: readonly Content[]) {
  const positions: number[] = []
  const indices: number[] = []
  const lists = new Map<Entity | undefined, number[][]>()
  const point = new Vector3()
  for (const { representation, items, matrix } of contents) {
    const unit = unitOf(entities, representation)
    const moved = (item: Entity) => {
      const location = referredBy(entities, item).find((each) => isA(each, /^AXIS2_PLACEMENT_3D$/))
      return location ? frameOf(entities, location, unit) : new Matrix4()
    }
    for (const path of items.flatMap((item) => facesOf(entities, item))) {
      const repositioned = path.filter((item) => isA(item, /^REPOSITIONED_TESSELLATED_ITEM$/))
      const place = repositioned.reduce((outer, item) => outer.multiply(moved(item)), matrix.clone())
      const face = path.at(-1)!
      const { points, corners } = trianglesOf(entities, face)
      if (!lists.has(points)) lists.set(points, listIn(parametersOf(points, 'COORDINATES_LIST').at(-1)).map(numbersIn))
      const added = new Map<number, number>()
      for (const corner of corners) {
        const given = lists.get(points)![corner - 1]
        if (given?.length !== 3 || !given.every(Number.isFinite) || corners.length % 3 !== 0)
          throw new Refusal(`This STEP file is damaged: a triangle of #${face.id} lacks a corner.`)
        point.fromArray(given).multiplyScalar(unit).applyMatrix4(place)
        if (!added.has(corner)) added.set(corner, positions.push(...point) / 3 - 1)
      }
      for (const corner of place.determinant() < 0 ? corners.reverse() : corners) indices.push(added.get(corner)!)
    }
  }
  return { positions: Float64Array.from(positions), indices: Uint32Array.from(indices) }
}
