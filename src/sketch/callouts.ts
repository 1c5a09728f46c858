import { leastBy, sortedBy } from '../geometry/collections.ts'
import { along, between, minus, plus, polar, type Vec2 } from '../geometry/planar.ts'
import { toDegrees } from '../geometry/scalar.ts'
import { polylineOf } from '../geometry/stroke.ts'
import { type Drawing, isDimension, type SketchRelation } from '../model/sketch.ts'
import { strokeOf } from './drawing.ts'
import { type Gauge, gaugeOf } from './gauges.ts'

/** A dimension as a drawing shows it. */
export interface Callout {
  readonly relation: SketchRelation
  readonly text: string
  /** The middle of its text, and half of that text's width and height. */
  readonly at: Vec2
  readonly half: Vec2
  readonly lines: readonly (readonly [Vec2, Vec2])[]
  readonly arrows: readonly { readonly tip: Vec2; readonly way: Vec2 }[]
  /** Its value grows by `rate` for each millimetre that it is dragged this way. */
  readonly way: Vec2
  readonly rate: number
}

type Placed = Omit<Callout, 'relation' | 'text' | 'half'> & { readonly takes: Patch }

interface Patch {
  readonly middle: Vec2
  readonly half: Vec2
}

/** The sheet so far: points all along the drawing, what earlier callouts take up, and half the size of the next text. */
interface Sheet {
  readonly outline: readonly Vec2[]
  readonly taken: readonly Patch[]
  readonly half: Vec2
}

const ORIGIN: Vec2 = [0, 0]
/** A letter's width, in heights of its label. */
const LETTER = 0.36

const back = (way: Vec2) => minus(ORIGIN, way)
const reachOf = (half: Vec2, [x, y]: Vec2) => Math.abs(x) * half[0] + Math.abs(y) * half[1]

const overlap = (a: Patch, b: Patch) =>
  ([0, 1] as const).every((k) => Math.abs(a.middle[k] - b.middle[k]) < 1.1 * (a.half[k] + b.half[k]))

/** The first of the places from `least` outwards that is free. */
function firstFree(
  { taken, half }: Sheet,
  least: number,
  place: (out: number) => Placed,
): { out: number; placed: Placed } {
  for (let out = least; ; out += half[1] / 2) {
    const placed = place(out)
    if (!taken.some((other) => overlap(other, placed.takes))) return { out, placed }
  }
}

/** How far from a point, along `way`, a text has to be to clear the whole drawing. */
const clearance = ({ outline, half }: Sheet, from: Vec2, way: Vec2) =>
  outline.reduce((most, point) => Math.max(most, along(minus(point, from), way)), 0) + reachOf(half, way) + 2 * half[1]

/** A dimension line on whichever side is nearer, beyond those that are there. Text that does not fit goes past its end. */
function acrossSpan(sheet: Sheet, { from, to, way, factor }: Gauge & { type: 'span' }): Placed {
  const { half } = sheet
  const length = along(minus(to, from), way)
  const onwards = length < 0 ? back(way) : way
  const isLevel = Math.min(Math.abs(way[0]), Math.abs(way[1])) < 1e-6
  const sides = [1, -1].map((side) => {
    const outwards = plus(ORIGIN, [way[1], -way[0]], side)
    const start = plus(from, outwards, along(minus(to, from), outwards) / 2)
    return firstFree(sheet, clearance(sheet, start, outwards), (out) => {
      const a = plus(start, outwards, out)
      const b = plus(a, way, length)
      const fits = Math.abs(length) > 2 * reachOf(half, way) + 2 * half[1]
      const at = fits ? between(a, b) : plus(b, onwards, reachOf(half, way) + half[1])
      const far = fits ? b : plus(at, onwards, reachOf(half, way))
      const row = (k: 0 | 1) => Math.max(half[k], Math.abs(far[k] - a[k]) / 2.2)
      return {
        at,
        way,
        rate: factor,
        takes: isLevel ? { middle: between(a, far), half: [row(0), row(1)] } : { middle: at, half },
        lines: [
          [a, fits ? b : at],
          [from, plus(a, outwards, half[1] / 2)],
          [to, plus(b, outwards, half[1] / 2)],
        ],
        arrows: [{ tip: b, way: onwards }, ...(factor === 1 ? [{ tip: a, way: back(onwards) }] : [])],
      }
    })
  })
  return leastBy(sides, ({ out }) => out)!.placed
}

/** The shortest leader from a rim to a text that is clear of the drawing. */
function toRim(sheet: Sheet, { centre, radius, headings, factor }: Gauge & { type: 'rim' }): Placed {
  const leaders = headings.map((heading) => {
    const [tip, way] = [polar(centre, radius, heading), polar(ORIGIN, 1, heading)]
    return firstFree(sheet, clearance(sheet, tip, way), (out) => {
      const at = plus(tip, way, out)
      return {
        at,
        way,
        rate: factor,
        takes: { middle: at, half: sheet.half },
        lines: [[tip, at]],
        arrows: [{ tip, way: back(way) }],
      }
    })
  })
  return leastBy(leaders, ({ out }) => out)!.placed
}

function roundCorner(sheet: Sheet, { corner, radius, start, sweep }: Gauge & { type: 'angle' }): Placed {
  const points = Array.from({ length: 13 }, (_, i) => polar(corner, radius, start + (sweep * i) / 12))
  const tangentAt = (share: number) => polar(ORIGIN, Math.sign(sweep), start + share * sweep + Math.PI / 2)
  const [middle, outwards] = [points[6]!, polar(ORIGIN, 1, start + sweep / 2)]
  return firstFree(sheet, clearance(sheet, middle, outwards), (out) => {
    const at = plus(middle, outwards, out)
    return {
      at,
      way: tangentAt(0.5),
      rate: toDegrees(1 / (radius + out)),
      takes: { middle: at, half: sheet.half },
      lines: [...points.slice(1).map((point, i) => [points[i]!, point] as const), [corner, points[12]!], [middle, at]],
      arrows: [
        { tip: points[0]!, way: back(tangentAt(0)) },
        { tip: points[12]!, way: tangentAt(1) },
      ],
    }
  }).placed
}

/** Lays a drawing's dimensions out round it, the shortest innermost, for labels of a `height` in millimetres. */
export function calloutsOf(drawing: Drawing, height: number, textOf: (relation: SketchRelation) => string): Callout[] {
  const outline = [
    ...drawing.points.map(({ at }) => at),
    ...drawing.curves.flatMap((curve) => polylineOf(strokeOf(drawing, curve), 32)),
  ]
  const gauged = drawing.relations.flatMap((relation) =>
    isDimension(relation.kind) ? { relation, gauge: gaugeOf(drawing, relation) } : [],
  )
  const taken: Patch[] = []
  return sortedBy(gauged, ({ gauge }) =>
    gauge.type === 'span' ? Math.abs(along(minus(gauge.to, gauge.from), gauge.way)) : Number.MAX_VALUE,
  ).map(({ relation, gauge }) => {
    const text = textOf(relation)
    const half: Vec2 = [(height * (0.6 + LETTER * text.length)) / 2, height / 2]
    const sheet = { outline, taken, half }
    const { takes, ...placed } =
      gauge.type === 'span'
        ? acrossSpan(sheet, gauge)
        : gauge.type === 'rim'
          ? toRim(sheet, gauge)
          : roundCorner(sheet, gauge)
    taken.push(takes, { middle: placed.at, half })
    return { ...placed, relation, text, half }
  })
}
