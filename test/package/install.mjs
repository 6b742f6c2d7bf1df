// Installs the package from its tarball and from git, and uses it as a user would. The git
// install takes the last commit, not the working tree.
import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import {
  checkAuditPage,
  checkViteApp,
  createApp,
  locked,
  pack,
  readmeExample,
  run,
  viteFiles,
} from './apps.mjs'
import { AS_OF } from './versionSets.mjs'

const tarball = pack()
run(`npx publint --strict "${tarball}"`)
run(`npx attw --profile esm-only "${tarball}"`)

const math = createApp('math', `--legacy-peer-deps "${tarball}" ${locked('three')}`, {
  'check.js': `
    import assert from 'node:assert'
    import { existsSync } from 'node:fs'
    import * as math from 'r3f-responsive/math'
    import { PerspectiveCamera } from 'three'
    assert(!existsSync('node_modules/react'))
    assert.deepEqual(Object.keys(math), ['distanceToPlane', 'pointOnPlane', 'rangeIndex', 'screenRect', 'visiblePlane'])
    assert.equal(math.visiblePlane(new PerspectiveCamera(90, 2), 5).width.toFixed(6), '20.000000')`,
})
run('node check.js', math)

// With an optional peer, npm would try the newest test-renderer here, and fail on its React 19.
const LOCK_ONLY = `--package-lock-only --no-audit --loglevel error --before ${AS_OF}`
const OLD_APP = 'react@18.2.0 react-dom@18.2.0 @react-three/fiber@8.13.3 three@0.146.0 leva@0.9.34'
run(`npm install ${LOCK_ONLY} "${tarball}"`, createApp('untested', `${LOCK_ONLY} ${OLD_APP}`))

const PEERS = locked('react', 'react-dom', 'three', '@react-three/fiber', 'vite')
const TOOLS = locked(
  'vitest',
  '@react-three/test-renderer',
  'typescript',
  '@types/react',
  '@types/react-dom',
  '@types/three',
)
const app = createApp('tarball', `"${tarball}" ${PEERS} ${TOOLS}`, {
  ...viteFiles(readmeExample()),
  'server.js': `
    import assert from 'node:assert'
    import { existsSync, readFileSync } from 'node:fs'
    import { Canvas } from '@react-three/fiber'
    import * as library from 'r3f-responsive'
    import { createElement as h } from 'react'
    import { renderToString } from 'react-dom/server'
    assert(!existsSync('node_modules/@react-three/drei') && typeof window === 'undefined')
    assert(!existsSync('node_modules/playwright-core'))
    assert.deepEqual(Object.keys(await import('r3f-responsive/playwright')), ['auditPage'])
    assert.match(readFileSync('node_modules/r3f-responsive/dist/index.js', 'utf8'), /^["']use client["']/)
    assert.equal(Object.keys(library).join(' '), 'Anchor AnimatedGroup AspectBreakpoints At Fit FitCamera LayoutGuides Region ResponsiveCamera ResponsiveGroup Section Stack Tether Unmeasured WidthBreakpoints useLength useRange useResizeHelper useResponsive useVisiblePlane')
    assert.match(renderToString(h(Canvas, null, h(library.Anchor))), /<canvas/)`,
  'names.tsx': `
    import { Anchor, At, useRange } from 'r3f-responsive'
    declare module 'r3f-responsive' { interface Register { range: 'tall' | 'portrait' | 'wide' } }
    export const name = (): 'tall' | 'portrait' | 'wide' | undefined => useRange().name
    export const good = <At range="tall"><Anchor at={{ wide: { x: 'left' }, 0: null }} /></At>
    // @ts-expect-error
    export const misspelt = <At range="wid" />
    // @ts-expect-error
    export const misspeltKey = <Anchor at={{ wid: {} }} />
    // @ts-expect-error
    export const moved = <Anchor position={[0, 0, 0]} />`,
  'scene.test.jsx': `
    import { Anchor, AspectBreakpoints, At } from 'r3f-responsive'
    import { auditLayout, renderScene } from 'r3f-responsive/testing'
    import { expect, test } from 'vitest'
    const ui = (
      <AspectBreakpoints values={[1]}><At range={0}>
        <Anchor x="right" y="top" align="inside" unit="10px"><mesh name="a"><planeGeometry /></mesh></Anchor>
      </At></AspectBreakpoints>
    )
    test('works with no configuration', async () => {
      const scene = await renderScene(ui)
      await scene.resize(390, 844)
      expect(scene.layout()).toEqual({ a: { left: 380, top: 0, width: 10, height: 10 } })
      expect(await auditLayout(ui, { inView: ['a'] })).toEqual([])
    })`,
})
run('node server.js', app)
run(
  'npx tsc --noEmit --strict --skipLibCheck --jsx react-jsx --module nodenext App.tsx names.tsx',
  app,
)
run('npx vitest run', app)
await checkViteApp(app)
// Vite's preview has set it to production, where React has no `act`.
delete process.env.NODE_ENV

// A scene that loads files, in vitest with no configuration: in Node, then with each DOM.
const WITH_DREI = locked('@react-three/drei', '@pmndrs/assets', '@fontsource/inter')
run(`npm install --prefer-offline ${WITH_DREI} jsdom@26 happy-dom@20`, app)
cpSync('test/package/loading', join(app, 'loading'), { recursive: true })
for (const environment of ['node', 'jsdom'])
  run(`npx vitest run loading --environment ${environment}`, app)
// A model's preload runs on import, before any scene, and happy-dom's own fetch then opens a socket.
const scene = join(app, 'loading/Page.jsx')
writeFileSync(scene, readFileSync(scene, 'utf8').replace(/^useGLTF\.preload.*/m, ''))
run('npx vitest run loading --environment happy-dom', app)
await checkAuditPage(app)

// babel-jest turns the package into CommonJS. Its jsdom hides some of Node's globals.
const JEST = 'jest@29 jest-environment-jsdom@29 @babel/preset-env@7 @babel/preset-react@7'
run(`npm install --prefer-offline ${JEST}`, app)
cpSync('test/package/jest', join(app, 'jest'), { recursive: true })
for (const environment of ['node', 'jsdom'])
  run(`npx jest --config jest/config.json --silent --env ${environment}`, app)

await checkViteApp(
  createApp('git', `"git+${pathToFileURL('.')}" ${PEERS}`, viteFiles(readmeExample())),
)
