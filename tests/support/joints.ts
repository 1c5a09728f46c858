import type { Random } from './random.ts'
import { block, cylinder, play, subtract, unite } from './script.ts'

type Step = [radius: number, from: number, to: number]

const turned = (id: string, [radius, from, to]: Step) => cylinder(id, radius, to - from, [0, 0, from])

/** Cylinders about Z that are added to a part or cut from it. */
const withSteps = (combine: typeof unite, part: string, noun: string, steps: Step[]) =>
  steps.flatMap((step, index) => [turned(`${part}-${noun}-${index}`, step), combine(part, `${part}-${noun}-${index}`)])

export const shaft = (id: string, first: Step, ...steps: Step[]) => [
  turned(id, first),
  ...withSteps(unite, id, 'step', steps),
]
export const bored = (id: string, ...bores: Step[]) => withSteps(subtract, id, 'bore', bores)
export const slab = (id: string, width: number, from: number, to: number) =>
  block(id, [width, width, to - from], [0, 0, from])

export const ring = (id: string, bore: number, [radius, from, to]: Step) => [
  turned(id, [radius, from, to]),
  ...bored(id, [bore, from - 1, to + 1]),
]

/**
 * A screw through two plates and a nut, in random sizes. It may have washers, a counterbore, a flanged bush, a cover
 * just over its head, and be done up or still stand proud.
 */
export async function randomJoint(random: Random) {
  const sometimes = (size: number) => random.pick([0, size])
  const radius = random.pick([1.5, 2, 2.5, 3, 4, 5])
  const clearance = radius * random.pick([1, 1.05, 1.1])
  const [upper, lower] = [random.between(3, 12), random.between(2, 10)]
  const [washer, flange, underNut] = [0, 1, 2].map(() => sometimes(random.between(0.5, 2)))
  const floor = upper - sometimes(random.between(0.2, 0.6) * upper)
  const neck = floor + flange + washer + random.pick([0, 0, 0, random.between(1, 4)])
  const crown = neck + 1.5 * radius
  const nut = -lower - underNut
  const cover = Math.max(crown, upper) + random.between(0.3, 3)
  const hole = flange ? clearance + 1 : clearance

  const { editor } = await play([
    shaft('screw', [radius, nut - 1.6 * radius - random.between(0, 4), neck], [1.7 * radius, neck, crown]),
    slab('upper', 50, 0, upper),
    bored('upper', [hole, -1, upper + 1], ...(floor < upper ? [[2.4 * radius + 1, floor, upper + 1] as Step] : [])),
    slab('lower', 60, -lower, 0),
    bored('lower', [clearance, -lower - 1, 1]),
    ring('nut', radius, [1.8 * radius, nut - 1.6 * radius, nut]),
    flange
      ? [
          shaft('bush', [hole, 0.2 * floor, floor], [2.2 * radius + 0.5, floor, floor + flange]),
          bored('bush', [clearance, -1, neck + 1]),
        ]
      : [],
    washer ? ring('washer', 1.07 * radius, [2 * radius, floor + flange, floor + flange + washer]) : [],
    underNut ? ring('under-nut', 1.07 * radius, [2 * radius, nut, -lower]) : [],
    random.pick([[], [slab('cover', 40, cover, cover + 2)]]),
  ])
  return editor.state.model.system
}

/** A pin with a head in a blind hole. It rests on its head, or if it is too long on its tip, and may be under a cover. */
export async function randomBlindJoint(random: Random) {
  const radius = random.pick([1.5, 2, 3, 4, 5])
  const depth = random.between(2, 5) * radius
  const spare = random.pick([-1, 1]) * random.between(0.4, 2.5)
  const [tip, neck] = [Math.max(0, spare) - depth, Math.max(0, -spare)]
  const crown = neck + 1.4 * radius
  const cover = crown + random.between(0.5, 4)
  const { editor } = await play([
    shaft('pin', [radius, tip, neck], [1.7 * radius, neck, crown]),
    slab('base', 50, -depth - random.between(2, 8), 0),
    bored('base', [radius * random.pick([1, 1.05]), -depth, 1]),
    random.pick([[], [slab('cover', 40, cover, cover + 2)]]),
  ])
  return editor.state.model.system
}
