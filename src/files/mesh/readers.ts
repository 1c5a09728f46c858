import type { Reader } from '../reading.ts'

const reader =
  (format: 'stl' | 'obj' | '3mf' | 'glb'): Reader =>
  async (file, _, options) =>
    (await import('./read.ts')).readMesh(format, file, options)

/** By extension. */
export const MESH_READERS: Readonly<Record<string, Reader>> = {
  '.stl': reader('stl'),
  '.obj': reader('obj'),
  '.3mf': reader('3mf'),
  '.glb': reader('glb'),
}

/** The names of files whose formats have no unit. */
export const UNITLESS = /\.(stl|obj)$/i
