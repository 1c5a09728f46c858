import type { Vec3 } from '../geometry/vector.ts'

/** Where each standard view looks from. They are on the keys 1 to 7, in this order. */
export const VIEWS = {
  Front: [0, -1, 0],
  Back: [0, 1, 0],
  Left: [-1, 0, 0],
  Right: [1, 0, 0],
  // Leaning a hair towards the front keeps X across the screen.
  Top: [0, -1e-5, 1],
  Bottom: [0, -1e-5, -1],
  Isometric: [1, -1, 1],
} satisfies Record<string, Vec3>
