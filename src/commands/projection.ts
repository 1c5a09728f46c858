import { otherSeenFrom } from '../evaluation/others.ts'
import { ownerOf } from '../model/document.ts'
import { instancesOf } from '../model/links.ts'
import { recipeOf } from '../model/recipe.ts'
import { Refusal } from '../model/refusal.ts'
import { type Projecting, project } from '../sketch/projection.ts'
import type { Command } from './command.ts'
import { redraw } from './sketches.ts'

/** Brings an element of an instance into a sketch. That may be the sketch's own part, or another. */
export const projectInto = (id: string, instance: string, wanted: Omit<Projecting, 'link'>): Command =>
  redraw(id, `Projected ${wanted.sort === 'face' ? 'an outline' : 'an edge'}`, async ({ drawing, frame }, context) => {
    const { document, bodies } = context
    const part = ownerOf(document, id).id
    const stock = await bodies.get(recipeOf(document, part, id))
    const owners = instancesOf(document, part)
    if (owners.some((owner) => owner.id === instance)) return project(drawing, frame, stock, wanted)
    if (owners.length !== 1) throw new Refusal(`"${id}" is shared by several parts, so it cannot follow another.`)
    const others = new Map([[instance, otherSeenFrom(context, owners[0]!.id, instance)]])
    return project(drawing, frame, { ...stock, others }, { ...wanted, link: { instance, state: 'following' } })
  })
