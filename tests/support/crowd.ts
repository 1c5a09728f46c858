import { translation } from '../../src/geometry/pose.ts'
import { withRows } from '../../src/model/document.ts'
import { play } from './script.ts'

const SIZES = 10

/** A file of tori in ten sizes, on a grid in the air, and how many triangles they have in full detail. */
export async function crowdOfTori(count: number) {
  const { editor } = await play(
    Array.from({ length: SIZES }, (_, size) => ({
      do: 'add',
      id: `t${size}`,
      shape: 'torus',
      radius: 10 + size / 2,
      tubeRadius: 3,
    })),
  )
  await editor.run(({ document }) => {
    const instances = Array.from({ length: count }, (_, index) => ({
      ...document.instances.get(`t${index % SIZES}`),
      id: `t${index}`,
      pose: translation([40 * (index % 10), 40 * (Math.floor(index / 10) % 10), 10 + 20 * Math.floor(index / 100)]),
    }))
    return { document: withRows(document, { instances }), summary: '' }
  })
  const { bytes } = await editor.write('crowd.mortise')
  return {
    file: { name: 'crowd.mortise', mimeType: 'application/zip', buffer: Buffer.from(bytes) },
    triangles: [...editor.state.model.system.instances.values()].reduce(
      (total, { body }) => total + body.mesh.indices.length / 3,
      0,
    ),
  }
}
