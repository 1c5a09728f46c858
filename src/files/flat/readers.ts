import type { Reader, ReadOptions } from '../reading.ts'
import type { Traced } from './tracing.ts'

type Tracer = (bytes: Uint8Array, options: ReadOptions) => Promise<Traced>

/** By extension. */
const TRACERS: Readonly<Record<string, Tracer>> = {
  '.dxf': async (bytes, options) => (await import('./dxf/read.ts')).readDxf(bytes, options),
  '.svg': async (bytes, options) => (await import('./svg/read.ts')).readSvg(bytes, options),
}

export const tracerFor = (name: string): Tracer | undefined => TRACERS[name.slice(-4).toLowerCase()]

/** By extension. Each gives a part that has the drawing as a sketch on XY. */
export const FLAT_READERS: Readonly<Record<string, Reader>> = Object.fromEntries(
  Object.entries(TRACERS).map(([extension, trace]): [string, Reader] => [
    extension,
    async ({ name, bytes }, _, options) => (await import('./sketched.ts')).partOf(name, await trace(bytes, options)),
  ]),
)
