import { preferencesFrom } from '../editor/preferences.ts'
import type { Studio } from '../editor/studio.ts'

const KEY = 'mortise-preferences'

/** Where storage is refused, full or damaged, preferences last for the visit. */
function quietly(work: () => void): void {
  try {
    work()
  } catch {}
}

export function keepPreferences(studio: Studio): void {
  quietly(() => studio.set(preferencesFrom(JSON.parse(localStorage.getItem(KEY) ?? '{}'))))
  let kept = JSON.stringify(preferencesFrom(studio.state))
  studio.store.subscribe((state) => {
    const text = JSON.stringify(preferencesFrom(state))
    if (text !== kept) quietly(() => localStorage.setItem(KEY, text))
    kept = text
  })
}
