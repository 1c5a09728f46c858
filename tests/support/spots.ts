import { areaOf, areaVector, type Body, elementsOfType, trianglesOf } from '../../src/geometry/body.ts'
import { leastBy, sortedBy } from '../../src/geometry/collections.ts'
import { mean, norm, type Vec3 } from '../../src/geometry/vector.ts'

/** A point well within each of a body's flat faces, from the largest face down. */
export const flatSpots = (body: Body): Vec3[] =>
  sortedBy(elementsOfType(body, 'plane'), (face) => -areaOf(body, face)).flatMap(({ spans }) => {
    const largest = leastBy(trianglesOf(body.mesh, spans), (triangle) => -norm(areaVector(triangle)))
    return largest ? [mean(largest)] : []
  })
