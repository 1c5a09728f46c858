import { WebSocket } from 'ws'
import { Editor } from '../../src/editor/editor.ts'
import { Studio } from '../../src/studio/studio.ts'
import { kernel } from './shared.ts'

/** A server as a page at `origin` reaches it. */
export const siteAt = (url: string, origin = new URL(url).origin) => ({
  url,
  WebSocket: class extends WebSocket {
    constructor(address: string) {
      super(address, { origin })
      this.on('error', () => {})
    }
  },
})

export function studioOf(name: string) {
  const unused = () => Promise.reject(new Error('A test has no page.'))
  const studio = new Studio(new Editor(kernel), {
    download: () => {},
    chooseFile: () => {},
    drawn: async () => {},
    leaveHeadset: () => {},
    copy: unused,
    enterRoom: unused,
  })
  studio.preferences.set({ name })
  return studio
}
