import { sure } from './doubt.ts'
import { normalOn, spanOf } from './faces.ts'
import { polygon, rectangle } from './outline.ts'
import { pieceFor, roundFor } from './reference.ts'
import { FAR, revolution } from './solid.ts'
import { footOn } from './surface.ts'
import { distance, frameAt, radians } from './vector.ts'

/** The height of a cone with this angle at its tip. */
const riseOf = (radius, degrees) => (degrees === 180 ? 0 : radius / Math.tan(radians(degrees / 2)))

/** `lead` is how far the wall of a bore curves up over the mouth. */
function mouthOn(stock, reference, radius) {
  if (reference.kind !== 'cylinder')
    return {
      frame: frameAt(footOn(pieceFor(stock, reference).face.surface, reference.point), reference.normal),
      lead: 0,
    }
  const face = roundFor(stock, reference)
  const { surface, sense } = face
  const point = footOn(surface, reference.point)
  const normal = normalOn(face, point)
  sure(
    distance(normal, reference.normal) < 1e-7 && distance(spanOf(face), reference.span) < 1e-4,
    'a round face has moved, and the hole on it could go by either end',
  )
  sure(sense > 0 || radius < 0.9 * surface.rho, 'the hole is as wide as its bore')
  return {
    frame: frameAt(point, normal),
    lead: sense > 0 ? 0 : surface.rho - Math.sqrt(surface.rho ** 2 - radius ** 2),
  }
}

/** A drill comes at a round face from somewhere above it. That is its `approach`, which has to be empty. */
export function hole(stock, feature) {
  const { id, face, style, diameter, depth = FAR, headDiameter = diameter, headDepth } = feature
  const { headAngle = 90, pointAngle = 180 } = feature
  const [radius, head] = [diameter / 2, headDiameter / 2]
  const { frame, lead } = mouthOn(stock, face, head)
  const sunk = { plain: 0, counterbore: headDepth, countersink: riseOf(head - radius, headAngle) }[style]
  sure(sunk < depth - 1e-6 && (style === 'plain' || head > radius), 'the head does not fit the hole')
  const shoulder = {
    plain: [],
    counterbore: [
      [radius, -sunk],
      [head, -sunk],
    ],
    countersink: [[radius, -sunk], ...(lead > 0 ? [[head, 0]] : [])],
  }[style]
  const top = lead > 0 ? lead + 0.01 : 0
  const outline = polygon([0, top], [0, -depth - riseOf(radius, pointAngle)], [radius, -depth], ...shoulder, [
    head,
    top,
  ])
  const approach = face.kind === 'cylinder' && revolution('', frame, rectangle([0, top + 0.01], [head, top + head / 4]))
  return { solid: revolution(id, frame, outline), cuts: true, approach }
}
