import { useMenuState } from './controls.tsx'

/** What was begun in VR and needs a press on the page, since only that lets a browser pick a file or surely download one. */
export function FileOffers() {
  const studio = useMenuState()
  const { immersion, choosing, madeInHeadset } = studio.state
  if (immersion) return null
  return (
    <>
      {choosing && (
        <p role="alert">
          A browser shows its files only outside VR.
          <button type="button" onClick={() => studio.attempt(() => studio.chooseFile(choosing))}>
            Choose a file to {choosing === 'open' ? 'open' : 'import'}
          </button>
          <button type="button" onClick={() => studio.set({ choosing: undefined })}>
            Cancel
          </button>
        </p>
      )}
      {madeInHeadset.length > 0 && (
        <p role="alert">
          The browser may have held back what you made in VR.
          {madeInHeadset.map((file) => (
            <button key={file.name} type="button" onClick={() => studio.attempt(() => studio.download(file))}>
              Download {file.name}
            </button>
          ))}
          <button type="button" onClick={() => studio.set({ madeInHeadset: [] })}>
            Dismiss
          </button>
        </p>
      )}
    </>
  )
}
