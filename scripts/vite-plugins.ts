import { createReadStream, createWriteStream, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { constants, createBrotliCompress, createGzip } from 'node:zlib'
import type { Plugin } from 'vite'
import { VitePWA } from 'vite-plugin-pwa'
import { profileFiles } from './profile-files.ts'

/** Ships the controllers' layouts and models, which would otherwise come from a CDN. */
export const controllerProfiles = (): Plugin => ({
  name: 'controller-profiles',
  async generateBundle() {
    for (const [path, source] of await profileFiles())
      this.emitFile({ type: 'asset', fileName: `profiles/${path}`, source })
  },
})

/** The XR library bundles a 6 MB emulator even when it is switched off. */
export const withoutEmulator = (): Plugin => ({
  name: 'without-emulator',
  load: (id) => (/@pmndrs[\\/]xr[\\/]dist[\\/]emulate\.js$/.test(id) ? 'export const emulate = undefined' : undefined),
})

/** The manifest, and a service worker that keeps everything but the 50 MB IGES reader, which it keeps once used. */
export const offline = (): Plugin[] =>
  VitePWA({
    injectRegister: false,
    manifest: {
      name: 'Mortise',
      short_name: 'Mortise',
      theme_color: '#ffffff',
      background_color: '#e9edf1',
      icons: [{ src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' }],
    },
    workbox: {
      globPatterns: ['**/*.{html,js,css,wasm,json,glb}'],
      globIgnores: ['**/opencascade.full*.wasm'],
      maximumFileSizeToCacheInBytes: 32 * 2 ** 20,
      clientsClaim: true,
      navigateFallback: null,
      ignoreURLParametersMatching: [/./],
      runtimeCaching: [
        {
          urlPattern: /opencascade\.full.*\.wasm$/,
          handler: 'CacheFirst',
          options: { cacheName: 'mortise-iges', expiration: { maxEntries: 1 } },
        },
      ],
    },
  })

const QUICK_BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 9 } }

/** Writes compressed twins of each script and WebAssembly file, which `mortise serve` sends in its place. Brotli is too slow for the kernel. */
export const precompressed = (): Plugin => ({
  name: 'precompressed',
  async writeBundle({ dir }) {
    const assets = join(dir!, 'assets')
    const paths = readdirSync(assets).flatMap((name) => (/\.(js|wasm)$/.test(name) ? join(assets, name) : []))
    const scripts = paths.filter((path) => path.endsWith('.js'))
    await Promise.all([
      ...paths.map((path) => pipeline(createReadStream(path), createGzip(), createWriteStream(`${path}.gz`))),
      ...scripts.map((path) =>
        pipeline(createReadStream(path), createBrotliCompress(QUICK_BROTLI), createWriteStream(`${path}.br`)),
      ),
    ])
  },
})
