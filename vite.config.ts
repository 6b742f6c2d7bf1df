import { fileURLToPath } from 'node:url'
import { build } from 'vite'
import type { Plugin, Rolldown } from 'vite'
import { defineConfig } from 'vitest/config'
import { projects } from './test/support/vitest.mjs'

const source = (path: string): string => fileURLToPath(new URL(`src/${path}`, import.meta.url))
const entries = {
  'r3f-responsive/math': source('math/index.ts'),
  'r3f-responsive/playwright': source('playwright/index.ts'),
  'r3f-responsive/testing': source('testing/index.ts'),
  'r3f-responsive': source('index.ts'),
}

const THREE_NOTICE =
  '/*! Holds math classes of three.js. Copyright three.js authors. SPDX-License-Identifier: MIT */'

/**
 * Makes `import text from './module.js?script'` the module and its imports, as the text of one
 * script. That is how `auditPage` gets its checks into a page.
 */
const scriptText: Plugin = {
  name: 'script-text',
  enforce: 'pre',
  async load(id) {
    if (!id.endsWith('?script')) return
    const [bundle] = (await build({
      configFile: false,
      logLevel: 'error',
      // From three's source, only the classes that are used come along. Its build also registers
      // itself on the window, and the page's own three would then warn of a second instance.
      resolve: { alias: { three: 'three/src/Three.js' } },
      build: {
        write: false,
        lib: { entry: id.slice(0, -'?script'.length), formats: ['iife'], name: 'script' },
        rolldownOptions: { treeshake: { moduleSideEffects: false } },
      },
    })) as Rolldown.RolldownOutput[]
    const [{ code, moduleIds }] = bundle!.output
    for (const file of moduleIds) this.addWatchFile(file)
    return `export default ${JSON.stringify(`${THREE_NOTICE}\n${code}`)}`
  },
}

export default defineConfig(async () => ({
  plugins: [scriptText],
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
