import type { Imported, Kernel } from '../kernel/kernel.ts'
import type { Document } from '../model/document.ts'
import { fromProductTree } from './product-tree.ts'

export interface NamedFile {
  readonly name: string
  readonly bytes: Uint8Array
}

/** The units that a designer may name for a file, in millimetres. */
export const FILE_UNITS = { mm: 1, cm: 10, m: 1000, in: 25.4 } as const
export type FileUnit = keyof typeof FILE_UNITS

/** What a file does not say of itself. */
export interface ReadOptions {
  /** Of a format that has none. */
  readonly unit?: FileUnit
  /** The code page of names that are not Unicode. */
  readonly encoding?: string
}

export interface Read {
  readonly document: Document
  readonly warnings: readonly string[]
}

export type Reader = (file: NamedFile, kernel: Kernel, options: ReadOptions) => Read | Promise<Read>

export const imported = (contents: Imported): Read => ({
  document: fromProductTree(contents),
  warnings: contents.warnings,
})
