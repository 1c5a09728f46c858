import type { Cell } from '../geometry/arrangement.ts'
import type { Sketch } from '../model/feature.ts'
import type { Region } from '../model/features/fields.ts'
import { cellAt, cellOf, regionOf } from '../sketch/regions.ts'
import type { Studio } from '../studio/studio.ts'
import { DONE } from './picking.ts'
import { placeIn } from './sketching.ts'

const WHOLE = 'Whole sketch'

/** Regions of a sketch, until the designer is done. In place of some `earlier` ones, the whole sketch will do too. */
export async function askRegions(
  studio: Studio,
  { id, drawing }: Sketch,
  earlier?: readonly Region[],
): Promise<Region[] | undefined> {
  let cells = (earlier ?? []).flatMap((region): Cell[] => {
    const cell = cellOf(drawing, region)
    return cell ? [cell] : []
  })
  studio.selection.openSketch(id)
  for (;;) {
    const reply = await studio.ask({
      on: 'sketch',
      message:
        cells.length > 0 ? `${cells.length} picked. Pick more, or Done` : 'Pick the regions of the sketch to use',
      cells,
      choices: [...(cells.length > 0 ? [DONE] : []), ...(earlier ? [WHOLE] : [])],
    })
    if (typeof reply === 'string') {
      studio.selection.close('sketch')
      return reply === DONE ? cells.map((cell) => regionOf(cell)) : undefined
    }
    const cell = cellAt(drawing, placeIn(studio, reply))
    if (cell) cells = cells.includes(cell) ? cells.filter((other) => other !== cell) : [...cells, cell]
  }
}
