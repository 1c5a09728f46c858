import { extrude } from './extrude.ts'
import { helix } from './helix.ts'
import { loft } from './loft.ts'
import { revolve } from './revolve.ts'
import { rib } from './rib.ts'
import { sweep } from './sweep.ts'
import { thread } from './thread.ts'

/** Solids that are made from sketches, and the thread, which is a helix with a section of its own. */
export const SWEEPS = { extrude, revolve, sweep, loft, rib, helix, thread }
