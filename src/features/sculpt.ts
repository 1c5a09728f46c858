import type { Sculpt } from '../model/feature.ts'
import type { Buildable } from './definition.ts'

const FIELDS = { face: [], sheet: ['length', 'width', 'thickness'], curve: ['length', 'thickness'] }

/** Its operations need solving, which `sculpt/` does once it is loaded. A sheet of no thickness is a surface. */
export const sculpt: Buildable<Sculpt> = {
  label: 'Sculpt',
  icon: 'Waves',
  values: {
    length: { measure: 'length', initial: 120 },
    width: { measure: 'length', initial: 80 },
    thickness: { measure: 'length', initial: 2 },
  },
  inUse: ({ target }) => FIELDS[target],
  plan: ({ built }) => ({ operations: built, handles: [] }),
}
