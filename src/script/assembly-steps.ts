import { z } from 'zod'
import { CONNECTION_KINDS, consumedOn } from '../assembly/connections.ts'
import { explodedPoses } from '../assembly/explode.ts'
import { STANDARD_KINDS, STANDARD_SIZES } from '../assembly/library.ts'
import { isExtrusion, type Port, placedPorts } from '../assembly/port.ts'
import { replayed } from '../assembly/replay.ts'
import type { ConnectRequest } from '../assembly/snap-policy.ts'
import { adjustPart, connectParts, correctPort, disconnectParts, inferConnections } from '../commands/connections.ts'
import { addStandardPart } from '../commands/library.ts'
import type { Poses } from '../constraints/system.ts'
import type { Editor } from '../editor/editor.ts'
import { instruct } from '../editor/instructions.ts'
import { interferencesIn } from '../evaluation/interference.ts'
import { assemblyOf } from '../evaluation/model.ts'
import { gapToPoint } from '../geometry/box.ts'
import { leastBy } from '../geometry/collections.ts'
import { toWorld } from '../geometry/pose.ts'
import { distanceToSegment } from '../geometry/proximity.ts'
import { addScaled, type Vec3, ZERO } from '../geometry/vector.ts'
import { lookUp, membersOf, partOf } from '../model/document.ts'
import { Refusal } from '../model/refusal.ts'
import { idSchema as id, pitchSchema, vectorSchema } from '../model/schemas.ts'
import { picked, pickSchema, rotationOf, type ScriptContext, step, turnSchema } from './step.ts'

/** A part or a sub-assembly by its id, or one of a part's ports by a point near it, in the part's coordinates. */
const sideSchema = z.union(
  [id, z.strictObject({ part: id, port: vectorSchema })],
  'expected an id, or {"part": …, "port": [x, y, z]}',
)

function sideOf({ state: { model } }: Editor, given: z.output<typeof sideSchema>): ConnectRequest['a'] {
  if (typeof given === 'string') return { parts: membersOf(model.document, given) }
  const { pose } = lookUp(model.system.instances, given.part, 'part')
  const port = leastBy(assemblyOf(model).portsOf(given.part), (each) => gapToPort(each, given.port))
  return { parts: [given.part], accepts: (placed) => placed.port === port, near: toWorld(pose, given.port) }
}

/** From a face, or from the axis of an extrusion. Where both pass through the point, the extrusion is meant. */
function gapToPort(port: Port, point: Vec3): number {
  if (!isExtrusion(port)) return gapToPoint(port.element.bounds, point) + 0.01
  const ends = [-0.5, 0.5].map((share) => addScaled(port.origin, port.direction, share * port.length))
  return (
    distanceToSegment(point, [ends[0]!, ends[1]!]) +
    (port.form === 'prism' && !port.female ? 0.02 : 0) +
    (port.secondary ? 0.005 : 0)
  )
}

const direction = vectorSchema.refine((vector) => vector.some(Boolean), 'must not be zero').optional()
const pointed = z.strictObject({ part: id.optional(), at: vectorSchema })

export const ASSEMBLY_STEPS = {
  stock: step(
    {
      kind: z.enum(STANDARD_KINDS),
      id: id.optional(),
      size: z.enum(STANDARD_SIZES).optional(),
      length: z.number().optional(),
      holes: z.int().optional(),
      colour: z.string().optional(),
      at: vectorSchema.optional(),
      turn: turnSchema.optional(),
    },
    ({ editor }, { at, turn, ...fields }) =>
      editor.run(
        addStandardPart(fields, {
          ...fields,
          pose: at || turn ? { position: at ?? ZERO, rotation: rotationOf(turn) } : undefined,
        }),
      ),
  ),
  connect: step(
    {
      a: sideSchema,
      b: sideSchema,
      from: direction,
      depth: z.number().positive().optional(),
      share: z.number().positive().max(1).optional(),
      as: z.enum(CONNECTION_KINDS).optional(),
    },
    ({ editor }, { a, b, as: kind, ...terms }) =>
      editor.run(connectParts({ a: sideOf(editor, a), b: sideOf(editor, b), kind, ...terms })),
  ),
  disconnect: step({ a: id, b: id.optional(), towards: direction }, ({ editor }, { a, b, towards }) =>
    editor.run(
      disconnectParts(sideOf(editor, a).parts, b === undefined ? undefined : sideOf(editor, b).parts, towards),
    ),
  ),
  adjust: step(
    { part: id, by: direction, out: z.number().optional(), turn: z.number().optional() },
    ({ editor }, { part, by, out, turn: degrees }) => {
      const [adjustment, ...others] = [by && { by }, out && { out }, degrees && { degrees }].flatMap(
        (each) => each || [],
      )
      if (!adjustment || others.length > 0) throw new Refusal('Give exactly one of by, out and turn, and not zero.')
      return editor.run(adjustPart(part, adjustment))
    },
  ),
  infer: step({ anchor: z.boolean().optional() }, ({ editor }, { anchor }) => editor.run(inferConnections(anchor))),
  port: step(
    { at: pickSchema, concept: z.string().optional(), pitch: pitchSchema.optional() },
    ({ editor }, { at, concept, pitch }) => editor.run(correctPort(picked(editor, at, true), concept, pitch)),
  ),
  say: step(
    { text: z.string(), pointing: z.array(pointed).default([]) },
    async ({ editor, topic, print }, { text, pointing }) => {
      for (const { part } of pointing) if (part !== undefined) lookUp(editor.state.model.system.instances, part, 'part')
      const { document } = editor.state.model
      // A script has no selection, so the last feature of the part stands for the selected one.
      const feature =
        topic !== undefined && document.instances.has(topic) ? partOf(document, topic).features.at(-1) : undefined
      const understood = await instruct(editor, text, {
        topic,
        feature,
        pointing: pointing.map(({ part, at }) => ({ part, point: at })),
      })
      for (const { text: answer, figures } of understood.answers ?? [])
        print(JSON.stringify({ text: answer, value: Object.values(figures)[0], ...figures }))
      for (const { label, on } of understood.tiles ?? []) print(JSON.stringify({ view: label, on }))
      return understood
    },
  ),
  ports: step({ part: id }, ({ editor, print }, { part }) => {
    const assembly = assemblyOf(editor.state.model)
    const placed = placedPorts(assembly, lookUp(assembly.system.instances, part, 'part'))
    const consumed = consumedOn(assembly, part)
    const rows = placed.map(({ port, at }) => ({
      concept: port.concept,
      origin: at.origin,
      direction: at.direction,
      ...(isExtrusion(port) && {
        diameter: 2 * port.radius,
        capacity: port.length,
        pitch: port.thread?.pitch,
        consumed: consumed.get(port) ?? [],
      }),
    }))
    print(JSON.stringify({ ports: rows }))
  }),
  interference: step({}, async ({ editor, print }) =>
    print(JSON.stringify({ interferences: await editor.consult(interferencesIn) })),
  ),
  explode: step({ share: z.number().min(0).max(10).default(1) }, ({ editor, print }, { share }) =>
    printPoses(print, explodedPoses(editor.state.model.system, share)),
  ),
  replay: step({ ms: z.number().min(0) }, ({ editor, print }, { ms }) =>
    printPoses(print, replayed([...editor.state.model.document.removals.values()], ms / 1000)),
  ),
}

const printPoses = (print: ScriptContext['print'], poses: Poses) =>
  print(
    JSON.stringify({
      parts: Array.from(poses, ([part, { position, rotation }]) => ({ id: part, at: position, quaternion: rotation })),
    }),
  )
