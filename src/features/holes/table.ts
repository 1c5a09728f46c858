import { hole } from './hole.ts'

export const HOLES = { hole }
