import { asRole, meetingId } from '../../../geometry/element-id.ts'
import { FULL_TURN, sum } from '../../../geometry/scalar.ts'
import { addScaled, angleAbout, cross, dot, scale, subtract, unit } from '../../../geometry/vector.ts'
import { areTangent, type Crease, wedgesOf } from '../../adjacency.ts'
import { edgeGeometry } from '../../analytic.ts'
import type { NamedShape } from '../../named-shape.ts'
import { namedAlike } from '../../naming.ts'
import { polygon } from '../../primitives.ts'
import type { Scope } from '../../scope.ts'
import { axisFor, pointFor } from '../profiles.ts'
import { Obstacle } from '../ways.ts'
import { type Hollowing, tangentRims } from './hollowing.ts'

/** How far a curtain reaches past what it has to cross, in thicknesses. */
const MARGIN = 1.63

/** A curtain is the sheet that ends a wall at a tangent opening: it is ruled from the rim along the faces' normals. */
export function curtainOf(scope: Scope, hollowing: Hollowing, rim: Crease, lasts: readonly boolean[]): NamedShape {
  const { oc, keep } = scope
  const { name, stock, thickness } = hollowing
  const ids = [`${name}/${asRole(meetingId(rim.faces.map((face) => stock.faceIds[face]![0]!)))}`]
  const curve = edgeGeometry(scope, rim.edge)
  const [start, wedges, end] = [rim.at(0), wedgesOf(rim, 4), rim.at(1)]
  const normal = wedges[0]!.normals[0]
  // It stops at the border of the wall's own sheet, if the wall has one.
  const depths = [0.37 * thickness, -thickness * (rim.faces.every((face) => lasts[face]) ? 1 : MARGIN)]
  if (curve.type === 'line') {
    const [from, to] = [start, end].map(({ point }, i) => {
      const goesOn = tangentRims(hollowing).some(
        (other) =>
          other !== rim && other.vertices.includes(rim.vertices[i]!) && areTangent(rim, other, rim.vertices[i]!),
      )
      return addScaled(point, start.tangent, goesOn ? 0 : (2 * i - 1) * MARGIN * Math.abs(thickness))
    })
    const [near, far] = depths.map((depth) => [from!, to!].map((point) => addScaled(point, normal, depth)))
    return namedAlike(scope, polygon(scope, [...near!, ...far!.reverse()]), ids)
  }
  if (curve.type !== 'circle') throw new Obstacle('an opening is tangent to them along a free curve', wedges[1]!.point)

  const spokes = [start, ...wedges, end].map(({ point }) => unit(subtract(point, curve.origin)))
  const axis = scale(curve.direction, Math.sign(dot(cross(spokes[0]!, start.tangent), curve.direction)))
  const angle = sum(spokes.slice(1).map((spoke, i) => angleAbout(axis, spokes[i]!, spoke)))
  const [a, b] = depths.map((depth) => pointFor(scope, addScaled(start.point, start.normals[0], depth)))
  const line = keep(keep(new oc.BRepBuilderAPI_MakeEdge(a!, b!)).Edge())
  const about = axisFor(scope, { origin: curve.origin, direction: axis })
  const sheet = keep(new oc.BRepPrimAPI_MakeRevol(line, about, angle > FULL_TURN - 1e-9 ? FULL_TURN : angle, false))
  return namedAlike(scope, keep(sheet.Shape()), ids)
}
