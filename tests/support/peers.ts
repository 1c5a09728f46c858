import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync } from 'node:fs'
import { resolve } from 'node:path'
import { hasShared, SHARED } from './shared.ts'

/** Thrown when something that is no part of the repository is needed, and is not here. */
export class Skip extends Error {}

const OCCT_LIBRARIES = 'XDESTEP STEP STEPBase XSBase XCAF LCAF CAF CDF TopAlgo BRep GeomBase G3d Math Mesh ernel'

const PEERS = {
  occt: {
    compiler: 'g++',
    source: 'occt-step.cpp',
    flags: [
      '-O1',
      '-w',
      '-std=c++17',
      '-I/usr/include/opencascade',
      ...OCCT_LIBRARIES.split(' ').map((name) => `-lTK${name}`),
    ],
    packages: 'libocct-data-exchange-dev libocct-ocaf-dev',
  },
  solvespace: {
    compiler: 'cc',
    source: 'solvespace-chain.c',
    flags: ['-O2', '-lslvs', '-lm'],
    packages: 'libslvs1-dev',
  },
}

export function needSamples(): void {
  if (!hasShared) throw new Skip(`the sample files are not in ${SHARED}`)
}

/** Compiles a native program to compare with, once, and gives a way to run it for its line of JSON. */
export function peer(name: keyof typeof PEERS) {
  needSamples()
  const { compiler, source, flags, packages } = PEERS[name]
  const program = resolve('.cache/peers', name)
  try {
    mkdirSync(resolve(program, '..'), { recursive: true })
    if (!existsSync(program))
      execFileSync(compiler, [resolve(SHARED, 'peers', source), '-o', program, ...flags], { stdio: 'ignore' })
  } catch {
    throw new Skip(`${source} does not compile; on Debian it needs ${packages}`)
  }
  return (...parameters: string[]) => JSON.parse(execFileSync(program, parameters, { encoding: 'utf8' }))
}
