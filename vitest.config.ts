import { defineConfig } from 'vitest/config'

/** What `npm run test:quick` leaves out: the tests that need a build, and then the long ones. */
const NOT_QUICK = [
  'examples/**',
  'tests/{cli,headless,script}/**',
  'tests/{docs,room/*,kernel/recovery,kernel/pool,files/mutation}.test.ts',
  'tests/{features/helices,features/uneven-blends,kernel/swept-measures,sketch/text}.test.ts',
  'tests/files/export-{manifold,options}.test.ts',
  'tests/{editor/monkey,files/full-build,kernel/histories,sculpt/sculpting,assembly/infer}.test.ts',
]

export default defineConfig(({ mode }) => ({
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'node',
          include: ['tests/**/*.test.ts', 'examples/*.test.ts'],
          exclude: ['tests/browser/**', ...(mode === 'quick' ? NOT_QUICK : [])],
          isolate: false,
          maxWorkers: 2,
        },
      },
      {
        extends: true,
        // Software rendering takes every core, so these run one at a time, after the others.
        test: {
          name: 'browser',
          include: ['tests/browser/**/*.test.ts'],
          testTimeout: 300_000,
          fileParallelism: false,
          sequence: { groupOrder: 1 },
        },
      },
    ],
  },
}))
