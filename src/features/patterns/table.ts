import { circularPattern, linearPattern, mirror } from './patterns.ts'

export const PATTERNS = { 'linear-pattern': linearPattern, 'circular-pattern': circularPattern, mirror }
