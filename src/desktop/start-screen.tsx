import { exampleEntries } from '../editor/menu/add-page.ts'
import { useApp } from '../scene/context.ts'
import { EntryButton } from './controls.tsx'

/** Shown on an empty bench, until the first step is taken. */
export function StartScreen() {
  const { studio } = useApp()
  return (
    <section className="start" aria-label="Start">
      <h2>Start a part</h2>
      <p className="note">Add a shape or a sketch on the left, drop a STEP file here, or open an example.</p>
      <div className="tiles">
        {exampleEntries(studio).map((entry) => (
          <EntryButton key={entry.label} entry={entry} />
        ))}
      </div>
    </section>
  )
}
