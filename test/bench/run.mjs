// npm run bench [suite…]. With no name, it runs every suite in suites.jsx.
// With SHOW_GARBAGE=1, the garbage suite also names the functions that allocate.

import { mkdtempSync, rmSync } from 'node:fs'
import { Session } from 'node:inspector/promises'
import { cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { chromium } from 'playwright'
import { build, preview } from 'vite'
import { launchOptions } from '../support/chromium.mjs'

const outDir = mkdtempSync(join(tmpdir(), 'r3f-responsive-bench-'))
const source = (path) => join(process.cwd(), 'src', path)
process.on('exit', () => rmSync(outDir, { recursive: true }))

await build({
  configFile: false,
  logLevel: 'error',
  define: { 'process.env.NODE_ENV': '"production"' },
  resolve: {
    alias: { 'r3f-responsive/math': source('math/index.ts'), 'r3f-responsive': source('index.ts') },
  },
  oxc: { jsx: { runtime: 'automatic' } },
  build: {
    outDir,
    minify: false,
    lib: { entry: 'test/bench/suites.jsx', formats: ['es'] },
    rolldownOptions: {
      output: {
        entryFileNames: 'suites.mjs',
        chunkFileNames: '[name].mjs',
        // In a file of its own, the library's allocations can be told from all others.
        codeSplitting: {
          groups: [
            { name: 'peers', test: /node_modules/, priority: 1 },
            { name: 'library', test: (id) => id.startsWith(source('')) },
          ],
        },
      },
    },
  },
})

// fiber makes a `THREE.Clock` for every canvas, and three warns of each.
const { warn } = console
console.warn = (...args) => /THREE\.Clock/.test(args[0]) || warn(...args)
setFlagsFromString('--expose-gc')
const collect = (globalThis.gc = runInNewContext('gc'))
const heapUsed = () => (collect(), collect(), process.memoryUsage().heapUsed)

/** Bytes allocated during `run` by the library, or by anything that it called. */
async function sampleGarbage(run) {
  const session = new Session()
  session.connect()
  await session.post('HeapProfiler.startSampling', {
    samplingInterval: 256,
    includeObjectsCollectedByMinorGC: true,
    includeObjectsCollectedByMajorGC: true,
  })
  run()
  const { profile } = await session.post('HeapProfiler.stopSampling')
  session.disconnect()
  const sum = ({ callFrame, selfSize, children }, inside) => {
    const ours = inside || callFrame.url.endsWith('library.mjs')
    if (ours && selfSize && process.env.SHOW_GARBAGE)
      console.log(`    ${callFrame.functionName}:${callFrame.lineNumber} ${selfSize}`)
    return children.reduce((total, child) => total + sum(child, ours), ours ? selfSize : 0)
  }
  return sum(profile.head, false)
}

async function inChromium(name) {
  const server = await preview({ configFile: false, appType: 'mpa', build: { outDir } })
  const browser = await chromium.launch(await launchOptions('--js-flags=--expose-gc'))
  const page = await browser.newPage()
  page.on('console', (message) => {
    if (message.type() === 'log' && !message.text().startsWith('THREE.'))
      console.log(message.text())
  })
  console.log(`\n=== Chromium ${browser.version()} ===`)
  await page.goto(`${server.resolvedUrls.local[0]}suites.mjs`)
  await page.evaluate(`import('/suites.mjs').then(({ browserSuites }) => browserSuites.${name}())`)
  await browser.close()
  await server.close()
}

const { browserSuites, suites } = await import(pathToFileURL(join(outDir, 'suites.mjs')))
const all = {
  ...Object.fromEntries(Object.keys(browserSuites).map((name) => [name, () => inChromium(name)])),
  ...suites,
}
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(all)
console.log(`=== Node ${process.version}, ${cpus().length} × ${cpus()[0].model} ===`)
for (const name of names) {
  if (!all[name])
    throw new Error(`There is no suite "${name}": use ${Object.keys(all).join(', ')}.`)
  await all[name]({ heapUsed, sampleGarbage })
}
process.exit()
