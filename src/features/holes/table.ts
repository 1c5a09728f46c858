import { thread } from '../sweeps/thread.ts'
import { hole } from './hole.ts'

export const HOLES = { hole, thread }
