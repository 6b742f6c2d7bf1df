import js from '@eslint/js'
import reactHooks from 'eslint-plugin-react-hooks'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'

/** From the bottom up. A folder imports only itself, the folders before it and their packages. */
const LAYERS = [
  { folder: 'math', packages: ['three'] },
  { folder: 'graph' },
  { folder: 'measure/shapes' },
  { folder: 'measure/readers' },
  { folder: 'measure/extent' },
  { folder: 'measure/walk' },
  { folder: 'measure' },
  { folder: 'layout/viewport' },
  { folder: 'layout/warnings' },
  { folder: 'layout/resting' },
  { folder: 'layout/easing' },
  { folder: 'layout/pass' },
  { folder: 'layout/placing' },
  { folder: 'layout/tether' },
  { folder: 'layout/flow' },
  { folder: 'layout/camera' },
  { folder: 'host', packages: ['react', '@react-three/fiber'] },
  { folder: 'props' },
  { folder: 'hooks' },
  { folder: 'components' },
  { folder: 'audit' },
]

/** Each may import every layer, and nothing imports them. */
const EXTRAS = [
  { folder: 'guides' },
  { folder: 'resize-helper' },
  { folder: 'testing', packages: ['@react-three/test-renderer'] },
  { folder: 'playwright' },
]

function importRule(own, below) {
  const reachable = [...below, own]
  const closed = [...LAYERS, ...EXTRAS].filter((layer) => !reachable.includes(layer))
  const packages = reachable.flatMap((layer) => layer.packages ?? [])
  const names = closed.map(({ folder }) => folder.replace(/^\w+\//, '($&)?'))
  const message = 'Imports go one way: see docs/architecture.md.'
  const patterns = [
    { regex: `^(\\.\\./)+(${names.join('|')})/`, message },
    { regex: `^(?!\\.|(${packages.join('|')})$)`, message },
  ]
  return {
    files: [`src/${own.folder}/**`],
    // The entry `r3f-responsive/math`, which only re-exports.
    ignores: ['src/math/index.ts'],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  }
}

const layerRules = [
  ...LAYERS.map((layer, index) => importRule(layer, LAYERS.slice(0, index))),
  ...EXTRAS.map((extra) => importRule(extra, LAYERS)),
]

export default defineConfig(
  { ignores: ['dist', 'storybook-static'] },
  js.configs.recommended,
  typescript.configs.recommended,
  reactHooks.configs.flat.recommended,
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] } },
  {
    files: ['src/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  // A later rule replaces an earlier one, so those for inner folders go last.
  ...layerRules.sort((a, b) => a.files[0].split('/').length - b.files[0].split('/').length),
  {
    files: ['**/*.{js,mjs,jsx}'],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
  {
    // Probes count their renders and hand out what they see, which is impure on purpose.
    files: ['test/**'],
    rules: {
      'react-hooks/globals': 'off',
      'react-hooks/immutability': 'off',
      'react-hooks/refs': 'off',
    },
  },
)
