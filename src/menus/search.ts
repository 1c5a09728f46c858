import type { Studio } from '../studio/studio.ts'
import type { Entry, Page } from './menu.ts'
import { PAGES } from './pages.ts'

export interface Found {
  readonly page: Page
  readonly entry: Entry
}

/** The buttons that can be pressed now and have all these words: first those with them in their own names. */
export function findCommands(studio: Studio, query: string): Found[] {
  const words = query.toLowerCase().split(/\s+/)
  const has = (text: string) => words.every((word) => text.toLowerCase().includes(word))
  const rank = ({ entry: { label } }: Found) =>
    label.toLowerCase().startsWith(query.trim().toLowerCase()) ? 0 : has(label) ? 1 : 2
  return PAGES.flatMap((page) => {
    const entries = page.rows(studio).flatMap((row) => (row.type === 'buttons' ? row.entries : []))
    const opener: Entry = { label: page.title, icon: page.icon, hint: 'Turn to this page.', run: () => {} }
    return [...entries, opener].map((entry) => ({ page, entry }))
  })
    .filter(
      ({ page, entry }) => !entry.disabled && !entry.hold && has(`${entry.label} ${page.title} ${entry.hint ?? ''}`),
    )
    .sort((a, b) => rank(a) - rank(b))
}
