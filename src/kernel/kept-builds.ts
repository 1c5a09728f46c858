import CRC32 from 'crc-32'
import { type StoredBuild, withBuildStore } from './build-store.ts'

const isWhole = (build: StoredBuild | undefined): build is StoredBuild =>
  build?.bytes instanceof Uint8Array && CRC32.buf(build.bytes) === build.checksum

/**
 * Caches the WebAssembly builds in IndexedDB, since with a certificate error Chromium has no service worker or HTTP
 * cache. `urls` are this release's builds, the usual one first. The result maps one to the address to load it from.
 */
export function keepBuilds(urls: readonly [string, ...string[]]): (url: string) => Promise<string> {
  const addresses = new Map<string, string>()

  async function hasServiceWorker(): Promise<boolean> {
    try {
      return (await caches.match(urls[0], { ignoreSearch: true })) !== undefined
    } catch {
      return false
    }
  }

  const read = (url: string) =>
    withBuildStore(async (database) => {
      for (const old of await database.getAllKeys('builds'))
        if (!urls.includes(old)) await database.delete('builds', old)
      return database.get('builds', url)
    })

  async function download(url: string): Promise<StoredBuild['bytes']> {
    const response = await fetch(url)
    if (!response.ok) throw new Error(`the server answered ${response.status}`)
    const bytes = new Uint8Array(await response.arrayBuffer())
    // A captive portal may answer with its login page, which must not be cached.
    if (!WebAssembly.validate(bytes)) throw new Error('the server sent something else in its place')
    if (!(await hasServiceWorker()))
      await withBuildStore((database) => database.put('builds', { bytes, checksum: CRC32.buf(bytes) }, url))
    return bytes
  }

  async function locate(url: string): Promise<string> {
    if (await hasServiceWorker()) return url
    const stored = await read(url)
    const bytes = isWhole(stored) ? stored.bytes : await download(url)
    return URL.createObjectURL(new Blob([bytes], { type: 'application/wasm' }))
  }

  return async (url) => {
    const address = addresses.get(url) ?? (await locate(url))
    addresses.set(url, address)
    return address
  }
}
