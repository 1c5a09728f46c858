import type { Reader } from './reading.ts'

/** By extension. */
export const MESH_READERS: Readonly<Record<string, Reader>> = {}
