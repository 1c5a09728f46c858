import { writeFileSync } from 'node:fs'
import { openFile } from '../src/commands/files.ts'
import { Editor } from '../src/editor/editor.ts'
import { definitionOf } from '../src/features/table.ts'
import { indicesIn, segmentsOf } from '../src/geometry/body.ts'
import { isEdge } from '../src/geometry/element.ts'
import { facesMeetingAt } from '../src/geometry/element-id.ts'
import { toRadians } from '../src/geometry/scalar.ts'
import { angleBetween, distance, lerp, pointAt } from '../src/geometry/vector.ts'
import { operationRecipe, recipeOf } from '../src/model/recipe.ts'
import { Skip } from '../tests/support/peers.ts'
import { seeded } from '../tests/support/random.ts'
import { hasShared, sample, samples } from '../tests/support/shared.ts'
import type { Benchmark } from './measure.ts'
import { supervisedKernel } from './supervised.ts'

const SIZE = 0.3
const EDGES_A_FILE = 15
const PATIENCE_MS = 10_000
/** Faces that meet at less than this are smooth. */
const SHARP = toRadians(5)

const middleOf = ({ segments }, { spans }) => {
  const all = segmentsOf(segments, spans)
  return all[all.length >> 1]
}

/** By the normals of its two faces, at a vertex that their meshes share in the middle of it. */
function isSharp(body, edge): boolean {
  const [vertex] = middleOf(body, edge) ?? []
  const { positions, normals, indices, patches } = body.mesh
  const faces = facesMeetingAt(edge.id)
  const found = patches
    .filter(({ ids }) => vertex && ids.some((id) => faces.includes(id)))
    .flatMap(({ span: [start, count] }) => {
      const corners = indicesIn([[3 * start, 3 * count]]).map((index) => indices[index])
      const corner = corners.find((index) => distance(pointAt(positions, index), vertex) < 1e-3)
      return corner === undefined ? [] : [pointAt(normals, corner)]
    })
  return found.some((normal) => angleBetween(normal, found[0]) > SHARP)
}

const shuffled = (items, random) =>
  items
    .map((item) => [random.between(0, 1), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item)

/** Sharp edges of a file, dealt in turn from each of its distinct solid parts. */
function edgesIn({ document, system }, random) {
  const instances = new Map([...document.instances.values()].map(({ id, part }) => [part, id]))
  const decks = shuffled([...instances], random).flatMap(([part, instance]) => {
    const { body } = system.instances.get(instance)
    if (body.solids === 0) return []
    const deck = []
    for (const edge of shuffled(body.elements.filter(isEdge), random))
      if (deck.length < EDGES_A_FILE && isSharp(body, edge))
        deck.push({ instance, body, edge, recipe: recipeOf(document, part), turn: deck.length })
    return deck
  })
  return decks.sort((a, b) => a.turn - b.turn).slice(0, EDGES_A_FILE)
}

/** Why an edge does not take a blend, or nothing if it does. */
async function failureOf(kernel, { body, edge, recipe }, type) {
  const feature = { id: type, type, edges: [edge.id], values: { radius: SIZE, distance: SIZE }, built: [] }
  try {
    const { operations } = definitionOf(feature).plan(feature, { stock: body, earlier: [] })
    const built = await kernel.build(operations.reduce((stock, operation) => operationRecipe(operation, stock), recipe))
    return body.valid && !built.valid ? 'The result is not valid.' : undefined
  } catch (error) {
    return error.message
  }
}

/** Whether the result is the right solid is not judged here. `MORTISE_EDGE_FAILURES` names a file to list failures in. */
export const sampleEdges: Benchmark = async () => {
  if (!hasShared) throw new Skip('the sample STEP files are not there')
  const [reader, kernel] = [supervisedKernel(120_000), supervisedKernel(PATIENCE_MS)]
  const failures = []
  let count = 0
  for (const [index, [file]] of samples().entries()) {
    const editor = new Editor(reader)
    await editor.run(openFile(sample(file)))
    for (const picked of edgesIn(editor.state.model, seeded(index))) {
      count++
      for (const type of ['fillet', 'chamfer']) {
        const reason = await failureOf(kernel, picked, type)
        const { instance: part, body, edge } = picked
        if (reason) failures.push({ file, part, type, edge: edge.id, at: lerp(...middleOf(body, edge), 0.5), reason })
      }
    }
  }
  const { MORTISE_EDGE_FAILURES: list } = process.env
  if (list) writeFileSync(list, failures.map((failure) => `${JSON.stringify(failure)}\n`).join(''))
  return ['fillet', 'chamfer'].map((type) => {
    const taken = count - failures.filter((failure) => failure.type === type).length
    return {
      name: `take a ${SIZE} mm ${type}: ${taken} of ${count} sharp edges`,
      value: (100 * taken) / count,
      unit: '%',
    }
  })
}
