import { defineConfig, type UserConfig } from 'vite'
import { controllerProfiles, withoutEmulator } from './scripts/vite-plugins.ts'

const app: UserConfig = {
  base: './',
  plugins: [controllerProfiles(), withoutEmulator()],
  resolve: { dedupe: ['three'] },
  worker: { format: 'es' },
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
  node: forNode('dist/node', { mortise: 'src/cli/main.ts', index: 'src/index.ts' }),
  bench: forNode('.cache/bench', { bench: 'bench/main.ts' }),
}

export default defineConfig(({ mode }) => MODES[mode] ?? app)
