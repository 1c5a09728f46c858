import type { Body } from '../../geometry/body.ts'
import { diagonalOf } from '../../geometry/box.ts'
import { along, headingOf, lift, normalOf, polar } from '../../geometry/planar.ts'
import type { Pose } from '../../geometry/pose.ts'
import { rotate } from '../../geometry/rotation.ts'
import { sum, toRadians } from '../../geometry/scalar.ts'
import { pointAlong, reversed, type Stroke, velocityAt } from '../../geometry/stroke.ts'
import { solidMeshOf } from '../../kernel/checks/solid-mesh.ts'
import { type FeatureOf, tagOf } from '../../model/feature.ts'
import { Refusal } from '../../model/refusal.ts'
import { sketchIn } from '../context.ts'
import type { Definition } from '../definition.ts'
import { aSketch } from '../picks.ts'
import { lengthIn, valueWithin } from '../values.ts'
import { openChainOf } from './open-chain.ts'
import { reversal } from './options.ts'

const SHARES = [0.07, 0.29, 0.51, 0.73, 0.95]

/** The rib grows square to the chord, so its top has to make headway along that everywhere. */
function doublesBack(chain: readonly Stroke[]): boolean {
  const chord = polar([0, 0], 1, headingOf(chain[0]!.from, chain.at(-1)!.to))
  return chain.some((stroke) =>
    [0, ...SHARES, 1].some((share) => {
      const velocity = velocityAt(stroke, share)
      return along(velocity, chord) < 0.05 * Math.hypot(...velocity)
    }),
  )
}

/** How much room there is to the right of a chain: the lengths of a fan of rays, as far as the part. */
function roomBeside(chain: readonly Stroke[], frame: Pose, { mesh, bounds }: Body): number {
  const solid = solidMeshOf(mesh)
  const right = headingOf(chain[0]!.from, chain.at(-1)!.to) - Math.PI / 2
  const starts = chain.flatMap((stroke) => SHARES.map((share) => lift(frame, pointAlong(stroke, share))))
  const ways = [-1.1, -0.5, 0.03, 0.5, 1.1].map((turn) =>
    rotate(frame.rotation, [...polar([0, 0], 1, right + turn), 0]),
  )
  return sum(
    starts
      .filter((start) => solid.windingAt(start) === 0)
      .flatMap((start) => ways.map((way) => solid.hitsAlong(start, way)[0]?.distance ?? 10 * diagonalOf(bounds))),
  )
}

/** The sketch is the rib's top, seen from the side. It has its `thickness` there, half on each side of the sketch. */
export const rib = {
  label: 'Rib',
  icon: { path: 'M4 3v17h17M4 7l13 13' },
  hint: 'Fill from an open sketch to the part with a thin web.',
  inputs: { sketch: aSketch('sketch'), reverse: reversal('Fill the other side of the sketch’s curves.') },
  values: { thickness: { measure: 'length', initial: 3 }, draft: { measure: 'angle', initial: 0 } },
  plan(feature, context) {
    const sketch = sketchIn(context, feature.sketch)
    const { frame } = sketch
    const chain = openChainOf(sketch)
    if (!chain) throw new Refusal(`A rib needs one open run of curves, and "${sketch.id}" has none.`)
    if (doublesBack(chain)) throw new Refusal(`The curves of "${sketch.id}" turn back, so a rib cannot grow from them.`)
    if (context.stock.solids === 0) throw new Refusal('There is no solid before this feature to work on.')
    const [right, left] = [chain, reversed(chain)].map((way) => roomBeside(way, frame, context.stock))
    const strokes = right! <= left! === Boolean(feature.reverse) ? reversed(chain) : chain
    const thickness = lengthIn(feature, 'thickness')
    const draft = toRadians(valueWithin(feature, 'draft', 0, 45))
    const solid = { type: 'rib', top: { frame, strokes }, thickness, draft } as const
    const origin = lift(frame, pointAlong(chain[chain.length >> 1]!, 0.5), thickness / 2)
    return {
      operations: [{ type: 'combine', mode: 'union', solid, copies: [{ name: tagOf(feature) }] }],
      handles: [{ field: 'thickness', origin, direction: normalOf(frame), rate: 2 }],
    }
  },
} satisfies Definition<FeatureOf<'rib'>>
