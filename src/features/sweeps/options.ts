import { z } from 'zod'
import { HANDS } from '../../model/features/sweeps.ts'
import { option } from '../input.ts'
import { aSwitch } from '../options.ts'

export const reversal = (hint: string) =>
  aSwitch('reverse', { label: 'Reverse', icon: { path: 'M8 20V4M4 8l4-4 4 4M16 4v16M12 16l4 4 4-4' }, hint })

export const handedness = option<(typeof HANDS)[number]>()({
  initial: 'right',
  script: { hand: z.enum(HANDS).default('right') },
  read: ({ hand }) => ({ field: hand }),
  buttons: (hand) => [
    {
      label: 'Left hand',
      icon: { path: 'M6 4l12 4M6 10l12 4M6 16l12 4' },
      active: hand === 'left',
      press: () => ({ field: hand === 'left' ? 'right' : 'left' }),
    },
  ],
})
