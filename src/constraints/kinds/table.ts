import type { ConstraintKind } from '../../model/constraint.ts'
import { against } from './against.ts'
import { aligned } from './aligned.ts'
import { angle } from './angle.ts'
import { coaxial } from './coaxial.ts'
import { cocircle } from './cocircle.ts'
import { coedge } from './coedge.ts'
import { concentric } from './concentric.ts'
import { distance } from './distance.ts'
import type { Kind } from './kind.ts'
import { parallel } from './parallel.ts'
import { perpendicular } from './perpendicular.ts'
import { tangent } from './tangent.ts'
import { welded } from './welded.ts'

export const KINDS: Record<ConstraintKind, Kind> = {
  against,
  aligned,
  coaxial,
  distance,
  parallel,
  perpendicular,
  angle,
  tangent,
  concentric,
  coedge,
  cocircle,
  welded,
}
