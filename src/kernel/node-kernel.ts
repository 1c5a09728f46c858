import type { FullBuild } from './iges/xcaf.ts'
import type { Kernel } from './kernel.ts'
import { createLocalKernel, quiet } from './local-kernel.ts'
import { withMeshParts } from './mesh/calls.ts'

export async function loadFullBuild(): Promise<FullBuild> {
  const { default: init } = await import('opencascade.js/dist/node.js')
  return init({ module: quiet() })
}

/** The kernel in Node's own thread, with both builds loaded from their packages. */
export const createNodeKernel = (): Kernel => withMeshParts(createLocalKernel({ loadFullBuild }))
