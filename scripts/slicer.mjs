// Asks PrusaSlicer what it makes of a file.
import { spawnSync } from 'node:child_process'

const slicer = (...parameters) => spawnSync('prusa-slicer', parameters, { encoding: 'utf8', maxBuffer: 2 ** 28 })

export const hasSlicer = () => slicer('--help').status === 0

/** It prints these only where it has found or changed something. */
const REPAIRS =
  /^(open_edges|degenerate_facets|edges_fixed|facets_(removed|added|reversed)|backwards_edges) .*|^manifold = no/gm

/** Each object that it loads, in order. A file that it refuses throws. */
export function slicedObjects(path) {
  const { status, stdout, stderr } = slicer('--info', path)
  if (status !== 0) throw new Error(`PrusaSlicer refuses ${path}: ${stderr.trim()}`)
  return stdout
    .split(/^(?=size_x)/m)
    .slice(1)
    .map((text) => ({ repairs: text.match(REPAIRS) ?? [], volume: Number(/^volume = +(\S+)/m.exec(text)[1]) }))
}
