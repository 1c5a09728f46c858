import { useFrame } from '@react-three/fiber'
import { useMemo } from 'react'
import { Color, Group, LineBasicMaterial, type Matrix4, Plane, Vector3 } from 'three'
import type { Collision } from '../collision/collide.ts'
import { partGrasp } from '../editor/activity.ts'
import { type Model, visibleParts } from '../editor/model.ts'
import { sectionAt } from '../editor/section.ts'
import { shownModel } from '../editor/shown-model.ts'
import type { Studio } from '../editor/studio.ts'
import type { StudioState } from '../editor/studio-state.ts'
import { memoised } from '../geometry/memo.ts'
import type { Pose } from '../geometry/pose.ts'
import type { Ray } from '../geometry/proximity.ts'
import type { Grasp } from '../manipulation/grasp.ts'
import { colourOf } from '../model/colours.ts'
import { type Part, partOf } from '../model/document.ts'
import { Batch } from './batch.ts'
import { useApp } from './context.ts'
import { detailLevels } from './detail.ts'
import { Inputs } from './inputs.ts'
import { LOOK, shaded } from './materials.ts'
import { PartShapes } from './part-shapes.ts'
import { THEME } from './theme.ts'

type Tint = readonly [towards: Color, share: number]

const TINTS = {
  pointedAt: [new Color('white'), 0.3],
  selected: [new Color(THEME.accent), 0.16],
  candidate: [new Color(THEME.proposal), 0.75],
  colliding: [new Color(THEME.danger), 0.8],
} as const
const EDGES = { plain: new Color(THEME.edge), selected: new Color(THEME.selectedEdge) }
const colourFor = memoised((part: Part) => new Color(part.faceColours ? 'white' : colourOf(part)))
/** Levels of detail follow the eye this often, and not at all during a grasp. */
const DETAIL_MS = 500

interface Slot {
  readonly index: number
  readonly colour: Color
  pose: Pose | undefined
}

/** Shaded solids and their edges, in two draw calls. A frame touches only the parts that move or are lit. */
class PartsView extends Group {
  readonly slots = new Map<string, Slot>()
  private readonly solids = new Batch(Object.assign(shaded(), { vertexColors: true }), 'triangles')
  private readonly outlines = new Batch(new LineBasicMaterial({ clippingPlanes: LOOK.clipping }), 'lines')
  private readonly shapes = new PartShapes()
  private tints = new Map<string, Tint>()
  /** What the tints were worked out from. */
  private readonly lit = new Inputs()
  private readonly mixed = new Color()
  private shown: Model | undefined
  private grasp: Grasp | undefined
  private readonly arranged = new Inputs()
  private detail = { of: undefined as Model | undefined, atMs: 0, levels: [] as number[] }

  constructor() {
    super()
    this.name = 'parts'
    this.add(this.solids, this.outlines)
  }

  update(studio: Studio, toRoom: Matrix4): void {
    const { editor, state, aim } = studio
    const { activity } = editor.state
    const model = editor.state.preview ?? editor.state.model
    const shown = shownModel(studio)
    const grasp = partGrasp(activity)
    cutAt(state.prompt?.on === 'section' && aim ? sectionAt(aim) : state.section, toRoom)
    LOOK.zebra.value = state.zebra

    const levels = this.levelsFor(model, studio)
    const sculpted = state.sculpture && state.selected
    const isNew = this.arranged.change(model, sculpted, levels, this.shapes.canCoarsen)
    if (isNew) this.arrange(model, levels, sculpted)
    // An explosion, a replay, others' drags and a grasp that is cancelled change only poses.
    if (isNew || shown !== this.shown || (this.grasp && grasp !== this.grasp))
      for (const { id, pose } of shown.system.parts.values()) this.place(id, pose)
    this.shown = shown
    this.grasp = grasp
    if (grasp) for (const id of grasp.moved) this.place(id, grasp.placed(id).pose)

    const pointedAt = !activity && !aim?.element ? aim?.part : undefined
    if (this.lit.change(state, pointedAt, grasp?.collisions) || isNew) this.tint(state, pointedAt, grasp?.collisions)
  }

  private tint(state: StudioState, pointedAt: string | undefined, collisions: readonly Collision[] | undefined): void {
    const tints = new Map<string, Tint>()
    if (pointedAt) tints.set(pointedAt, TINTS.pointedAt)
    if (state.selected) tints.set(state.selected, TINTS.selected)
    for (const id of state.prompt?.lit ?? []) tints.set(id, TINTS.candidate)
    for (const id of collisions?.flat() ?? state.interferences.flatMap(({ a, b }) => [a, b]))
      tints.set(id, TINTS.colliding)
    for (const id of this.tints.keys()) if (!tints.has(id)) this.paint(id)
    for (const [id, tint] of tints) if (tint !== this.tints.get(id)) this.paint(id, tint)
    this.tints = tints
  }

  /** The same array for as long as the levels are the same. */
  private levelsFor(model: Model, { eye, editor }: Studio): readonly number[] {
    const { detail } = this
    if (detail.of === model && (editor.state.activity || performance.now() - detail.atMs < DETAIL_MS))
      return detail.levels
    const levels = detailLevels(visibleParts(model), eye.position)
    this.detail = {
      of: model,
      atMs: performance.now(),
      levels: String(levels) === String(detail.levels) ? detail.levels : levels,
    }
    return this.detail.levels
  }

  private arrange(model: Model, levels: readonly number[], leftOut: string | undefined): void {
    const { shapes, slots } = this
    const parts = visibleParts(model).flatMap(({ id, body, pose }, index) =>
      id === leftOut ? [] : { id, body, pose, level: levels[index]!, part: partOf(model.document, id) },
    )
    this.solids.fill(parts.map(({ body, part, level }) => shapes.surface(body, part, level)))
    this.outlines.fill(parts.map(({ body, level }) => shapes.edges(body, level)))
    slots.clear()
    this.tints.clear()
    for (const [index, { id, part, pose }] of parts.entries()) {
      slots.set(id, { index, colour: colourFor(part), pose: undefined })
      this.place(id, pose)
      this.paint(id)
    }
  }

  private place(id: string, pose: Pose): void {
    const slot = this.slots.get(id)
    if (!slot || slot.pose === pose) return
    slot.pose = pose
    this.solids.place(slot.index, pose)
    this.outlines.place(slot.index, pose)
  }

  private paint(id: string, tint?: Tint): void {
    const slot = this.slots.get(id)
    if (!slot) return
    this.solids.paint(slot.index, tint ? this.mixed.copy(slot.colour).lerp(...tint) : slot.colour)
    this.outlines.paint(slot.index, tint === TINTS.selected ? EDGES.selected : EDGES.plain)
  }
}

function cutAt(section: Ray | undefined, toRoom: Matrix4): void {
  LOOK.clipping.length = 0
  if (!section) return
  const kept = new Vector3(...section.direction).negate()
  LOOK.clipping.push(
    new Plane().setFromNormalAndCoplanarPoint(kept, new Vector3(...section.origin)).applyMatrix4(toRoom),
  )
}

export function Parts() {
  const { studio, stage } = useApp()
  const view = useMemo(() => new PartsView(), [])
  useFrame(() => view.update(studio, stage.group.matrixWorld))
  return <primitive object={view} />
}
