import { ownerOf } from '../model/document.ts'
import { recipeOf } from '../model/recipe.ts'
import { project } from '../sketch/projection.ts'
import type { Command } from './command.ts'
import { redraw } from './sketches.ts'

export const projectEdge = (id: string, edge: string): Command =>
  redraw(id, 'Projected an edge', async ({ drawing, frame }, { document, bodies }) => {
    const stock = await bodies.get(recipeOf(document, ownerOf(document, id).id, id))
    return project(drawing, frame, stock, edge)
  })
