import { Refusal } from '../model/refusal.ts'
import { gunzip, isGzip, isZip, unzip } from './archive.ts'
import { FLAT_READERS } from './flat/readers.ts'
import { MESH_READERS } from './mesh-readers.ts'
import { readMortise } from './mortise-file.ts'
import { imported, type Reader } from './reading.ts'

const readStep: Reader = async (file, kernel, options) =>
  isZip(file.bytes) || isGzip(file.bytes)
    ? readArchive(file, kernel, options)
    : imported(await kernel.readStep(file.bytes))

/** A gzip is taken for STEP. A zip may hold any one file that can be read, other than another archive. */
const readArchive: Reader = async ({ bytes }, kernel) => {
  if (isGzip(bytes)) return imported(await kernel.readStep(gunzip(bytes)))
  const entries = unzip(bytes, (name) => /\.(ste?p|ige?s)$/i.test(name) && !name.startsWith('__MACOSX/'))
  const [first, ...others] = entries
  if (!first) throw new Refusal('This zip holds no STEP or IGES file.')
  if (others.length > 0) {
    const names = [...entries.keys()].slice(0, 5).join(', ')
    throw new Refusal(`This zip holds ${entries.size} models (${names}). Unzip it, and open the one that you want.`)
  }
  return imported(await (/\.ige?s$/i.test(first[0]) ? kernel.readIges(first[1]) : kernel.readStep(first[1])))
}

const readIges: Reader = async ({ bytes }, kernel) => imported(await kernel.readIges(bytes))

/** By extension. */
export const READERS: Readonly<Record<string, Reader>> = {
  '.mortise': ({ bytes }) => ({ document: readMortise(bytes), warnings: [] }),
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
