import { z } from 'zod'
import { isLine, isPlane, isPoint } from '../../constraints/kinds/kind.ts'
import { datumTagOf } from '../../geometry/datum.ts'
import type { Geometry } from '../../geometry/element.ts'
import { facesMeetingAt, provenance } from '../../geometry/element-id.ts'
import { frameOn, minus, type Vec2 } from '../../geometry/planar.ts'
import type { Pose } from '../../geometry/pose.ts'
import type { Vec3 } from '../../geometry/vector.ts'
import { tagOf } from '../../model/feature.ts'
import { type Locator, SPOT_DISTANCES } from '../../model/features/holes.ts'
import { Refusal } from '../../model/refusal.ts'
import { idSchema, vectorSchema } from '../../model/schemas.ts'
import { type Context, DATUM_AXES, DATUM_PLANES, ORIGIN_POINT, referenceIn } from '../context.ts'
import { type Asker, type Given, type Located, type OptionInput, type Pickable, pick } from '../input.ts'
import { findReference, referenceSchema } from '../picks.ts'
import { centreOf, FRAME_AXES, measured, nearerAxis } from './locators.ts'
import { radialPlace } from './radial.ts'
import { type AtSpot, COORDINATES, faceFrameOf, freeCoordinates, SPOT_VALUES, spotValuesInUse } from './spot.ts'

type Constraints = Pick<Located, 'locators' | 'values'>

/** Distances from these references, as they are now. */
function distancesFrom(context: Context, frame: Pose, at: Vec2, references: readonly string[]): Constraints {
  const all = references.map((to, i) => ({
    to,
    field: SPOT_DISTANCES[i]!,
    ...measured(frame, referenceIn(context, to), at),
  }))
  return {
    locators: all.map(({ to, towards, field }) => ({ kind: 'distance', to, towards, field })),
    values: Object.fromEntries(all.map(({ field, distance }) => [field, distance])),
  }
}

interface Named {
  readonly centre: readonly string[]
  readonly inLine: readonly string[]
  readonly from: readonly string[]
}

function onFlat(context: Context, face: Geometry, at: Vec2, { centre, inLine, from }: Named): Constraints {
  if (2 * centre.length + inLine.length + from.length > 2)
    throw new Refusal('That locates it twice over. Give a "centre", or two in all of "inLine" and "from".')
  const frame = frameOn(face.origin, face.direction)
  const lined = inLine.map((to): Locator => {
    const runs = nearerAxis(minus(at, centreOf(frame, referenceIn(context, to))))
    return { kind: 'in-line', to, towards: FRAME_AXES[1 - runs]! }
  })
  const { locators, values } = distancesFrom(context, frame, at, from)
  return {
    locators: [...centre.map((to): Locator => ({ kind: 'centre', to })), ...lined, ...locators],
    values: { ...values, x: at[0], y: at[1] },
  }
}

function onRound(context: Context, face: Geometry, at: Vec3, { centre, inLine, from }: Named): Constraints {
  if (centre.length + inLine.length > 0 || from.length > 1)
    throw new Refusal('On a round face it has a "height", which may be "from" one thing, and an "angle".')
  const { sense, ...values } = radialPlace(face, at, from.map((to) => referenceIn(context, to))[0])
  return { locators: from.map((to) => ({ kind: 'distance', to, towards: [0, sense], field: 'height' })), values }
}

const given = ({ face, radial, locators, values }: Located): Given<string> => ({
  field: face,
  values,
  others: { ...(radial && { radial }), ...(locators.length > 0 && { locators }) },
})

/** A value that the spot does not go by would be passed over in silence. */
function checkValues(fields: object, located: Located): void {
  const bound: readonly string[] = COORDINATES.filter((field) => !freeCoordinates(located.locators).includes(field))
  const wanted = spotValuesInUse(located).filter((field) => !bound.includes(field))
  const idle = Object.keys(SPOT_VALUES).find(
    (field) => Reflect.get(fields, field) !== undefined && !wanted.includes(field),
  )
  if (idle)
    throw new Refusal(
      `"${idle}" has no effect here. It is located by: ${wanted.join(', ') || 'its constraints alone'}.`,
    )
}

const references = z.array(referenceSchema).max(2).default([])

/** A spot on a flat face or a cylinder, with the constraints that locate it. */
export const aLocatedSpot = (message: string) =>
  pick({
    script: {
      part: idSchema,
      at: vectorSchema,
      centre: referenceSchema.optional(),
      inLine: references,
      from: references,
    },
    async read(fields, find) {
      const all = (list: typeof fields.from) => Promise.all(list.map((each) => findReference(find, each)))
      const { face, at } = await find.spot(fields.at)
      const named = {
        centre: await all(fields.centre ? [fields.centre] : []),
        inLine: await all(fields.inLine),
        from: await all(fields.from),
      }
      const context = find.context()
      const form = referenceIn(context, face)
      const radial = form.type === 'cylinder'
      const located = {
        face,
        radial,
        ...(radial ? onRound(context, form, fields.at, named) : onFlat(context, form, at, named)),
      }
      checkValues(fields, located)
      return given(located)
    },
    ask: async (asker) => given(await asker.locatedSpot(message)),
  })

type Locators = AtSpot['locators']

const hasCentre = (element: Geometry) => isLine(element) || isPoint(element)

/** A feature is built from what comes before it, and so can be located by nothing else. */
async function askEarlier(asker: Asker, feature: AtSpot, message: string, wanted: Pickable): Promise<string> {
  const reference = await asker.element(message, { ...wanted, inSketches: true })
  const { earlier } = asker.context()
  const makers = [datumTagOf(reference), ...facesMeetingAt(reference).map((face) => provenance(face).features[0])]
  const later = earlier
    .slice(earlier.findIndex(({ id }) => id === feature.id))
    .find((each) => makers.includes(tagOf(each)))
  if (later) throw new Refusal(`That belongs to "${later.id}". Pick something that was there before "${feature.id}".`)
  return reference
}

/** Giving `x` and `y` as plain numbers ends any expressions for them, which would take over again. */
const relocated = ({ values: { x = 0, y = 0 } }: AtSpot, { locators, values }: Constraints): Given<Locators> => ({
  field: locators,
  values: { ...values, x, y },
  others: { solved: undefined },
})

async function centred(asker: Asker, feature: AtSpot): Promise<Given<Locators>> {
  const wanted = { accepts: hasCentre, datums: [ORIGIN_POINT] }
  const to = await askEarlier(asker, feature, 'Pick an arc, a round face, an axis or a point to centre it on', wanted)
  return relocated(feature, { locators: [{ kind: 'centre', to }], values: {} })
}

async function dimensioned(asker: Asker, feature: AtSpot): Promise<Given<Locators>> {
  const wanted = {
    accepts: (each: Geometry) => hasCentre(each) || isPlane(each),
    datums: [...DATUM_PLANES, ...DATUM_AXES],
  }
  const first = await askEarlier(asker, feature, 'Pick an edge, a face or a hole to measure from', wanted)
  const second = await askEarlier(asker, feature, 'Pick another, to measure the other way', wanted)
  const [context, { x = 0, y = 0 }] = [asker.context(), feature.values]
  return relocated(feature, distancesFrom(context, faceFrameOf(feature, context), [x, y], [first, second]))
}

/** The buttons that give a spot on a flat face other constraints than it was placed with. */
export const relocating = {
  initial: undefined,
  script: {},
  read: () => ({ field: undefined }),
  buttons(locators = [], feature) {
    const has = (kind: Locator['kind']) => locators.some((each) => each.kind === kind)
    if (feature.radial) return []
    return [
      {
        label: 'Centre on',
        icon: 'Target',
        hint: 'Keep it on the centre of an arc, or on a point.',
        active: has('centre'),
        press: (asker) => centred(asker, feature),
      },
      {
        label: 'Measure from',
        icon: 'RulerDimensionLine',
        hint: 'Keep it at distances from two edges, faces or holes.',
        active: has('distance'),
        press: (asker) => dimensioned(asker, feature),
      },
    ]
  },
} satisfies OptionInput<Locators, AtSpot>
