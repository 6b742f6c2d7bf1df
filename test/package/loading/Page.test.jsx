// Run by install.mjs, in an app that has installed the tarball.
import './noSockets.js'
import { Page } from './Page.jsx'
import typeface from '@pmndrs/assets/fonts/inter_bold.json'
import exr from '@pmndrs/assets/hdri/studio.exr'
import suzi from '@pmndrs/assets/models/suzi.glb'
import cloud from '@pmndrs/assets/textures/cloud.webp'
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs'
import { auditLayout, renderScene } from 'r3f-responsive/testing'
import { expect, test } from 'vitest'

const assets = 'loading/public'
const files = { 'inter.json': typeface, 'studio.exr': exr, 'suzi.glb': suzi, 'cloud.webp': cloud }
mkdirSync(assets, { recursive: true })
for (const [name, url] of Object.entries(files))
  writeFileSync(`${assets}/${name}`, Buffer.from(url.split(',')[1], 'base64'))
copyFileSync(
  'node_modules/@fontsource/inter/files/inter-latin-700-normal.woff',
  `${assets}/inter.woff`,
)

const names = ['model', 'text', 'title', 'picture', 'badge']
const globals = () => [
  ...[
    'window',
    'document',
    'fetch',
    'Request',
    'URL',
    'Blob',
    'Image',
    'Worker',
    'XMLHttpRequest',
    'WebGL2RenderingContext',
  ].map((name) => globalThis[name]),
  globalThis.document?.createElement,
  globalThis.HTMLCanvasElement?.prototype.getContext,
]
const SLOW_MACHINE = { timeout: 60_000 }

test('a scene that loads runs as written, and leaves the globals', SLOW_MACHINE, async () => {
  const before = globals()
  const scene = await renderScene(<Page />, { width: 390, height: 844, assets })
  expect(scene.layout(names)).toMatchObject({
    text: { left: 10, top: 10 },
    title: { top: 10 },
    picture: { left: 10, top: 814, width: 20, height: 20 },
    badge: { left: 360, top: 814, width: 20, height: 20 },
  })
  expect(Math.abs(scene.rectOf('model').left - 50)).toBeLessThan(1)
  expect(Math.abs(scene.rectOf('model').right - 340)).toBeLessThan(1)
  await scene.unmount()
  globals().forEach((value, i) => expect(value).toBe(before[i]))
})

test('it passes the audit', SLOW_MACHINE, async () => {
  expect(await auditLayout(<Page />, { assets, inView: names, apart: [names] })).toEqual([])
})

test('a folder that lacks the files is not covered by a cache', SLOW_MACHINE, async () => {
  await expect(renderScene(<Page />, { assets: 'loading' })).rejects.toThrow(
    'is not in the assets folder "loading"',
  )
})
