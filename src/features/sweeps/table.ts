import { extrude } from './extrude.ts'
import { helix } from './helix.ts'
import { loft } from './loft.ts'
import { revolve } from './revolve.ts'
import { rib } from './rib.ts'
import { sweep } from './sweep.ts'

/** Solids that are made from sketches. */
export const SWEEPS = { extrude, revolve, sweep, loft, rib, helix }
