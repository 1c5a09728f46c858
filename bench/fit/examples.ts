import { collide } from '../../src/collision/collide.ts'
import { Neighbourhood } from '../../src/collision/neighbourhood.ts'
import { type ConstraintSystem, type PlacedInstance, withPoses } from '../../src/constraints/system.ts'
import { compose, type Pose, toWorld, translation, turnAbout } from '../../src/geometry/pose.ts'
import { fromTurn, rotate } from '../../src/geometry/rotation.ts'
import { toRadians } from '../../src/geometry/scalar.ts'
import { across, add, scale, unit, type Vec3, ZERO } from '../../src/geometry/vector.ts'
import { type Candidate, retest } from '../../src/recognition/candidates.ts'
import { type Evidence, likelihoodOf, type Prospect, wayInEvidence } from '../../src/recognition/placements/prospect.ts'
import { prospectsAround } from '../../src/recognition/placements/prospects.ts'
import { at, type Situation } from '../../src/recognition/situation.ts'
import { finish } from '../../src/recognition/work.ts'
import type { Random } from '../../tests/support/random.ts'
import { snapIn } from '../../tests/support/reassembly.ts'
import { meetingsOf, missesOf, type Seating, seatedParts } from '../../tests/support/seatings.ts'
import { situationOf } from '../../tests/support/situation.ts'

/** One choice that a designer would have to make, with the options that are right marked. */
export interface Example {
  readonly name: string
  /** Whether the part is meant to go where its file has it. */
  readonly isHome: boolean
  readonly weight: number
  readonly options: readonly { readonly evidence: Evidence; readonly likelihood: number; readonly isRight: boolean }[]
}

/** Where a designer wants a part, the way that it is usually brought there, and how to tell that it has been understood. */
interface Aim {
  readonly name: string
  readonly part: PlacedInstance
  readonly pose: Pose
  readonly inwards: Vec3
  readonly isRight: (prospect: Prospect) => boolean
}

const HOME = 1e-3

/** Hands differ: each has its own standard deviations, in millimetres and degrees, and some come from the side. */
function situationFor(
  system: ConstraintSystem,
  around: Neighbourhood,
  aim: Aim,
  random: Random,
  lingeredMs: number,
): Situation {
  const { part, inwards } = aim
  const [linear, angular] = [random.pick([0.3, 1.2, 1.7, 2, 2.5]), toRadians(random.between(1, 4.5))]
  const grip = part.body.centroid
  const error = turnAbout(toWorld(aim.pose, grip), fromTurn(random.scattered(angular)), random.scattered(linear))
  const pose = compose(error, aim.pose)
  const along = unit(add(inwards, random.scattered(0.25)))
  const wayIn = random.pick([ZERO, ZERO, ZERO, along, along, along, along, along, random.direction()])
  const situation = situationOf(withPoses(system, new Map([[part.id, pose]])), part.id, { wayIn, lingeredMs, around })
  return { ...situation, snap: snapIn(system) }
}

function holdsAt(system: ConstraintSystem, part: PlacedInstance, candidate: Candidate): boolean {
  const met = retest(candidate, part, system.instances.get(candidate.part)!, { linear: 100, angular: 1e-5 })
  return met !== undefined && met.gap < HOME
}

/** Home; drawn out to the mouth of its hole; and put down beside its place. */
function aimsAt(system: ConstraintSystem, around: Neighbourhood, seating: Seating, random: Random): Aim[] {
  const { part, seat, engaged } = seating
  const inwards = rotate(part.pose.rotation, seat.direction)
  const misses = ({ ports, target }: Prospect) => missesOf(seating, ports?.home ?? target.pose)
  const asDesigned = ({ members }: Prospect) => members.every((member) => holdsAt(system, part, member))
  const moved = (by: Vec3) => compose(translation(by), part.pose)
  const isClear = (pose: Pose) => !around.near(at(part, pose), 0).some((other) => collide(at(part, pose), other))
  const isCentred = (prospect: Prospect) => asDesigned(prospect) && misses(prospect).axis < HOME
  const isHome = (prospect: Prospect) =>
    isCentred(prospect) && misses(prospect).seat < HOME && prospect.seats.length > 0
  const isResting = (prospect: Prospect) => prospect.members[0]?.kind === 'against' && asDesigned(prospect)
  const beside = moved(scale(unit(across(random.direction(), inwards)), random.between(8, 30)))
  const others: Omit<Aim, 'part' | 'inwards'>[] = [
    {
      name: 'at the mouth',
      pose: moved(scale(inwards, -engaged - random.between(-2, 2))),
      isRight: (prospect) => isCentred(prospect) && (prospect.ports !== undefined || !isHome(prospect) || engaged < 5),
    },
    ...(meetingsOf(around, at(part, beside)).seats.includes(seat)
      ? [{ name: 'put down', pose: beside, isRight: isResting }]
      : []),
  ]
  const home = { name: 'home', pose: part.pose, isRight: (prospect) => isHome(prospect) && !prospect.ports }
  return [home, home, home, ...others.filter(({ pose }) => isClear(pose))].map((aim) => ({ ...aim, part, inwards }))
}

/** A part that rests on something, with no pin to locate it. */
function restingAim(system: ConstraintSystem, around: Neighbourhood, part: PlacedInstance): Aim[] {
  const [seat] = meetingsOf(around, part).seats
  const isRight = ({ members, seats, ports }: Prospect) =>
    !ports && seats.length > 0 && members.every((member) => holdsAt(system, part, member))
  return seat
    ? [{ name: 'resting', part, pose: part.pose, inwards: rotate(part.pose.rotation, seat.direction), isRight }]
    : []
}

function optionsFor(system: ConstraintSystem, around: Neighbourhood, aim: Aim, random: Random): Example['options'] {
  for (const lingeredMs of [0, 150, 300]) {
    const situation = situationFor(system, around, aim, random, lingeredMs)
    const { gesture } = situation
    const options = finish(prospectsAround(situation)).flatMap((prospect) => {
      const evidence = { ...prospect.evidence, ...wayInEvidence(prospect, gesture) }
      const likelihood = likelihoodOf(prospect, gesture)
      return likelihood > -Infinity ? { evidence, likelihood, isRight: aim.isRight(prospect) } : []
    })
    // A hand at the mouth means the whole connection, where ports offer it.
    const connects = options.filter(({ evidence, isRight }) => evidence.fromMouth && isRight)
    if (connects.length > 0) return options.map((option) => ({ ...option, isRight: connects.includes(option) }))
    if (options.length > 0) return options
  }
  return []
}

/** Examples from an assembly's own poses. Thirty screws of one kind say less than thirty different parts. */
export function examplesIn(system: ConstraintSystem, random: Random, rounds: number): Example[] {
  const parts = [...system.instances.values()]
  const around = new Neighbourhood(parts)
  const seated = seatedParts(system)
  const resting = parts
    .filter((part) => !seated.some((seating) => seating.part === part))
    .flatMap((part) => restingAim(system, around, part))
  return Array.from({ length: rounds }, () => [
    ...seated.flatMap((seating) => aimsAt(system, around, seating, random)),
    ...resting,
  ])
    .flat()
    .map((aim) => ({
      name: `${aim.part.id} ${aim.name}`,
      isHome: aim.name === 'home',
      weight: 1 / Math.sqrt(parts.filter(({ body }) => body === aim.part.body).length) / rounds,
      options: optionsFor(system, around, aim, random),
    }))
}
