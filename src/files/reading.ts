import type { Body } from '../geometry/body.ts'
import type { Imported, Kernel } from '../kernel/kernel.ts'
import { STEP_FILE } from '../kernel/step/survey-types.ts'
import type { Document } from '../model/document.ts'
import { fromProductTree } from './product-tree.ts'

export interface NamedFile {
  readonly name: string
  readonly bytes: Uint8Array
  /** The folder that it is in, where an assembly may keep its parts. */
  readonly beside?: () => Promise<Folder>
}

/** Files that belong together: those in a folder or a zip, or those that were picked at once. */
export interface Folder {
  readonly name: string
  /** From the folder, with `/` between the names. */
  readonly paths: readonly string[]
  readonly load: (path: string) => Promise<Uint8Array>
  readonly isPicked?: boolean
}

export type Source = NamedFile | Folder

/** Archives from a Mac have a twin of each file, which holds only its attributes. */
export const isRealFile = (path: string): boolean => !/(^|\/)(__MACOSX\/|\._)/.test(path)

export const isStepName = (path: string): boolean => STEP_FILE.test(path) && isRealFile(path)

/** The units that a designer may name for a file, in millimetres. */
export const FILE_UNITS = { mm: 1, cm: 10, m: 1000, in: 25.4 } as const
export type FileUnit = keyof typeof FILE_UNITS

export interface ReadOptions {
  /** Of a format that has none. */
  readonly unit?: FileUnit
  /** The code page of names that are not Unicode. */
  readonly encoding?: string
  /** Told as the parts of an assembly arrive. */
  readonly report?: (ready: number, all: number, soFar: () => Document) => void
}

export interface Read {
  readonly document: Document
  readonly warnings: readonly string[]
  /** Of several files, the one that has the others in it. */
  readonly top?: string
  /** The bodies of imported shapes that the file has ready, by their hashes. */
  readonly meshes?: () => ReadonlyMap<string, Body>
  /** The code page that names were taken to be in, if the file left that open. */
  readonly guessedEncoding?: string
}

export type Reader = (file: NamedFile, kernel: Kernel, options: ReadOptions) => Read | Promise<Read>

export const imported = (contents: Imported): Read => ({
  document: fromProductTree(contents),
  warnings: contents.warnings,
})
