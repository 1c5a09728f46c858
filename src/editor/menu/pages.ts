import { addPage } from './add-page.ts'
import { filePage } from './file-page.ts'
import { graspPage } from './grasp-page.ts'
import { joinPage } from './join-page.ts'
import type { Page } from './menu.ts'
import { partPage } from './part-page.ts'
import { shapePage } from './shape-page.ts'
import { sketchPage } from './sketch-page.ts'
import { viewPage } from './view-page.ts'

/** In the order of the work. */
export const PAGES: readonly Page[] = [
  addPage,
  sketchPage,
  shapePage,
  graspPage,
  joinPage,
  partPage,
  viewPage,
  filePage,
]
