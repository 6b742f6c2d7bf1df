// What differs between vitest's environments. Run in each, in an app that has installed the tarball.
import './noSockets.js'
import { Text, useVideoTexture } from '@react-three/drei'
import { useThree } from '@react-three/fiber'
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs'
import { Fit } from 'r3f-responsive'
import { renderScene } from 'r3f-responsive/testing'
import { expect, onTestFinished, test, vi } from 'vitest'

const assets = 'loading/window'
mkdirSync(assets, { recursive: true })
writeFileSync(`${assets}/film.mp4`, '')
copyFileSync('node_modules/@fontsource/inter/files/inter-latin-700-normal.woff', `${assets}/a.woff`)
vi.setConfig({ testTimeout: 60_000 })

test('frames are drawn, so a text is fitted once it is laid out', async () => {
  const ui = (
    <Fit>
      <Text name="text" font="/a.woff">
        Hello
      </Text>
    </Fit>
  )
  const scene = await renderScene(ui, { width: 360, height: 800, assets })
  onTestFinished(scene.unmount)
  expect(scene.layout().text.width).toBe(360)
})

test('a video loads', async () => {
  const Screen = () => (
    <mesh name="screen">
      <planeGeometry />
      <meshBasicMaterial map={useVideoTexture('/film.mp4')} />
    </mesh>
  )
  const scene = await renderScene(<Screen />, { assets })
  onTestFinished(scene.unmount)
  await scene.advance(0.1)
  expect(scene.rectOf('screen')).not.toBeNull()
})

test.each([{ assets }, {}])('the window has the scene’s size, with %j', async (options) => {
  const globals = () => [globalThis.innerWidth, globalThis.innerHeight, globalThis.matchMedia]
  const before = globals()
  let seen
  function Probe() {
    useThree(({ size }) => size)
    const isPortrait = window.matchMedia('(orientation: portrait)').matches
    seen = [window.innerWidth, window.innerHeight, isPortrait]
    return null
  }
  const scene = await renderScene(<Probe />, { width: 360, height: 800, ...options })
  expect(seen).toEqual([360, 800, true])
  const listener = vi.fn()
  window.matchMedia('(min-width: 900px)').addEventListener('change', listener)
  await scene.resize(900, 500)
  expect(seen).toEqual([900, 500, false])
  expect(listener).toHaveBeenCalledOnce()
  await scene.unmount()
  expect(globals()).toEqual(before)
})
