import { useEffect, useState } from 'react'
import { extensionsFor } from '../files/formats.ts'
import { historyEntries } from '../menus/file-page.ts'
import type { StudioState } from '../studio/state/state.ts'
import { EntryButton, Glyph, useMenuState } from './controls.tsx'
import type { PageHost } from './page-host.ts'
import { Palette } from './palette.tsx'

const STEREO_MODES: Record<StudioState['view']['stereo'], string> = {
  off: 'Mono',
  'side-by-side': 'Side by side',
  anaglyph: 'Anaglyph',
}

export interface HeadsetEntrance {
  readonly isSupported: (mode: XRSessionMode) => Promise<boolean>
  readonly enter: (mode: 'immersive-vr' | 'immersive-ar') => Promise<void>
}

export function Header({ host, headset }: { host: PageHost; headset: HeadsetEntrance }) {
  const studio = useMenuState()
  const { saved } = studio.state.files
  const { stereo } = studio.state.view
  const { model, title } = studio.editor.state
  const [hasPassthrough, setHasPassthrough] = useState(false)
  useEffect(() => void headset.isSupported('immersive-ar').then(setHasPassthrough), [headset])
  return (
    <header>
      <h1>Mortise</h1>
      <span className="document">
        {title.name}
        {model.system.instances.size > 0 && <small>{saved ? 'Saved in this browser' : 'Not saved yet'}</small>}
      </span>
      <Palette />
      {historyEntries(studio).map((entry) => (
        <EntryButton key={entry.label} entry={entry} compact />
      ))}
      <select
        aria-label="Stereo preview"
        value={stereo}
        onChange={(event) => studio.view.set({ stereo: event.target.value as StudioState['view']['stereo'] })}
      >
        {Object.entries(STEREO_MODES).map(([mode, label]) => (
          <option key={mode} value={mode}>
            {label}
          </option>
        ))}
      </select>
      {hasPassthrough && (
        <button type="button" className="primary" onClick={() => studio.attempt(() => headset.enter('immersive-ar'))}>
          <Glyph name="Glasses" />
          Passthrough
        </button>
      )}
      <button type="button" className="primary" onClick={() => studio.attempt(() => headset.enter('immersive-vr'))}>
        <Glyph name="RectangleGoggles" />
        Enter VR
      </button>
      <input
        type="file"
        hidden
        multiple
        accept={extensionsFor('read').join()}
        ref={(picker) => void (host.picker = picker)}
        onChange={({ target }) => {
          host.receive(studio, target.files ?? [])
          target.value = ''
        }}
      />
    </header>
  )
}
