// npm run test:versions [trial…]. Tries the package beyond the versions that this checkout locks.
import { spawn } from 'node:child_process'
import { cpSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import {
  checkExample,
  checkViteApp,
  createApp,
  locked,
  pack,
  readmeExample,
  run,
  scratch,
  viteFiles,
} from './apps.mjs'

const { peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'))
const lowest = (name) => /[\d.]+/.exec(peerDependencies[name])[0]
const CURRENT = locked('react', 'react-dom', 'three', '@react-three/fiber')

/** Runs the suite in a copy of the checkout that has other versions installed. */
function suiteWith(name, packages) {
  const folder = join(scratch, name)
  cpSync('.', folder, {
    recursive: true,
    filter: (path) => !['node_modules', '.git', 'storybook-static'].includes(basename(path)),
  })
  run(
    `npm install --prefer-offline --ignore-scripts --force --loglevel error --save-dev --save-exact ${packages}`,
    folder,
  )
  run(`npx vitest run --reporter=dot`, folder)
}

const trials = {
  lowest() {
    const peers = Object.keys(peerDependencies).map((name) => `${name}@${lowest(name)}`)
    suiteWith('lowest', `${peers.join(' ')} react-dom@${lowest('react')}`)
  },

  async next() {
    const folder = createApp('next', `"${pack()}" ${CURRENT} next@16`, {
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
        createApp(backend, `"${pack()}" ${CURRENT} ${locked('vite')}`, viteFiles(app)),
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
      createApp('fiber10', `--legacy-peer-deps "${pack()}" ${peers}`, viteFiles(eased)),
    )
  },
}

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(trials)) {
  if (!trials[name])
    throw new Error(`There is no trial "${name}": use ${Object.keys(trials).join(', ')}.`)
  await trials[name]()
  console.log(`\n${name}: passed`)
}
