import type { Message_ProgressRange, OpenCascadeInstance } from 'replicad-opencascadejs'
import { Attempts } from './attempts.ts'

export type OpenCascade = OpenCascadeInstance

interface Native {
  delete(): void
}

/** The one place where OpenCASCADE's objects are freed: all that a scope keeps go when it ends, even on a throw. */
export interface Scope {
  readonly oc: OpenCascade
  readonly attempts: Attempts
  readonly progress: () => Message_ProgressRange
  /** `empty` releases what the object holds, since in this build `delete` alone often does not. */
  readonly keep: <Object extends Native>(object: Object, empty?: (object: Object) => void) => Object
}

const isShape = (object: object): object is { Nullify(): void } => 'Nullify' in object

export function release(object: Native): void {
  if (isShape(object)) object.Nullify()
  object.delete()
}

export function withScope<Result>(oc: OpenCascade, work: (scope: Scope) => Result, attempts = new Attempts()): Result {
  const releases: (() => void)[] = []
  const keep: Scope['keep'] = (object, empty) => {
    releases.push(() => {
      empty?.(object)
      release(object)
    })
    return object
  }
  try {
    return work({ oc, keep, attempts, progress: () => keep(new oc.Message_ProgressRange()) })
  } finally {
    for (const next of releases.reverse()) next()
  }
}

/** OpenCASCADE reads and writes only files, so bytes pass through its in-memory file system. */
const SCRATCH_FILE = '/scratch'

export function readingFrom<Result>({ oc }: Scope, bytes: Uint8Array, read: (path: string) => Result): Result {
  oc.FS.writeFile(SCRATCH_FILE, bytes)
  try {
    return read(SCRATCH_FILE)
  } finally {
    oc.FS.unlink(SCRATCH_FILE)
  }
}

export const writtenBy = (scope: Scope, write: (path: string) => void): Uint8Array =>
  readingFrom(scope, new Uint8Array(), (path) => {
    write(path)
    return scope.oc.FS.readFile(path)
  })
