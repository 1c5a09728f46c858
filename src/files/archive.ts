import CRC32 from 'crc-32'
import { Gunzip, Unzip, UnzipInflate, unzipSync } from 'fflate'
import { sum } from '../geometry/scalar.ts'
import { checkSize } from '../model/limits.ts'
import { Refusal } from '../model/refusal.ts'

/**
 * Input is inflated in pieces of this size. Deflate expands 1000 times at most, so a false size is caught within 16 MB.
 */
const BITE_BYTES = 16_384
const DIRECTORY_RECORD = 0x02014b50
const DAMAGED = 'It is cut short or damaged: it is not a complete archive.'

export const isZip = (file: Uint8Array): boolean => file[0] === 0x50 && file[1] === 0x4b
export const isGzip = (file: Uint8Array): boolean => file[0] === 0x1f && file[1] === 0x8b

/** Room for as many bytes as the archive says there are, which must be filled exactly. */
class Sink {
  private readonly bytes: Uint8Array
  private filled = 0

  constructor(size: number) {
    this.bytes = new Uint8Array(size)
  }

  add(chunk: Uint8Array): void {
    this.bytes.set(chunk, this.filled)
    this.filled += chunk.length
  }

  whole(checksums: ReadonlySet<number>): Uint8Array {
    if (this.filled < this.bytes.length || !checksums.has(CRC32.buf(this.bytes))) throw new Refusal(DAMAGED)
    return this.bytes
  }
}

function feed(stream: Pick<Unzip, 'push'>, file: Uint8Array): void {
  for (let start = 0; start < file.length; start += BITE_BYTES)
    stream.push(file.subarray(start, start + BITE_BYTES), start + BITE_BYTES >= file.length)
}

function unpacking<Result>(work: () => Result): Result {
  try {
    return work()
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal(DAMAGED)
  }
}

const viewOf = (file: Uint8Array) => new DataView(file.buffer, file.byteOffset, file.length)

/** The checksums in a zip's directory, which is at its end. The library neither checks them nor hands them out. */
function checksumsIn(file: Uint8Array, entries: number): Set<number> {
  const view = viewOf(file)
  const checksums: number[] = []
  for (let at = file.length - 20; at >= 0 && checksums.length < entries; at--)
    if (view.getUint32(at, true) === DIRECTORY_RECORD) checksums.push(view.getInt32(at + 16, true))
  return new Set(checksums)
}

/** The wanted entries of a zip, by name. */
export const unzip = (file: Uint8Array, wanted: (name: string) => boolean): Map<string, Uint8Array> =>
  unpacking(() => {
    const sizes = new Map<string, number>()
    let entries = 0
    unzipSync(file, {
      filter({ name, originalSize }) {
        if (name === '') throw new Refusal(DAMAGED)
        entries++
        if (wanted(name)) sizes.set(name, originalSize)
        return false
      },
    })
    checkSize('Unzipped it is', sum([...sizes.values()]))
    const sinks = new Map(Array.from(sizes, ([name, size]) => [name, new Sink(size)]))
    const stream = new Unzip((entry) => {
      const sink = sinks.get(entry.name)
      if (!sink) return
      entry.ondata = (error, chunk) => {
        if (error) throw error
        sink.add(chunk)
      }
      entry.start()
    })
    stream.register(UnzipInflate)
    feed(stream, file)
    const checksums = checksumsIn(file, entries)
    return new Map(Array.from(sinks, ([name, sink]) => [name, sink.whole(checksums)]))
  })

export const gunzip = (file: Uint8Array): Uint8Array =>
  unpacking(() => {
    const size = viewOf(file).getUint32(file.length - 4, true)
    if (size > 1032 * file.length) throw new Refusal(DAMAGED)
    checkSize('Unzipped it is', size)
    const sink = new Sink(size)
    feed(new Gunzip((chunk) => sink.add(chunk)), file)
    return sink.whole(new Set([viewOf(file).getInt32(file.length - 8, true)]))
  })

/** With a fixed date, so that the same entries always give the same bytes. */
export const ZIP_OPTIONS = { mtime: '2000-01-01T12:00:00' }
