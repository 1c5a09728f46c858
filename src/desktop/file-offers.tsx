import { chooseFile } from '../tools/files.ts'
import { download } from '../tools/saving.ts'
import { useMenuState } from './controls.tsx'

/** What was begun in VR and needs a press on the page, since only that lets a browser pick a file or surely download one. */
export function FileOffers() {
  const studio = useMenuState()
  const { immersion } = studio.state.device
  const { choosing, madeInHeadset } = studio.state.files
  if (immersion) return null
  return (
    <>
      {choosing && (
        <p role="alert">
          A browser shows its files only outside VR.
          <button type="button" onClick={() => studio.attempt(() => chooseFile(studio, choosing))}>
            Choose a file to {choosing === 'open' ? 'open' : 'import'}
          </button>
          <button type="button" onClick={() => studio.files.set({ choosing: undefined })}>
            Cancel
          </button>
        </p>
      )}
      {madeInHeadset.length > 0 && (
        <p role="alert">
          The browser may have held back what you made in VR.
          {madeInHeadset.map((file) => (
            <button key={file.name} type="button" onClick={() => studio.attempt(() => download(studio, file))}>
              Download {file.name}
            </button>
          ))}
          <button type="button" onClick={() => studio.files.set({ madeInHeadset: [] })}>
            Dismiss
          </button>
        </p>
      )}
    </>
  )
}
