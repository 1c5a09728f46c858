import type { Transfer } from '../studio/state/team.ts'
import type { Studio } from '../studio/studio.ts'
import type { SharedModel } from './shared-model.ts'

const STORE_AWAY = 'The server cannot store this room, or reach its other servers. Your changes are kept until it can.'

export function showStore(studio: Studio, isAway: boolean): void {
  studio.team.set({ unstored: isAway })
  studio.say(isAway ? STORE_AWAY : 'The server is storing the room again.', isAway ? 'warning' : 'plain')
}

/** Says whether that was news. */
export function showTransfer(studio: Studio, transfer: Transfer | undefined): boolean {
  const before = studio.state.team.transfer
  if (transfer?.text === before?.text && transfer?.isStuck === before?.isStuck) return false
  studio.team.set({ transfer })
  return true
}

/** Parts that wait for their shapes are listed only once those have stopped coming. */
export function showSetAside(studio: Studio, model: SharedModel): void {
  const all = [...model.setAside, ...(model.awaited && studio.state.team.transfer?.isStuck ? [model.awaited] : [])]
  const before = studio.state.team.setAside.map(({ text }) => text)
  const fresh = all.find(({ text }) => !before.includes(text))
  if (fresh || before.length > 0)
    studio.team.set({ setAside: all.map((each) => ({ text: each.text, discard: () => model.discard(each) })) })
  if (fresh) studio.say(`${fresh.text}. See File > Share.`, 'warning')
}

export function showLeft(
  studio: Studio,
  reason: string,
  { hasUnsent, isLacking }: Record<'hasUnsent' | 'isLacking', boolean>,
): void {
  const warnings = [
    ...(hasUnsent ? ['Some of your shapes have not reached the others. Join again to send them.'] : []),
    ...(isLacking ? ['It lacks the parts whose shapes had not arrived.'] : []),
  ]
  studio.say(
    [reason, 'The model is now your own copy.', ...warnings].join(' '),
    warnings.length > 0 ? 'warning' : 'plain',
  )
}
