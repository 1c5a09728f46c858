import { parentPort } from 'node:worker_threads'
import { expose } from 'comlink'
import nodeEndpoint from 'comlink/dist/umd/node-adapter.js'
import { createLocalKernel } from '../kernel/local-kernel.ts'
import { withMeshParts } from '../kernel/mesh/calls.ts'
import { loadFullBuild } from '../kernel/node-kernel.ts'

expose(
  withMeshParts(createLocalKernel({ loadFullBuild, announce: (attempt) => parentPort!.postMessage({ attempt }) })),
  nodeEndpoint(parentPort!),
)
