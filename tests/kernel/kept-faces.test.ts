import init, { type TopoDS_Shape } from 'replicad-opencascadejs'
import { expect, describe as group, test, vi } from 'vitest'
import { openFile } from '../../src/commands/files.ts'
import { Editor } from '../../src/editor/editor.ts'
import { type Mesh, triangleAt } from '../../src/geometry/body.ts'
import { diagonalOf } from '../../src/geometry/box.ts'
import { toWorld } from '../../src/geometry/pose.ts'
import { distance, type Vec3 } from '../../src/geometry/vector.ts'
import { keptFaces } from '../../src/kernel/kept-faces.ts'
import { describe, quiet } from '../../src/kernel/local-kernel.ts'
import { isValid } from '../../src/kernel/measures.ts'
import { isSound } from '../../src/kernel/named-shape.ts'
import { namedAlike } from '../../src/kernel/naming.ts'
import { solidFrom } from '../../src/kernel/operations/voids.ts'
import { type Scope, withScope } from '../../src/kernel/scope.ts'
import { shapeOf } from '../../src/kernel/shape-cache.ts'
import { explore } from '../../src/kernel/topology.ts'
import { recipeOf } from '../../src/model/recipe.ts'
import { Refusal } from '../../src/model/refusal.ts'
import { forAll } from '../support/properties.ts'
import type { Random } from '../support/random.ts'
import { block, cylinder, drilled, play, sphere, subtract, unite } from '../support/script.ts'
import { hasShared, kernel, sample } from '../support/shared.ts'
import { flatSpots } from '../support/spots.ts'

const oc = await init(quiet())

const ROW = [-30, -15, 0, 15, 30]
const PLATE = drilled(
  'plate',
  [80, 60, 10],
  3,
  ROW.map((x) => [x, 15]),
)
const voidsAt = (places) =>
  places.flatMap((at, i) => [block(`void-${i}`, [4, 4, 4], at), subtract('plate', `void-${i}`)])
const HOLLOW = [...PLATE, ...voidsAt(ROW.map((x) => [x, -15, 3]))]

function partIn({ state: { model } }: Editor) {
  const [instance] = model.system.instances.values()
  return { ...instance!, recipe: recipeOf(model.document, model.document.instances.get(instance!.id)!.part)! }
}

/** How many sides of triangles have no side that runs back along them. */
function openSides(mesh: Mesh): number {
  const open = new Map<string, number>()
  for (let index = 0; index < mesh.indices.length / 3; index++) {
    const corners = triangleAt(mesh, index).map(String)
    for (const [i, from] of corners.entries()) {
      const to = corners[(i + 1) % 3]!
      const key = [from, to].sort().join(' ')
      if (from !== to) open.set(key, (open.get(key) ?? 0) + (from < to ? 1 : -1))
    }
  }
  return [...open.values()].filter((balance) => balance !== 0).length
}

function randomFeature(random: Random, editor: Editor, tool: string): object[] {
  const { id, body, pose } = partIn(editor)
  const at = toWorld(pose, random.pick(flatSpots(body).slice(0, 12)))
  const size = random.between(0.01, 0.08) * diagonalOf(body.bounds)
  return random.pick([
    [{ do: 'hole', part: id, at, diameter: size }],
    [{ do: 'hole', part: id, at, diameter: size, depth: size }],
    [cylinder(tool, size, size, at), unite(id, tool)],
    [block(tool, [3 * size, size, size], at), unite(id, tool)],
    [block(tool, [size, 4 * size, size], [at[0], at[1], at[2] - size / 2]), subtract(id, tool)],
    [sphere(tool, size, at), subtract(id, tool)],
  ])
}

const opened = async (name: string) => {
  const editor = new Editor(kernel)
  await editor.run(openFile(sample(name)))
  return editor
}
const PARTS: [string, () => Promise<Editor>][] = [
  ['a drilled plate', async () => (await play(PLATE)).editor],
  ['a plate with voids', async () => (await play(HOLLOW)).editor],
  ...(hasShared ? ['io1-ug-214.step', 'nist-ctc-01.step'] : []).map((name): [string, () => Promise<Editor>] => [
    name,
    () => opened(name),
  ]),
]

test.each(PARTS)(
  'features on %s give the body that is worked out with nothing kept',
  { timeout: 300_000 },
  async (_, open) => {
    let built = 0
    await forAll(3, async (random) => {
      const editor = await open()
      for (const tool of ['a', 'b', 'c']) {
        await play(randomFeature(random, editor, tool), editor).then(
          () => built++,
          (error: unknown) => expect(error).toBeInstanceOf(Refusal),
        )
      }
      const { body, recipe } = partIn(editor)
      withScope(oc, (scope) => {
        const named = shapeOf(scope, new Map(), recipe)
        const cold = describe(scope, named)
        expect([cold.volume, cold.centroid, cold.mesh.positions]).toEqual([
          body.volume,
          body.centroid,
          body.mesh.positions,
        ])

        const whole = describe(scope, { shape: named.shape, faceIds: named.faceIds })
        const namesIn = ({ elements }: typeof body) => elements.map(({ id, aliases, type }) => [id, aliases, type])
        expect(namesIn(body)).toEqual(namesIn(whole))
        for (const [i, { origin }] of whole.elements.entries())
          expect(distance(origin, body.elements[i]!.origin)).toBeLessThan(1e-6)
        expect([body.valid, body.solids]).toEqual([isValid(scope, named.shape), whole.solids])
        expect(body.volume / whole.volume).toBeCloseTo(1, 6)
        // The kernel holds only the volume to its tolerance, so even the whole's centroid is out by some millionths.
        expect(distance(body.centroid, whole.centroid)).toBeLessThan(1e-5 * diagonalOf(body.bounds))
        expect(openSides(body.mesh)).toBeLessThanOrEqual(openSides(whole.mesh))
      })
    })
    expect(built).toBeGreaterThan(5)
  },
)

test('a hole has only its wall and the two faces that it opens meshed', async () => {
  const { editor } = await play(HOLLOW)
  const stock = partIn(editor).recipe
  await play([{ do: 'hole', part: 'plate', at: [0, 0, 10], diameter: 4 }], editor)
  withScope(oc, (scope) => {
    const cache = new Map()
    shapeOf(scope, cache, stock)
    const mesher = vi.spyOn(oc.ReplicadMeshExtractor, 'extract')
    const body = describe(scope, shapeOf(scope, cache, partIn(editor).recipe))
    expect(mesher.mock.calls.map(([shape]) => explore(scope, shape, 'FACE').length)).toEqual([3])
    mesher.mockRestore()
    expect([body.faces, body.mesh.patches.length, openSides(body.mesh)]).toEqual([42, 42, 0])
    expect(body.volume).toBeCloseTo(80 * 60 * 10 - 5 * 4 ** 3 - (5 * 3 ** 2 + 2 ** 2) * Math.PI * 10, 6)
  })
})

test('a cut that parts a solid leaves each void in its own piece', async () => {
  const { editor } = await play([HOLLOW, block('saw', [1, 70, 20], [7, 0, -5]), subtract('plate', 'saw')])
  withScope(oc, (scope) => {
    const solids = explore(scope, shapeOf(scope, new Map(), partIn(editor).recipe).shape, 'SOLID')
    expect(solids.map((solid) => solid.NbChildren() - 1).sort((a, b) => a - b)).toEqual([2, 3])
  })
})

group('a result that has kept faces of a valid stock', () => {
  const cube = (scope: Scope, at: Vec3, side: number) =>
    explore(scope, new oc.BRepPrimAPI_MakeBox(new oc.gp_Pnt(...at), side, side, side).Shape(), 'SHELL')[0]!
  function shellOf(faces: readonly TopoDS_Shape[]) {
    const [shell, builder] = [new oc.TopoDS_Shell(), new oc.TopoDS_Builder()]
    builder.MakeShell(shell)
    for (const face of faces) builder.Add(shell, face)
    return shell
  }
  type Shells = (scope: Scope, outer: TopoDS_Shape, faces: TopoDS_Shape[]) => TopoDS_Shape[]
  test.each<[string, boolean, Shells]>([
    ['a void', true, (scope, outer) => [outer, cube(scope, [1, 1, 1], 2).Reversed()]],
    ['a face missing', false, (_scope, _outer, faces) => [shellOf(faces.slice(1))]],
    ['a face turned over', false, (_scope, _outer, [first, ...rest]) => [shellOf([first!.Reversed(), ...rest])]],
    [
      'a shell in two pieces',
      false,
      (scope, _outer, faces) => [shellOf([...faces, ...explore(scope, cube(scope, [20, 0, 0], 2), 'FACE')])],
    ],
    ['a void outside it', false, (scope, outer) => [outer, cube(scope, [20, 1, 1], 2).Reversed()]],
    ['two outer shells', false, (scope, outer) => [outer, cube(scope, [1, 1, 1], 2)]],
    [
      'a void within a void',
      false,
      (scope, outer) => [outer, cube(scope, [1, 1, 1], 6).Reversed(), cube(scope, [2, 2, 2], 2).Reversed()],
    ],
  ])('with %s is valid: %s', (_, valid, shellsOf) =>
    withScope(oc, (scope) => {
      const outer = cube(scope, [0, 0, 0], 10)
      const from = namedAlike(scope, solidFrom(scope, [outer]), ['face'])
      const shape = solidFrom(scope, shellsOf(scope, outer, explore(scope, outer, 'FACE')))
      const descent = { from, kept: keptFaces(scope, from.shape, shape) }
      expect([isSound(scope, { ...namedAlike(scope, shape, ['face']), descent }), isValid(scope, shape)]).toEqual([
        valid,
        valid,
      ])
    }),
  )
})
