import { preferencesFrom } from '../studio/state/preferences.ts'
import type { Studio } from '../studio/studio.ts'
import { quietly } from './quietly.ts'

const KEY = 'mortise-preferences'

/** Where storage is refused, full or damaged, preferences last for the visit. */
export function keepPreferences(studio: Studio): void {
  quietly(() => studio.preferences.set(preferencesFrom(JSON.parse(localStorage.getItem(KEY) ?? '{}'))))
  studio.store.subscribe(({ preferences }, before) => {
    if (preferences !== before.preferences) quietly(() => localStorage.setItem(KEY, JSON.stringify(preferences)))
  })
}
