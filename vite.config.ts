import { createLogger, defineConfig, type UserConfig } from 'vite'
import { controllerProfiles, offline, precompressed, withoutEmulator } from './scripts/vite-plugins.ts'

// The WebAssembly loaders name Node's modules, in branches that a browser never takes.
const logger = createLogger('warn')
const warn = logger.warn.bind(logger)
logger.warn = (message, options) => message.includes('externalized for browser') || warn(message, options)

const app: UserConfig = {
  base: './',
  plugins: [controllerProfiles(), withoutEmulator(), offline(), precompressed()],
  resolve: { dedupe: ['three'] },
  worker: { format: 'es' },
  customLogger: logger,
  build: { outDir: 'dist/app', chunkSizeWarningLimit: 2000, license: { fileName: 'licences.md' } },
}

const forNode = (outDir: string, input: Record<string, string>): UserConfig => ({
  build: {
    ssr: true,
    outDir,
    target: 'node20',
    copyPublicDir: false,
    rolldownOptions: { input, output: { chunkFileNames: '[name]-[hash].js' } },
  },
})

const MODES: Record<string, UserConfig> = {
  node: forNode('dist/node', {
    mortise: 'src/cli/main.ts',
    kernel: 'src/headless/worker.ts',
    headless: 'src/headless/index.ts',
    'write-schema': 'src/headless/write-schema.ts',
    index: 'src/index.ts',
  }),
  bench: forNode('.cache/bench', { bench: 'bench/main.ts', fit: 'bench/fit/main.ts' }),
}

export default defineConfig(({ mode }) => MODES[mode] ?? app)
