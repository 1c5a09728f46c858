import { buttons, heading, type Page } from './menu.ts'

export const viewPage: Page = {
  id: 'view',
  title: 'View',
  icon: 'Eye',
  rows(studio) {
    const left = studio.state.mainHand === 'left'
    return [
      heading('View'),
      buttons(
        { label: 'Fit', icon: 'Maximize', hint: 'Bring the whole model into view.', run: () => studio.frameModel() },
        {
          label: 'Left hand',
          icon: 'Hand',
          active: left,
          hint: 'In the headset, point with the left hand and wear the menu on the right.',
          run: () => studio.set({ mainHand: left ? 'right' : 'left' }),
        },
      ),
    ]
  },
}
