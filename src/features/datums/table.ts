import { axis } from './axis.ts'
import { plane } from './plane.ts'
import { point } from './point.ts'

/** Planes, axes and points to build on. */
export const DATUMS = { plane, axis, point }
