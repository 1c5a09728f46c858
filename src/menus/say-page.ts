import { allowVoice, follow, listen, offerTiles } from '../tools/saying.ts'
import type { Page, Row } from './menu.ts'
import { buttons, heading, note } from './menu.ts'
import { textRow } from './value-row.ts'

// The list of pages has this one in it, and so can only be loaded later.
offerTiles(async () => (await import('./named-tiles.ts')).tileFor)

export const sayPage: Page = {
  id: 'say',
  title: 'Say',
  icon: 'MessageSquare',
  rows(studio) {
    const { log, voice } = studio.state.dialogue
    const hears = studio.host.listen !== undefined
    return [
      {
        ...textRow('Instruction', '', (text) => follow(studio, text)),
        sentence: true,
        placeholder: 'e.g. add a screw',
      },
      buttons(
        {
          label: 'Voice',
          icon: 'Mic',
          active: voice !== 'off',
          disabled: !hears,
          hint: hears ? 'Give instructions by speaking.' : 'This browser has no speech recognition.',
          run: () => (voice === 'off' ? allowVoice(studio) : studio.dialogue.set({ voice: 'off' })),
        },
        ...(voice === 'off'
          ? []
          : [
              {
                label: 'Hold to speak',
                icon: 'AudioLines' as const,
                active: voice === 'listening',
                hint: 'Or hold the menu hand’s trigger, or V, and point with the other.',
                hold: () => listen(studio),
                run: () => {},
              },
            ]),
      ),
      ...(log.length > 0
        ? [heading('Understood')]
        : [note('Try “add a block 40 by 30 by 10”, “drill an M5 hole here”, “put this there” or “how big is it?”.')]),
      ...log.toReversed().map(
        ({ said, answer, refused }): Row => ({
          type: 'item',
          label: said,
          icon: refused ? 'TriangleAlert' : 'Check',
          detail: answer,
          faulty: refused,
          actions: [],
        }),
      ),
    ]
  },
}
