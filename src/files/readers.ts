import type { Kernel } from '../kernel/kernel.ts'
import { Refusal } from '../model/refusal.ts'
import { someOf } from '../model/wording.ts'
import { isGzip, isZip, unzip } from './archive.ts'
import { FLAT_READERS } from './flat/readers.ts'
import { MESH_READERS } from './mesh/readers.ts'
import { meshesIn, readMortise } from './mortise-file.ts'
import { type Folder, imported, isRealFile, isStepName, type Read, type Reader, type ReadOptions } from './reading.ts'

const readIges: Reader = async ({ bytes }, kernel) => imported(await kernel.readIges(bytes))

const readStep: Reader = async (file, ...rest) =>
  isZip(file.bytes) ? readZip(file, ...rest) : (await import('./step/read.ts')).readStep(file, ...rest)

export const readFolder = async (folder: Folder, kernel: Kernel, options: ReadOptions): Promise<Read> =>
  (await import('./step/read.ts')).readStepFolder(folder, kernel, options)

/** A zip holds the STEP files of one assembly, or one IGES file. */
const readZip: Reader = ({ name, bytes }, kernel, options) => {
  const entries = unzip(bytes, (path) => isStepName(path) || (/\.ige?s$/i.test(path) && isRealFile(path)))
  const files = new Map(Array.from(entries, ([path, file]) => [path.replaceAll('\\', '/'), file]))
  const paths = [...files.keys()]
  if (paths.length === 0) throw new Refusal('This zip holds no STEP or IGES file.')
  if (paths.every(isStepName))
    return readFolder({ name, paths, load: async (path) => files.get(path)! }, kernel, options)
  if (paths.length > 1)
    throw new Refusal(
      `This zip holds ${paths.length} models (${someOf(paths)}). Unzip it, and open the one that you want.`,
    )
  return readIges({ name, bytes: files.get(paths[0]!)! }, kernel, options)
}

/** A gzip is taken for STEP. */
const readArchive: Reader = (file, ...rest) => (isGzip(file.bytes) ? readStep : readZip)(file, ...rest)

/** By extension. */
export const READERS: Readonly<Record<string, Reader>> = {
  '.mortise': ({ bytes }) => ({ document: readMortise(bytes), warnings: [], meshes: () => meshesIn(bytes) }),
  '.step': readStep,
  '.stp': readStep,
  '.iges': readIges,
  '.igs': readIges,
  '.stpz': readArchive,
  '.zip': readArchive,
  '.gz': readArchive,
  ...MESH_READERS,
  ...FLAT_READERS,
}
