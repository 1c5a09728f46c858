import type { Sculpt } from '../model/feature.ts'
import type { Definition } from './definition.ts'

const FIELDS = { face: [], sheet: ['length', 'width', 'thickness'], curve: ['length', 'thickness'] }

/** Its operations need solving, which `sculpt/` does once it is loaded. A sheet of no thickness is a surface. */
export const sculpt: Definition<Sculpt> = {
  values: { length: 120, width: 80, thickness: 2 },
  fields: ({ target }) => FIELDS[target],
  plan: ({ built }) => ({ operations: built, handles: [] }),
}
