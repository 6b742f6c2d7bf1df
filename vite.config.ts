import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'
import { projects } from './test/support/vitest.mjs'

const source = (path: string): string => fileURLToPath(new URL(`src/${path}`, import.meta.url))
const entries = {
  'r3f-responsive/math': source('math/index.ts'),
  'r3f-responsive/testing': source('testing/index.ts'),
  'r3f-responsive': source('index.ts'),
}

export default defineConfig(async () => ({
  resolve: { alias: entries },
  oxc: { jsx: { runtime: 'automatic' } },
  build: {
    lib: { entry: Object.values(entries), formats: ['es'] },
    minify: false,
    target: 'es2022',
    rolldownOptions: {
      external: [/^react($|\/)/, 'three', /^@react-three\//],
      // 'use client' is in an entry file, where it does survive.
      checks: { moduleLevelDirective: false },
      // One file per module, so that a bundler leaves out whatever is not imported.
      output: { preserveModules: true, preserveModulesRoot: 'src', entryFileNames: '[name].js' },
    },
  },
  test: { projects: process.env.VITEST ? await projects() : [] },
}))
