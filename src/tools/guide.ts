import { collide } from '../collision/collide.ts'
import { worldBounds } from '../collision/neighbourhood.ts'
import { clearModel } from '../commands/files.ts'
import type { Model } from '../evaluation/model.ts'
import { centreOf } from '../geometry/box.ts'
import { memoised } from '../geometry/memo.ts'
import type { Vec3 } from '../geometry/vector.ts'
import type { BooleanOperation } from '../model/operations/combine.ts'
import type { Notice } from '../studio/state/dialogue.ts'
import type { StudioState } from '../studio/state/state.ts'
import type { Studio } from '../studio/studio.ts'
import { bringIn } from './files.ts'

interface Words {
  readonly choose: string
  readonly take: string
  /** For the things to do with a face, and for taking hold of an edge. */
  readonly act: string
  readonly pull: string
}

const WORDS: Record<StudioState['device']['input'], Words> = {
  mouse: {
    choose: 'Click',
    take: 'Drag',
    act: 'Right-click the top of the disc, and choose',
    pull: 'Click the rim of the boss until it is orange, then drag it',
  },
  controllers: {
    choose: 'Point at the menu and pull the trigger on',
    take: 'Squeeze the grip to carry',
    act: 'Hold the trigger on the top of the disc, flick, and let go on',
    pull: 'Pull the trigger on the rim of the boss, then grip it and pull',
  },
  hands: {
    choose: 'Point or look at the menu, and pinch on',
    take: 'Pinch to carry',
    act: 'Tap the top of the disc until a ring opens, and tap',
    pull: 'Tap the rim of the boss until it is orange, then pinch it and pull',
  },
}

interface Lesson {
  readonly text: (words: Words) => string
  /** The page to turn to, and its button to press. */
  readonly page?: string
  readonly button?: string
  /** Whether the top of the first part is marked, as the place to go to. */
  readonly marks?: boolean
}

const LESSONS = {
  disc: { text: ({ choose }) => `We will make a bush. ${choose} Disc.`, page: 'add', button: 'Disc' },
  boss: { text: ({ choose }) => `${choose} Cylinder.`, page: 'add', button: 'Cylinder' },
  seat: {
    text: ({ take }) => `${take} the cylinder to the ring on the disc. Hold still until it clicks, then let go.`,
    marks: true,
  },
  unite: { text: ({ choose }) => `It is exactly centred. ${choose} Unite.`, page: 'boolean', button: 'Unite' },
  rod: { text: ({ choose }) => `Now for the hole. ${choose} Rod.`, page: 'add', button: 'Rod' },
  stand: { text: ({ take }) => `${take} the rod to the ring on top. Hold still, then let go.`, marks: true },
  insert: { text: ({ choose }) => `${choose} Insert.`, page: 'grasp', button: 'Insert' },
  push: { text: ({ take }) => `${take} the rod down, all the way through.` },
  subtract: { text: ({ choose }) => `${choose} Subtract.`, page: 'boolean', button: 'Subtract' },
  drill: { text: ({ act }) => `The rest needs no menu. ${act} Hole.` },
  round: { text: ({ pull }) => `A value can be dragged or typed where it is. ${pull} a little, to round it.` },
  done: { text: () => 'That is an exact solid. STEP takes it to a machinist, and STL to a printer.', page: 'export' },
} satisfies Record<string, Lesson>

type LessonName = keyof typeof LESSONS

/** The lesson is read off the model, so an undo or a detour never leaves the guide behind. */
const lessonFor = memoised(({ document, system }: Model): LessonName => {
  const has = (operation: BooleanOperation) =>
    [...document.features.values()].some((feature) => feature.type === 'boolean' && feature.operation === operation)
  const holds = (kind: string) => system.constraints.some((constraint) => constraint.kind === kind)
  const [first, second] = system.instances.values()
  const seated = holds('against') && holds('coaxial')
  const made = (type: string) =>
    [...document.features.values()].some((feature) => feature.type === type && !feature.fault)
  if (has('subtract')) return made('hole') ? (made('fillet') ? 'done' : 'round') : 'drill'
  if (!first) return 'disc'
  if (!has('union')) return second ? (seated ? 'unite' : 'seat') : 'boss'
  if (!second) return 'rod'
  if (holds('coaxial') && collide(first, second)) return 'subtract'
  return seated ? 'insert' : 'stand'
})

function lessonNameOf({ editor, state }: Studio): LessonName | undefined {
  const name = state.dialogue.guiding ? lessonFor(editor.state.model) : undefined
  return name === 'insert' && state.modes.operation === 'insertion' ? 'push' : name
}

export function lessonOf(studio: Studio): Lesson | undefined {
  const name = lessonNameOf(studio)
  return name && LESSONS[name]
}

/** Where the guide wants the part to go. */
export function guideMark(studio: Studio): Vec3 | undefined {
  const [first] = lessonOf(studio)?.marks ? studio.editor.state.model.system.instances.values() : []
  if (!first) return undefined
  const [x, y] = centreOf(worldBounds(first))
  return [x, y, worldBounds(first).max[2]]
}

/** What the guide has to say. */
function lessonNotice(studio: Studio): Notice | undefined {
  const { input } = studio.state.device
  const name = lessonNameOf(studio)
  if (!name) return undefined
  const names = Object.keys(LESSONS)
  return {
    text: `${names.indexOf(name) + 1}/${names.length} · ${LESSONS[name].text(WORDS[input])}`,
    action: { label: name === 'done' ? 'Finish' : 'Skip', run: () => studio.dialogue.set({ guiding: false }) },
  }
}

export const noticesOf = (studio: Studio): Notice[] =>
  [studio.state.dialogue.notice, lessonNotice(studio)].filter((notice) => notice !== undefined)

export async function startGuide(studio: Studio): Promise<void> {
  if (studio.editor.state.model.system.instances.size > 0) await bringIn(studio, clearModel)
  const { title } = studio.editor.state
  let shown: Lesson | undefined
  const follow = () => {
    if (studio.state.dialogue.guiding && studio.editor.state.title.identity !== title.identity)
      studio.dialogue.set({ guiding: false })
    const lesson = lessonOf(studio)
    if (!lesson) return stop()
    if (lesson === shown) return
    shown = lesson
    if (lesson.page) studio.turnTo(lesson.page)
  }
  studio.dialogue.set({ guiding: true })
  studio.preferences.set({ welcomed: true })
  studio.modes.set({
    grasps: 'part',
    operation: 'automatic',
    maintenance: false,
    stopAtContact: false,
    equalRadii: false,
  })
  if (studio.state.dialogue.notice?.passing) studio.notify(undefined)
  const stop = studio.editor.store.subscribe(follow)
  follow()
}

/** In a headset there is no start screen, so a newcomer is offered the guide. Gives the way to withdraw the offer. */
export function welcome(studio: Studio): () => void {
  const { welcomed } = studio.state.preferences
  const { notice } = studio.state.dialogue
  const { room } = studio.state.team
  const offer = {
    text: 'New here? Point or look at Start on the menu, and pull the trigger or pinch.',
    passing: true,
    action: { label: 'Start', run: () => startGuide(studio) },
  }
  if (!welcomed && !notice && !room && studio.editor.state.model.system.instances.size === 0) studio.notify(offer)
  return () => studio.state.dialogue.notice === offer && studio.notify(undefined)
}
