import { useFrame, useThree } from '@react-three/fiber'
import { useEffect, useMemo } from 'react'
import { Color, Group } from 'three'
import type { Collision } from '../collision/collide.ts'
import { partGrasp } from '../editor/active-grasp.ts'
import { type Model, visibleInstances } from '../evaluation/model.ts'
import { memoised } from '../geometry/memo.ts'
import type { Pose } from '../geometry/pose.ts'
import type { Grasp } from '../manipulation/grasp.ts'
import { colourOf } from '../model/colours.ts'
import { type Part, paintedPartOf } from '../model/document.ts'
import { shownModel } from '../studio/shown-model.ts'
import type { StudioState } from '../studio/state/state.ts'
import type { Studio } from '../studio/studio.ts'
import { Batch } from './batch.ts'
import { useApp } from './context.ts'
import { detailLevels } from './detail.ts'
import { Inputs } from './inputs.ts'
import { cutAway } from './look/cutaway.ts'
import { EdgeMaterial } from './look/edge-material.ts'
import { FaceMaterial, ZEBRA } from './look/face-material.ts'
import { Shadows } from './look/shadows.ts'
import { PartShapes } from './part-shapes.ts'
import { THEME } from './theme.ts'

type Tint = readonly [towards: Color, share: number]

const TINTS = {
  pointedAt: [new Color('white'), 0.3],
  selected: [new Color(THEME.accent), 0.16],
  candidate: [new Color(THEME.proposal), 0.75],
  colliding: [new Color(THEME.danger), 0.8],
} as const
const EDGES = { plain: new Color(THEME.edge), pale: new Color(THEME.paleEdge), selected: new Color(THEME.selectedEdge) }
/** A part is dark if none of its linear red, green and blue reaches this. */
const DARK = 0.09
const colourFor = memoised((part: Part) => new Color(part.faceColours ? 'white' : colourOf(part)))
/** Levels of detail follow the eye this often, and not at all during a grasp. */
const DETAIL_MS = 500

interface Slot {
  readonly index: number
  readonly colour: Color
  pose: Pose | undefined
  isHeld: boolean
}

/** Shaded solids and their edges, in two draw calls. A frame touches only the parts that move or are lit. */
class PartsView extends Group {
  readonly slots = new Map<string, Slot>()
  readonly shadows = new Shadows()
  private readonly solids = new Batch(new FaceMaterial(true))
  private readonly outlines = new Batch(new EdgeMaterial())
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

  update(studio: Studio): void {
    const { editor, state, aim } = studio
    const { activeGrasp } = editor.state
    const model = editor.state.preview ?? editor.state.model
    const shown = shownModel(studio)
    const grasp = partGrasp(activeGrasp)
    ZEBRA.value = state.view.zebra

    const levels = this.levelsFor(model, studio)
    const sculpted = studio.selection.sculpt?.sculpture && state.selection.instance
    const isNew = this.arranged.change(model, sculpted, levels, this.shapes.canCoarsen)
    if (isNew) this.arrange(model, levels, sculpted)
    // An explosion, a replay, others' drags and a grasp that is cancelled change only poses.
    if (isNew || shown !== this.shown || (this.grasp && grasp !== this.grasp))
      for (const { id, pose } of shown.system.instances.values()) this.place(id, pose)
    this.shown = shown
    this.grasp = grasp
    if (grasp) for (const id of grasp.moved) this.place(id, grasp.placed(id).pose, true)

    const pointedAt = !activeGrasp && !aim?.element ? aim?.part : undefined
    if (this.lit.change(state, pointedAt, grasp?.collisions) || isNew) this.tint(state, pointedAt, grasp?.collisions)
  }

  private tint(state: StudioState, pointedAt: string | undefined, collisions: readonly Collision[] | undefined): void {
    const tints = new Map<string, Tint>()
    if (pointedAt) tints.set(pointedAt, TINTS.pointedAt)
    for (const id of state.selection.instances) tints.set(id, TINTS.selected)
    for (const id of state.dialogue.prompt?.lit ?? []) tints.set(id, TINTS.candidate)
    for (const id of collisions?.flat() ?? state.view.interferences.flatMap(({ a, b }) => [a, b]))
      tints.set(id, TINTS.colliding)
    for (const id of this.tints.keys()) if (!tints.has(id)) this.paint(id)
    for (const [id, tint] of tints) if (tint !== this.tints.get(id)) this.paint(id, tint)
    this.tints = tints
  }

  /** The same array for as long as the levels are the same. */
  private levelsFor(model: Model, { eye, editor }: Studio): readonly number[] {
    const { detail } = this
    if (detail.of === model && (editor.state.activeGrasp || performance.now() - detail.atMs < DETAIL_MS))
      return detail.levels
    const levels = detailLevels(visibleInstances(model), eye.position)
    this.detail = {
      of: model,
      atMs: performance.now(),
      levels: String(levels) === String(detail.levels) ? detail.levels : levels,
    }
    return this.detail.levels
  }

  private arrange(model: Model, levels: readonly number[], leftOut: string | undefined): void {
    const { shapes, slots } = this
    const parts = visibleInstances(model)
    const drawn = parts.map(({ id, body }, index) =>
      id === leftOut ? undefined : { body, level: levels[index]!, paint: paintedPartOf(model.document, id) },
    )
    this.solids.fill(drawn.map((part) => part && shapes.surface(part.body, part.paint, part.level)))
    this.outlines.fill(drawn.map((part) => part && shapes.edges(part.body, part.level)))
    this.shadows.fill(parts, model.system)
    slots.clear()
    this.tints.clear()
    for (const [index, { id, pose }] of parts.entries()) {
      slots.set(id, { index, colour: colourFor(paintedPartOf(model.document, id)), pose: undefined, isHeld: false })
      this.place(id, pose)
      this.paint(id)
    }
  }

  private place(id: string, pose: Pose, isHeld = false): void {
    const slot = this.slots.get(id)
    if (!slot || (slot.pose === pose && slot.isHeld === isHeld)) return
    slot.pose = pose
    slot.isHeld = isHeld
    this.shadows.place(slot.index, pose, isHeld)
    this.solids.place(slot.index, pose)
    this.outlines.place(slot.index, pose)
  }

  private paint(id: string, tint?: Tint): void {
    const slot = this.slots.get(id)
    if (!slot) return
    this.solids.paint(slot.index, tint ? this.mixed.copy(slot.colour).lerp(...tint) : slot.colour)
    const edge = Math.max(slot.colour.r, slot.colour.g, slot.colour.b) < DARK ? EDGES.pale : EDGES.plain
    this.outlines.paint(slot.index, tint === TINTS.selected ? EDGES.selected : edge)
  }
}

export function Parts() {
  const { studio, stage } = useApp()
  const view = useMemo(() => new PartsView(), [])
  const gl = useThree((state) => state.gl)
  useEffect(() => {
    // Three can upload a texture again, but not what was drawn into one.
    const redraw = () => (view.shadows.isStale = true)
    gl.domElement.addEventListener('webglcontextrestored', redraw)
    return () => gl.domElement.removeEventListener('webglcontextrestored', redraw)
  }, [gl, view])
  useFrame(() => {
    cutAway(studio, stage.group.matrixWorld)
    view.update(studio)
    view.shadows.draw(gl)
  })
  return <primitive object={view} />
}
