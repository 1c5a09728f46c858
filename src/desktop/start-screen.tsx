import { exampleEntries } from '../menus/add-page.ts'
import { useApp } from '../scene/context.ts'
import { startGuide } from '../tools/guide.ts'
import { EntryButton, Glyph } from './controls.tsx'

/** Shown on an empty bench, until the first step is taken. */
export function StartScreen() {
  const { studio } = useApp()
  return (
    <section className="start" aria-label="Start">
      <h2>Start a part</h2>
      <button type="button" className="primary" onClick={() => studio.attempt(() => startGuide(studio))}>
        <Glyph name="GraduationCap" />
        Make a first part, in three minutes
      </button>
      <p className="note">Or add a shape or a sketch on the left, drop a STEP file here, or open an example.</p>
      <div className="tiles">
        {exampleEntries(studio).map((entry) => (
          <EntryButton key={entry.label} entry={entry} />
        ))}
      </div>
    </section>
  )
}
