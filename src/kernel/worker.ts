import { expose } from 'comlink'
import fullWasmUrl from 'opencascade.js/dist/opencascade.full.wasm?url'
import wasmUrl from 'replicad-opencascadejs/wasm?url'
import { keepBuilds } from './kept-builds.ts'
import { createLocalKernel, quiet } from './local-kernel.ts'
import { withMeshParts } from './mesh/calls.ts'

const locate = keepBuilds([wasmUrl, fullWasmUrl])

async function loadFullBuild() {
  const { default: init } = await import('opencascade.js/dist/opencascade.full.js')
  const address = await locate(fullWasmUrl)
  // Its types leave out the settings that it takes.
  return (init as (settings: object) => ReturnType<typeof init>)({ ...quiet(), locateFile: () => address })
}

expose(
  withMeshParts(
    createLocalKernel({
      locateWasm: () => locate(wasmUrl),
      loadFullBuild,
      announce: (attempt) => postMessage({ attempt }),
    }),
  ),
)

if (isSecureContext) {
  const lock = `kernel-${crypto.randomUUID()}`
  void navigator.locks.request(lock, () => {
    postMessage({ lock })
    return new Promise(() => {})
  })
}
