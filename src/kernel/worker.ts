import { expose } from 'comlink'
import wasmUrl from 'replicad-opencascadejs/wasm?url'
import { createLocalKernel } from './local-kernel.ts'

expose(createLocalKernel(wasmUrl))
