import { unitlessSizeOf } from '../files/mesh/unitless.ts'
import { FILE_UNITS, type FileUnit, type NamedFile } from '../files/reading.ts'
import { shownValue } from '../model/measures.ts'
import { succeeds } from '../model/refusal.ts'
import type { Studio } from '../studio/studio.ts'

const CHOICES: Readonly<Record<string, FileUnit>> = { mm: 'mm', cm: 'cm', m: 'm', inch: 'in' }

/** Asks which unit a file is in. It asks nothing of one that says so itself, or that will be refused anyway. */
export async function askUnit(studio: Studio, file: NamedFile): Promise<FileUnit | undefined> {
  studio.say(`Reading ${file.name}…`)
  await studio.host.drawn()
  if (!succeeds(() => unitlessSizeOf(file))) return undefined
  const size = unitlessSizeOf(file)!
  const sides = size.map((side) => Number(side.toPrecision(4))).join(' × ')
  const inInches = shownValue(Number((Math.max(...size) * FILE_UNITS.in).toPrecision(4)), 'length', 'mm')
  const message = `${file.name} measures ${sides}. If those are inches, it is ${inInches} mm long. Which unit is it in?`
  const reply = await studio.ask({ on: 'nothing', message, choices: Object.keys(CHOICES) })
  return typeof reply === 'string' ? CHOICES[reply] : undefined
}
