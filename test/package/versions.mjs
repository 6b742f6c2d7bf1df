// npm run test:versions [trial…]. Tries the package beyond the versions that this checkout locks.
import { spawn } from 'node:child_process'
import { setTimeout as sleep } from 'node:timers/promises'
import {
  checkExample,
  checkViteApp,
  createApp,
  locked,
  pack,
  readmeExample,
  run,
  viteFiles,
} from './apps.mjs'
import { tryVersions } from './tryVersions.mjs'
import { EDGE_TESTS, EDGES, SETS } from './versionSets.mjs'

const CURRENT = locked('react', 'react-dom', 'three', '@react-three/fiber')

const tarball = pack()

/** A trial for each of `sets`, by its name. */
const trialsOf = (sets, tests) =>
  Object.fromEntries(
    Object.entries(sets).map(([name, set]) => [name, () => tryVersions(name, set, tarball, tests)]),
  )

const trials = {
  ...trialsOf(SETS, '--project node'),
  ...trialsOf(EDGES, `--project node ${EDGE_TESTS}`),

  'oldest-browser': () => tryVersions('oldest', SETS.oldest, tarball, '--project browser'),

  async next() {
    const folder = createApp('next', `"${tarball}" ${CURRENT} next@16`, {
      'app/layout.jsx':
        'export default ({ children }) => <html><body style={{ margin: 0, height: "100vh", background: "#000" }}>{children}</body></html>',
      'app/page.jsx': `'use client'\n${readmeExample()}`,
    })
    process.env.NEXT_TELEMETRY_DISABLED = '1'
    run('npx next build', folder)
    const server = spawn(
      process.execPath,
      ['node_modules/next/dist/bin/next', 'start', '-H', '127.0.0.1', '-p', '4317'],
      { cwd: folder },
    )
    try {
      const url = 'http://127.0.0.1:4317'
      for (let tries = 0; tries < 60 && !(await fetch(url).catch(() => null)); tries++)
        await sleep(500)
      await checkExample(url)
    } finally {
      server.kill()
    }
  },

  async webgpu() {
    for (const backend of ['WebGL', 'WebGPU']) {
      const app = `import { WebGPURenderer } from 'three/webgpu'
        async function gl({ canvas }) {
          const renderer = await new WebGPURenderer({ canvas, forceWebGL: ${backend === 'WebGL'} }).init()
          if (!renderer.backend.is${backend}Backend) throw new Error('No ${backend} here.')
          return renderer
        }
        ${readmeExample().replace('<Canvas', '<Canvas gl={gl}')}`
      await checkViteApp(
        createApp(backend, `"${tarball}" ${CURRENT} ${locked('vite')}`, viteFiles(app)),
        ...(backend === 'WebGPU'
          ? [
              '--enable-unsafe-webgpu',
              '--enable-features=Vulkan',
              '--use-vulkan=swiftshader',
              '--use-webgpu-adapter=swiftshader',
            ]
          : []),
      )
    }
  },

  async fiber10() {
    const peers = `@react-three/fiber@10.0.0-alpha.3 react@19.2 react-dom@19.2 ${locked('three', 'vite')}`
    const eased = readmeExample().replace('<Fit', '<Fit smoothTime={0.2}')
    await checkViteApp(
      createApp('fiber10', `--legacy-peer-deps "${tarball}" ${peers}`, viteFiles(eased)),
    )
  },
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(trials)
const unknown = names.find((name) => !Object.hasOwn(trials, name))
if (unknown)
  throw new Error(`There is no trial "${unknown}": use ${Object.keys(trials).join(', ')}.`)

const outcomes = []
for (const name of names) {
  try {
    await trials[name]()
    outcomes.push(`${name}: passed`)
  } catch (error) {
    console.error(error.message)
    outcomes.push(`${name}: FAILED`)
    process.exitCode = 1
  }
}
console.log(`\n${outcomes.join('\n')}`)
