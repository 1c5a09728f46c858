import { withBuildStore } from '../kernel/build-store.ts'
import type { Studio } from '../studio/studio.ts'

/**
 * Installs the service worker that keeps the app for use offline. A new version never takes over from a running one:
 * it waits until every tab is closed, so no update can come between a designer and their work.
 */
export async function keepOffline(studio: Studio): Promise<void> {
  if (!import.meta.env.PROD || !('serviceWorker' in navigator)) return
  // A self-signed certificate or a private window allows none, and then the app simply needs its server.
  const registration = await navigator.serviceWorker.register('sw.js').catch(() => undefined)
  // The service worker has the kernel, so a copy that was made while it was being installed can go.
  if (registration) void navigator.serviceWorker.ready.then(() => withBuildStore((copies) => copies.clear('builds')))
  const announce = () => {
    if (!registration?.waiting || !registration.active || studio.state.dialogue.notice) return
    const action = { label: 'OK', run: () => studio.notify(undefined) }
    studio.notify({ text: 'An update is ready. It starts once you have closed every Mortise tab.', action })
  }
  registration?.addEventListener('updatefound', () =>
    registration.installing?.addEventListener('statechange', announce),
  )
  announce()
}
