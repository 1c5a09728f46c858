import { expose } from 'comlink'
import wasmUrl from 'replicad-opencascadejs/wasm?url'
import { createLocalKernel } from './local-kernel.ts'

expose(createLocalKernel(wasmUrl))

if (isSecureContext) {
  const lock = `kernel-${crypto.randomUUID()}`
  void navigator.locks.request(lock, () => {
    postMessage({ lock })
    return new Promise(() => {})
  })
}
