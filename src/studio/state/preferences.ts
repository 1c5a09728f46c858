import { z } from 'zod'
import type { Range } from '../../geometry/scalar.ts'
import { LONGEST_PERSON } from '../../model/limits.ts'

export const BENCH_LIFTS: Range = [-600, 400]
export const EYE_SEPARATIONS: Range = [0, 10]

/** How far exported triangles may stray at each fineness, in millimetres. With none it goes by each part's size. */
export const DEFLECTIONS = { auto: undefined, draft: 0.1, standard: 0.02, fine: 0.005 } as const

const within = ([least, most]: Range) => z.number().min(least).max(most)

/** A value that is missing or damaged falls back alone. */
const schema = z.object({
  /** What the others in a room call this designer. */
  name: z.string().min(1).max(LONGEST_PERSON).catch('Designer'),
  mainHand: z.enum(['left', 'right']).catch('right'),
  standing: z.boolean().catch(false),
  /** How far the bench is above its usual height, in millimetres. */
  benchLift: within(BENCH_LIFTS).catch(0),
  precise: z.boolean().catch(false),
  /** Whether a headset stands an open sketch as a board, and enlarges a small part. */
  autoView: z.boolean().catch(true),
  legends: z.boolean().catch(true),
  theme: z.enum(['system', 'light', 'dark']).catch('system'),
  orthographic: z.boolean().catch(false),
  /** As a percentage of the viewing distance. A thirtieth is comfortable at any scale. */
  eyeSeparation: within(EYE_SEPARATIONS).catch(3.3),
  fineness: z.enum(['auto', 'draft', 'standard', 'fine']).catch('auto'),
  /** Whether the guide has been started once. */
  welcomed: z.boolean().catch(false),
})

/** What belongs to the designer and not to a model. */
export type Preferences = Readonly<z.output<typeof schema>>

export const preferencesFrom = (stored: unknown): Preferences => schema.safeParse(stored).data ?? schema.parse({})
