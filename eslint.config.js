import js from '@eslint/js'
import reactHooks from 'eslint-plugin-react-hooks'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'

/** From the bottom up. A layer imports only its own folders and those of the layers before it. */
const LAYERS = [
  { folders: ['math'], packages: ['three'] },
  { folders: ['scene'], packages: [] },
  { folders: ['store'], packages: ['react', '@react-three/fiber'] },
  { folders: ['props'], packages: [] },
  { folders: ['hooks'], packages: [] },
  { folders: ['components'], packages: [] },
  { folders: ['testing'], packages: ['@react-three/test-renderer'] },
]

const layerRules = LAYERS.map(({ folders }, index) => {
  const reachable = LAYERS.slice(0, index + 1)
  const allowed = [
    '\\./[^/]+$',
    ...reachable.flatMap((layer) => layer.folders.map((folder) => `\\.\\./${folder}/`)),
    ...reachable.flatMap((layer) => layer.packages.map((name) => `${name}$`)),
  ]
  const pattern = {
    regex: `^(?!${allowed.join('|')})`,
    message: 'Layers import downward only: see docs/architecture.md.',
  }
  return {
    files: folders.map((folder) => `src/${folder}/**`),
    rules: { 'no-restricted-imports': ['error', { patterns: [pattern] }] },
  }
})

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
  ...layerRules,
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
