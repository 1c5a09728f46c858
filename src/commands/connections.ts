import { axisOfAdjustment, slide, turn } from '../assembly/adjust.ts'
import { connect } from '../assembly/connect.ts'
import { connectionGraph, connectionsOn } from '../assembly/connections.ts'
import { disconnect, remove } from '../assembly/disconnect.ts'
import { conceptsFor } from '../assembly/find-ports.ts'
import { infer } from '../assembly/infer.ts'
import { describePort } from '../assembly/port.ts'
import type { ConnectRequest } from '../assembly/snap-policy.ts'
import { traitsOf } from '../assembly/taxonomy.ts'
import type { PartElement } from '../constraints/relate.ts'
import { aggregateOf, hasFixedPart } from '../constraints/system.ts'
import { assemblyOf } from '../evaluation/model.ts'
import { withSystemChanges } from '../evaluation/write-back.ts'
import { leastBy } from '../geometry/collections.ts'
import type { Pose } from '../geometry/pose.ts'
import { translation } from '../geometry/pose.ts'
import { toDegrees, toRadians } from '../geometry/scalar.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { scale } from '../geometry/vector.ts'
import type { Document } from '../model/document.ts'
import { lookUp, partOf, withoutRows, withRows } from '../model/document.ts'
import { captioned } from '../model/measures.ts'
import { Refusal } from '../model/refusal.ts'
import { parsed, pitchSchema } from '../model/schemas.ts'
import { counted } from '../model/wording.ts'
import type { Command, CommandContext } from './command.ts'

export const connectParts =
  (request: ConnectRequest): Command =>
  (context) => {
    const assembly = assemblyOf(context)
    const { system, approach, blocker } = connect(assembly, request, context.newId)
    const { own, other } = approach
    const kind = connectionsOn({ ...assembly, system }, own.part.id).find(({ b }) => b === other.part.id)?.kind
    return {
      document: withSystemChanges(context.document, context.system, system),
      summary: `Connected ${own.part.id} to the ${describePort(other.port)} of ${other.part.id}${kind ? `: ${kind}` : ''}`,
      warnings: blocker === undefined ? [] : [`It stops short, at ${blocker}.`],
      select: request.a.parts[0],
    }
  }

/** The record of how `movers` came off. */
export const withRemoval = (
  { system, newId }: Pick<CommandContext, 'system' | 'newId'>,
  document: Document,
  movers: readonly string[],
  path: readonly Pose[],
): Document =>
  withRows(document, {
    removals: [
      {
        id: newId('removal'),
        parts: movers.map((instance) => ({ instance, pose: system.instances.get(instance)!.pose })),
        path,
      },
    ],
  })

/** With no `b`, `a` comes off everything. */
export const disconnectParts =
  (a: readonly string[], b?: readonly string[], hint?: Vec3): Command =>
  (context) => {
    const assembly = assemblyOf(context)
    const { system, movers, by } = b ? disconnect(assembly, a, b, hint) : remove(assembly, a, { hint })
    const others = movers.length - 1
    return {
      document: withRemoval(context, withSystemChanges(context.document, context.system, system), movers, [
        translation(by),
      ]),
      summary: `Removed ${movers[0]}${others > 0 ? `, with ${counted(others, 'more part')}` : ''}`,
      select: movers[0],
    }
  }

export type Adjustment = { readonly by: Vec3 } | { readonly out: number } | { readonly degrees: number }

/** `out` is along the part's main connection, and `degrees` are anticlockwise as seen from outside it. */
export const adjustPart =
  (part: string, adjustment: Adjustment, mayFallShort = false): Command =>
  (context) => {
    const { document, system, newId } = context
    const assembly = assemblyOf(context)
    lookUp(system.instances, part, 'part')
    const axis = () => axisOfAdjustment(assembly, part)
    const turning = 'degrees' in adjustment
    if (turning && Math.abs(adjustment.degrees) > 36_000) throw new Refusal('A part is turned by 100 turns at most.')
    const result = turning
      ? turn(assembly, part, axis(), toRadians(adjustment.degrees), newId)
      : slide(assembly, part, 'by' in adjustment ? adjustment.by : scale(axis().direction, adjustment.out), newId)
    return {
      document: withSystemChanges(document, system, result.system),
      summary: turning
        ? `Turned ${part} by ${captioned(toDegrees(result.amount), 'angle', document.unit)}`
        : `Slid ${part} by ${captioned(result.amount, 'length', document.unit)}`,
      warnings: result.limit && !mayFallShort ? [`It goes no further: ${result.limit}.`] : [],
      select: part,
    }
  }

/** With `anchor`, the base of the largest aggregate is fixed too, so that the rest moves as a mechanism. */
export const inferConnections =
  (anchor = false): Command =>
  (context) => {
    const assembly = assemblyOf(context)
    const { system, alone, bases } = infer(assembly, context.newId)
    const found = connectionGraph({ ...assembly, system }).length - connectionGraph(assembly).length
    const base =
      anchor && !hasFixedPart(system, system.instances.keys())
        ? leastBy(bases, (id) => -aggregateOf(system, [id]).size)
        : undefined
    const fixed = base === undefined ? [] : [{ ...context.document.instances.get(base)!, fixed: true }]
    const listed = `${alone.slice(0, 8).join(', ')}${alone.length > 8 ? ', …' : ''}`
    return {
      document: withRows(withSystemChanges(context.document, context.system, system), { instances: fixed }),
      summary: `Found ${counted(found, 'connection')}${base === undefined ? '' : `, and fixed ${base}`}`,
      warnings:
        alone.length > 0
          ? [`${counted(alone.length, 'part')} ${alone.length > 1 ? 'touch' : 'touches'} nothing: ${listed}.`]
          : [],
    }
  }

/** Says what port a face or a circular edge is: a concept, `none`, or with neither whatever its shape makes it. */
export const correctPort =
  ({ instance, element }: PartElement, concept: string | undefined, pitch?: number): Command =>
  ({ document }) => {
    const concepts: readonly string[] = conceptsFor(element)
    if (concepts.length === 0) throw new Refusal('A port is a flat, round or spherical face, or a circular edge.')
    if (concept !== undefined && concept !== 'none' && !concepts.includes(concept))
      throw new Refusal(`This ${element.type} can be: ${concepts.join(', ')}, or none.`)
    if (pitch !== undefined && !conceptsFor(element).some((name) => name === concept && traitsOf(name).threaded))
      throw new Refusal('Only a thread or a tapped hole has a pitch.')
    if (pitch !== undefined) parsed(pitchSchema, pitch, 'The pitch: ')
    const part = partOf(document, instance)
    const { [element.id]: _, ...others } = part.ports ?? {}
    const ports = concept === undefined ? others : { ...others, [element.id]: { concept, ...(pitch && { pitch }) } }
    return {
      document: withRows(document, { parts: [{ ...part, ports }] }),
      summary: `Set a port of ${instance} to ${concept ?? 'what its shape makes it'}`,
      select: instance,
    }
  }

export const forgetRemoval =
  (id: string): Command =>
  ({ document }) => ({
    document: withoutRows(document, 'removals', [lookUp(document.removals, id, 'removal').id]),
    summary: `Forgot ${id}`,
  })
