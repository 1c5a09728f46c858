import type { Preferences } from '../editor/preferences.ts'
import { preferencesFrom } from '../editor/preferences.ts'
import type { Studio } from '../editor/studio.ts'
import { quietly } from './quietly.ts'

const KEY = 'mortise-preferences'

/** Where storage is refused, full or damaged, preferences last for the visit. */
export function keepPreferences(studio: Studio): void {
  quietly(() => studio.set(preferencesFrom(JSON.parse(localStorage.getItem(KEY) ?? '{}'))))
  const names = Object.keys(preferencesFrom({})) as (keyof Preferences)[]
  studio.store.subscribe((state, before) => {
    if (names.some((name) => state[name] !== before[name]))
      quietly(() => localStorage.setItem(KEY, JSON.stringify(preferencesFrom(state))))
  })
}
