/** From the top down. A folder may import from those on its own line and below, and from none above. */
const LAYERS = [
  ['xr', 'desktop', 'cli'],
  ['headless'],
  ['scene', 'storage'],
  ['menus', 'room'],
  ['tools'],
  ['studio'],
  ['script'],
  ['editor'],
  ['commands'],
  ['evaluation'],
  ['manipulation', 'assembly', 'language', 'sculpt', 'sketch', 'features', 'files'],
  ['recognition', 'collision'],
  ['constraints'],
  ['kernel'],
  ['model'],
  ['geometry', 'icons'],
]
const levelOf = (folder) => LAYERS.findIndex((layer) => layer.includes(folder))

/** Those of a page's globals that a slip of the pen would reach without an error. */
const PAGE_GLOBALS =
  'window document navigator name origin length top open close stop status parent event history location frames print focus prompt'

function rulesFor(folder) {
  const level = levelOf(folder)
  const runsAnywhere = level >= levelOf('menus')
  const banned = [
    level > 0 && [`^(\\.\\./)+(${LAYERS.slice(0, level).flat().join('|')})/`, 'Imports point down the layers only.'],
    runsAnywhere && [
      '^(react|@react-three/|zustand$|node:)',
      'This layer runs in any JavaScript: no React and no Node.',
    ],
    folder !== 'kernel' && ['opencascade', 'Only the kernel touches OpenCASCADE.'],
  ]
  const patterns = banned.filter(Boolean).map(([regex, message]) => ({ regex, message }))
  return {
    'no-restricted-imports': ['error', { patterns }],
    ...(runsAnywhere && { 'no-restricted-globals': ['error', ...PAGE_GLOBALS.split(' ')] }),
    // Below evaluation, the types of one algorithm may name each other.
    'import/no-cycle': ['error', { ignoreTypes: level > levelOf('evaluation') }],
  }
}

const ASSERTIONS =
  'expect expectArea expectMass expect.* *.says play holds forAll holdsInAnyFrame makeBush readsAsValid expectAgreement expectVolume'

export default {
  plugins: ['typescript', 'unicorn', 'oxc', 'import', 'react', 'vitest'],
  categories: { correctness: 'error' },
  rules: {
    'typescript/no-explicit-any': 'error',
    'typescript/no-floating-promises': 'error',
    'typescript/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    'import/no-cycle': 'error',
    'react/rules-of-hooks': 'error',
    'react/immutability': 'off',
    'vitest/expect-expect': ['error', { assertFunctionNames: ASSERTIONS.split(' ') }],
    eqeqeq: 'error',
    'prefer-const': 'error',
    'no-eval': 'error',
    'no-new-func': 'error',
    'no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
  },
  overrides: [
    ...LAYERS.flat().map((folder) => ({ files: [`src/${folder}/**`], rules: rulesFor(folder) })),
    {
      files: ['src/kernel/worker.ts', 'src/kernel/worker-kernel.ts'],
      rules: { 'no-restricted-globals': ['error', 'window', 'document'] },
    },
  ],
}
