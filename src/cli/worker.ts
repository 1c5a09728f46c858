import { parentPort } from 'node:worker_threads'
import { expose } from 'comlink'
import nodeEndpoint from 'comlink/dist/umd/node-adapter.js'
import { createNodeKernel } from '../kernel/node-kernel.ts'

expose(createNodeKernel(), nodeEndpoint(parentPort!))
