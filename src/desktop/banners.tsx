import { noticesOf } from '../tools/guide.ts'
import { useMenuState } from './controls.tsx'
import { FileOffers } from './file-offers.tsx'
import { PointerPopups } from './pointer-popups.tsx'

/** Over the top of the view: what must be known, what is being asked, and what is being worked on. */
export function Banners() {
  const studio = useMenuState()
  const { prompt } = studio.state.dialogue
  const { progress } = studio.editor.state
  const { transfer, unstored } = studio.state.team
  const button = (label: string, run: () => unknown) => (
    <button key={label} type="button" onClick={() => studio.attempt(run)}>
      {label}
    </button>
  )
  return (
    <div className="banners">
      {noticesOf(studio).map((notice) => (
        <p key={notice.text} role="alert" data-urgent={notice.urgent}>
          {notice.text}
          {button(notice.action.label, notice.action.run)}
          {notice.passing && button('Not now', () => studio.notify(undefined))}
        </p>
      ))}
      <FileOffers />
      <PointerPopups />
      {prompt && (
        <p role="alert">
          {prompt.message}
          {prompt.choices?.map((choice) => button(choice, () => studio.reply(choice)))}
          {button('Cancel', () => studio.dismiss())}
        </p>
      )}
      {unstored && <p role="alert">The server cannot store this room for now. Your changes are kept.</p>}
      {transfer && (
        <p>
          {transfer.text}
          {!transfer.isStuck && <progress value={transfer.share} aria-label="Shapes" />}
        </p>
      )}
      {progress && (
        <p>
          {progress.text}
          <progress value={progress.share} aria-label="Progress" />
          {button('Stop', () => studio.editor.stop())}
        </p>
      )}
    </div>
  )
}
