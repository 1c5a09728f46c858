import type { IconName } from '../icons/icons.ts'
import { addPage } from './add-page.ts'
import { booleanPage } from './boolean-page.ts'
import { connectPage } from './connect-page.ts'
import { constrainPage } from './constrain-page.ts'
import { exportPage } from './export-page.ts'
import { filePage } from './file-page.ts'
import { fitPage } from './fit-page.ts'
import { graspPage } from './grasp-page.ts'
import { helpPage } from './help-page.ts'
import { libraryPage } from './library-page.ts'
import type { Page } from './menu.ts'
import { partPage } from './part-page.ts'
import { performancePage } from './performance-page.ts'
import { sayPage } from './say-page.ts'
import { sculptPage } from './sculpt-page.ts'
import { servicePage } from './service-page.ts'
import { setupPage } from './setup-page.ts'
import { shapePage } from './shape-page.ts'
import { chatPage, sharePage } from './share-page.ts'
import { sketchPage } from './sketch-page.ts'
import { treePage } from './tree-page.ts'
import { viewPage } from './view-page.ts'

/** A few pages that serve one end. Only the open task shows its pages, so that a glance takes the menu in. */
export interface Task {
  readonly title: string
  readonly icon: IconName
  readonly pages: readonly [Page, ...Page[]]
}

/** In the order of the work. */
export const TASKS: readonly Task[] = [
  { title: 'Build', icon: 'Shapes', pages: [addPage, graspPage, constrainPage, booleanPage] },
  { title: 'Design', icon: 'PencilRuler', pages: [sketchPage, shapePage, sculptPage] },
  { title: 'Assemble', icon: 'Bolt', pages: [libraryPage, connectPage, fitPage, servicePage, sayPage] },
  { title: 'Part', icon: 'SlidersHorizontal', pages: [partPage] },
  { title: 'Tree', icon: 'ListTree', pages: [treePage] },
  { title: 'View', icon: 'Eye', pages: [viewPage, setupPage] },
  { title: 'File', icon: 'FolderOpen', pages: [filePage, exportPage, sharePage, chatPage] },
  { title: 'Help', icon: 'CircleQuestionMark', pages: [helpPage, performancePage] },
]

export const PAGES = TASKS.flatMap(({ pages }) => pages)

export const pageNamed = (id: string): Page => PAGES.find((page) => page.id === id)!

export const taskWith = (page: Page): Task => TASKS.find(({ pages }) => pages.includes(page))!
