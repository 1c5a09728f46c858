/** Planes, axes and points to build on. */
export const DATUMS = {}
