import type { TileWish } from '../language/views.ts'
import { Refusal } from '../model/refusal.ts'
import type { Studio } from '../studio/studio.ts'
import type { Entry } from './menu.ts'
import { PAGES } from './pages.ts'

const spelt = (label: string) => label.toLowerCase().replaceAll(/[^\p{L}\p{N}]/gu, '')

/** The way to press the tile that has a label, or to turn to the page that has it as its title. */
export function tileFor(studio: Studio, { label, page, on }: TileWish): (() => unknown) | undefined {
  const pages = PAGES.filter(({ id, title }) => !page || id === page || spelt(title) === page)
  const found = pages.flatMap((each) =>
    each
      .rows(studio)
      .flatMap((row): readonly Entry[] => (row.type === 'buttons' ? row.entries : []))
      .filter(
        (entry) =>
          !entry.hold && spelt(entry.label) === spelt(label) && (on === undefined || entry.active !== undefined),
      )
      .map((entry) => ({ page: each, entry })),
  )
  const open = found.filter((each) => each.page.id === studio.state.dialogue.page)
  const [first, ...others] = open.length > 0 ? open : found
  const titled = on === undefined && pages.find(({ title }) => spelt(title) === spelt(label))
  if (!first) return titled ? () => studio.turnTo(titled.id) : undefined
  if (others.some((each) => each.page !== first.page))
    throw new Refusal(
      `Which "${first.entry.label}"? Say ${found.map((each) => `"on the ${each.page.title} page"`).join(' or ')} after it.`,
    )
  if (on !== undefined && first.entry.active === on) return () => {}
  if (first.entry.disabled) throw new Refusal(`"${first.entry.label}" cannot be used now.`)
  return first.entry.run
}
