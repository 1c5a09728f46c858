import { seeded } from '../random.ts'
import { NoAnswer, sure, Unknown } from './doubt.ts'
import { touchesItself } from './edges.ts'
import { applied } from './features.ts'
import { chance } from './picking.ts'
import { base, PROPOSALS } from './proposals.ts'
import { lumpsIn } from './solid.ts'
import { editStep, stepsOf } from './steps.ts'
import { range } from './vector.ts'

/** Some kinds come in runs, since the last needs what the others make. */
const KINDS = [
  'boss',
  'boss',
  'cut',
  'cut',
  'hole',
  'hole',
  'fillet',
  'fillet',
  'fillet',
  'chamfer',
  'chamfer',
  'shell',
  'shell',
  'pattern',
  'mirror',
  'taper',
  'thin',
  'next',
  'revolve',
  'regions',
  'unequal',
  'unequal',
  'split',
  'scale',
  'reflect',
  'grid',
  'radial hole',
  'datum sketch',
  'datum mirror',
  'move face',
  'move face',
  'diameter',
  'remove',
  'remove',
  ['boss', 'rib'],
  ['hole', 'diameter'],
  ['hole', 'finish', 'finishes'],
  ['boss', 'finish', 'finishes'],
]
const EDITABLE = [
  'size',
  'radius',
  'height',
  'depth',
  'diameter',
  'thickness',
  'spacing',
  'count',
  'offset',
  'secondDepth',
  'taper',
  'wall',
  'second',
  'secondSpacing',
  'distance',
  'percent',
  'tilt',
  'pitch',
]
const TRIES = 6
/** Few draws of these fit the part. */
const CHOOSY = ['rib', 'finishes']
const MOST_FEATURES = 7

/** The share of histories whose last feature is a helix, which the judge cannot build on. */
const WOUND = 0.04

/** The share kept of operations with no answer, or that leave solids apart or touching; all come up too often. */
const ODDITIES = 0.15

function changed(state, feature) {
  const after = applied(state, feature)
  const volume = after.solid.mesh.volume()
  sure(
    volume > 20 && (feature.type === 'reflect' || Math.abs(volume - (state.solid?.mesh.volume() ?? 0)) > 0.1),
    'it changes nothing, or leaves nothing',
  )
  return after
}

function addition(dice, { features, states }, kind) {
  const feature = {
    id: `${kind.replace(' ', '-')}-${features.length}`,
    ...PROPOSALS[kind](dice, states.at(-1), features),
  }
  const build = () => ({ features: [...features, feature], states: [...states, changed(states.at(-1), feature)] })
  return { kind: feature.outwards ? 'shell outwards' : kind, steps: stepsOf(feature), from: features.length, build }
}

function edit(dice, { features, states }) {
  const from = dice.pick(range(features.length))
  const feature = features[from]
  const field = sure(dice.pick(EDITABLE.filter((name) => feature[name] !== undefined)), 'it has no value to edit')
  const nudged = (value) => {
    const next = value + (field === 'count' ? dice.pick([-1, 1]) : dice.pick([-5, -2, -1, -0.5, 0.5, 1, 2, 5]))
    sure(field === 'offset' || next * Math.sign(value) >= (field === 'count' ? 2 : 0.5), 'the value is too small')
    return next
  }
  const [old, k] = [feature[field], dice.pick([0, 1, 2])]
  const value = Array.isArray(old) ? old.with(k, nudged(old[k])) : nudged(old)
  const edited = features.with(from, { ...feature, [field]: value })
  const build = () => {
    const rebuilt = states.slice(0, from + 1)
    for (const each of edited.slice(from)) rebuilt.push(changed(rebuilt.at(-1), each))
    return { features: edited, states: rebuilt }
  }
  return { kind: 'edit', steps: [editStep(feature, field, value)], from, build }
}

/**
 * The operations of a random history, which depend on the seed alone. Each has its `kind`, its script `steps`, and the
 * `solid` that it should leave, or else `noAnswer`, the reason that there is none. Those that the judge cannot be sure
 * of are drawn again, and `onDoubt` hears of them. The meshes last until `release`.
 */
export function* historyOf(seed: number, onDoubt = (_kind, _reason) => {}) {
  const dice = seeded(seed)
  const first = base(dice)
  let history = { features: [first], states: [{}, applied({}, first)] }
  yield { kind: 'base', steps: stepsOf(first), solid: history.states[1].solid, isPinched: () => false }
  const kinds = [
    ...range(dice.pick([2, 3, 4, 5, 6]))
      .flatMap(() => dice.pick(KINDS))
      .slice(0, MOST_FEATURES),
    ...(chance(dice, WOUND) ? ['helix'] : []),
    ...range(dice.pick([1, 2])).map(() => 'edit'),
  ]
  for (const kind of kinds) {
    if (kind === 'shell' && history.features.some(({ type }) => type === 'shell')) continue
    for (let tries = 0; tries < (CHOOSY.includes(kind) ? 3 : 1) * TRIES; tries++) {
      let draft
      try {
        draft = kind === 'edit' ? edit(dice, history) : addition(dice, history, kind)
        const next = draft.build()
        const [before, after] = [history, next].map(({ states }) => states.at(-1).solid)
        const isOdd = lumpsIn(after) > lumpsIn(before) || (touchesItself(after) && !touchesItself(before))
        if (isOdd && !chance(dice, ODDITIES)) continue
        history = next
      } catch (error) {
        if (error instanceof NoAnswer) {
          if (!chance(dice, ODDITIES)) continue
          yield { kind: draft.kind, steps: draft.steps, noAnswer: error.message }
          return
        }
        if (!(error instanceof Unknown)) throw error
        if (draft) onDoubt(draft.kind, error.message)
        continue
      }
      const { states } = history
      const isPinched = () => states.slice(Math.max(1, draft.from)).some(({ solid }) => touchesItself(solid))
      yield { kind: draft.kind, steps: draft.steps, solid: states.at(-1).solid, isPinched }
      break
    }
  }
}
