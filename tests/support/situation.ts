import { Neighbourhood } from '../../src/collision/neighbourhood.ts'
import { configurationOf } from '../../src/constraints/configuration.ts'
import { buildLinkage } from '../../src/constraints/linkage.ts'
import type { ConstraintSystem } from '../../src/constraints/system.ts'
import { toWorld } from '../../src/geometry/pose.ts'
import { ZERO } from '../../src/geometry/vector.ts'
import { dynamicTolerance, reachOf } from '../../src/recognition/dynamic-tolerance.ts'
import { RECOGNITION_MODES } from '../../src/recognition/modes.ts'
import { searchTrees } from '../../src/recognition/search-trees.ts'
import { DEFAULT_SETTINGS } from '../../src/recognition/settings.ts'
import { at, type Situation } from '../../src/recognition/situation.ts'

/** A part held at its centroid where the system has it, in Auto and with the app's settings. */
export function situationOf(
  system: ConstraintSystem,
  id: string,
  { wayIn = ZERO, lingeredMs = 0, around = new Neighbourhood([...system.instances.values()]) } = {},
): Situation {
  const part = system.instances.get(id)!
  const linkage = buildLinkage(system, [id], new Set())
  const tolerance = dynamicTolerance(DEFAULT_SETTINGS, lingeredMs)
  const reach = reachOf(DEFAULT_SETTINGS, tolerance)
  return {
    linkage,
    configuration: configurationOf(linkage),
    part: id,
    gesture: {
      pose: part.pose,
      grip: part.body.centroid,
      point: toWorld(part.pose, part.body.centroid),
      wayIn,
      isTravelling: false,
      precision: DEFAULT_SETTINGS.tolerance,
      tolerance,
      reach,
    },
    near: (pose, within) => around.near(at(part, pose), within),
    operation: RECOGNITION_MODES.automatic,
    filters: [],
    search: searchTrees,
    step: 0.5,
  }
}
