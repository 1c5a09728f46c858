import type { Vec3 } from '../geometry/vector.ts'

/** Heights run along Z from the centre of the bottom face; a sphere and a torus are centred on the origin. */
export type Primitive =
  | { readonly shape: 'block'; readonly size: Vec3 }
  | { readonly shape: 'wedge'; readonly size: Vec3 }
  | { readonly shape: 'cylinder'; readonly radius: number; readonly height: number }
  | { readonly shape: 'cone'; readonly radius: number; readonly topRadius: number; readonly height: number }
  | { readonly shape: 'sphere'; readonly radius: number }
  | { readonly shape: 'torus'; readonly radius: number; readonly tubeRadius: number }

export type Shape = Primitive['shape']
export type SizeName = 'length' | 'width' | 'height' | 'radius' | 'topRadius' | 'tubeRadius'

/** In millimetres: well inside what the kernel's fixed tolerance of 1e-7 can resolve. */
export const SMALLEST_SIZE = 1e-3
export const LARGEST_SIZE = 1e6

export const STANDARD_PRIMITIVES: { readonly [S in Shape]: Extract<Primitive, { shape: S }> } = {
  block: { shape: 'block', size: [100, 60, 20] },
  cylinder: { shape: 'cylinder', radius: 15, height: 40 },
  cone: { shape: 'cone', radius: 20, topRadius: 8, height: 40 },
  sphere: { shape: 'sphere', radius: 20 },
  torus: { shape: 'torus', radius: 25, tubeRadius: 8 },
  wedge: { shape: 'wedge', size: [50, 30, 30] },
}

export const SIZE_LABELS: Record<SizeName, string> = {
  length: 'Length',
  width: 'Width',
  height: 'Height',
  radius: 'Radius',
  topRadius: 'Top radius',
  tubeRadius: 'Tube radius',
}

export type Sizes = Partial<Record<SizeName, number>>

export function sizesOf(primitive: Primitive): Sizes {
  if ('size' in primitive) return { length: primitive.size[0], width: primitive.size[1], height: primitive.size[2] }
  const { shape: _, ...sizes } = primitive
  return sizes
}

export const listSizes = (primitive: Primitive) => Object.entries(sizesOf(primitive)) as [SizeName, number][]

export function withSizes(primitive: Primitive, sizes: Sizes): Primitive {
  if (!('size' in primitive)) return { ...primitive, ...sizes }
  const [length, width, height] = primitive.size
  return { ...primitive, size: [sizes.length ?? length, sizes.width ?? width, sizes.height ?? height] }
}

/** Why no solid has these sizes, if none does. */
export function faultOf(primitive: Primitive): string | undefined {
  for (const [name, value] of listSizes(primitive)) {
    const subject = `The ${SIZE_LABELS[name].toLowerCase()} of a ${primitive.shape}`
    if (name === 'topRadius' && value === 0) continue
    if (!(value > 0)) return `${subject} must be greater than zero, not ${value}.`
    if (value < SMALLEST_SIZE || value > LARGEST_SIZE) {
      return `${subject} must be between ${SMALLEST_SIZE} and ${LARGEST_SIZE} mm, not ${value}.`
    }
  }
  if (primitive.shape === 'torus' && primitive.tubeRadius >= primitive.radius) {
    return `The tube radius of a torus (${primitive.tubeRadius}) must be less than its radius (${primitive.radius}).`
  }
  return undefined
}
