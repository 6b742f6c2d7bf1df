// What a scene in Node gets in place of a browser's window and videos, and what it is told of the rest.
import { useVideoTexture } from '@react-three/drei'
import { useFrame } from '@react-three/fiber'
import { auditLayout, renderScene } from 'r3f-responsive/testing'
import { useEffect, useSyncExternalStore } from 'react'
import { describe, expect, it, vi } from 'vitest'
import { folderWith } from '../../support/files.js'
import { mount, Square } from '../../support/scene.jsx'
import { use } from '../../support/versions.js'

const FLAT = { orthographic: true, camera: { zoom: 1 } }
const load = (ui, files) => mount(ui, 800, 600, { ...FLAT, assets: folderWith(files) })

describe('the window', () => {
  it.each([
    ['(max-width: 800px)', true],
    ['(max-width:799.98px)', false],
    ['(min-width: 50em)', true],
    ['(MIN-WIDTH: 50.1rem)', false],
    ['(width: 800px)', true],
    ['(min-height: 601px)', false],
    ['(max-device-height: 600px)', true],
    ['(min-aspect-ratio: 4 / 3)', true],
    ['(max-aspect-ratio: 1)', false],
    ['(aspect-ratio > 1/1)', true],
    ['(orientation: landscape)', true],
    ['(orientation: portrait)', false],
    ['(600px < width <= 800px)', true],
    ['(600px < width < 800px)', false],
    ['only screen and (min-width: 1px) and (max-height: 600px)', true],
    ['screen and (min-width: 1px) and (max-height: 599px)', false],
    ['print, (min-width: 0)', true],
    ['print and (min-width: 0)', false],
    ['not all and (min-width: 900px)', true],
    ['((width < 1px) or (height > 1px)) and (not (orientation: portrait))', true],
    ['(prefers-reduced-motion: reduce)', false],
    ['(min-width: wide)', false],
    ['(min-width: 1px', false],
  ])('of 800 × 600 answers %s with %s', async (query, matches) => {
    await load(null)
    expect(matchMedia(query)).toMatchObject({ media: query, matches })
  })

  const listen = (target, type) => (listener) => {
    target().addEventListener(type, listener)
    return () => target().removeEventListener(type, listener)
  }
  let query
  const narrow = () => (query ??= matchMedia('(max-width: 500px)'))
  it.each([
    ['innerWidth', listen(() => window, 'resize'), () => innerWidth <= 500],
    ['matchMedia', listen(narrow, 'change'), () => narrow().matches],
  ])(
    'tells a scene that chooses by %s of each size, with no assets',
    async (_, subscribe, read) => {
      const Choice = () => (
        <Square name="a" size={[useSyncExternalStore(subscribe, read) ? 420 : 9, 9]} />
      )
      const sizes = [400, 600, 410].map((width) => [width, 300])
      const problems = await auditLayout(<Choice />, { ...FLAT, sizes, inView: ['a'] })
      expect(problems.map(({ width, pixels }) => [width, pixels])).toEqual([
        [400, 10],
        [410, 5],
      ])
    },
  )

  it('tells each kind of listener once, and only of a change', async () => {
    const scene = await load(null)
    const list = matchMedia('(orientation: portrait)')
    const heard = []
    list.onchange = ({ matches }) => heard.push(`handler ${matches}`)
    list.addListener(({ matches }) => heard.push(`listener ${matches}`))
    await scene.resize(700, 600)
    await scene.resize(600, 600)
    expect(heard).toEqual(['listener true', 'handler true'])
  })

  it('keeps a size that the test has set', async () => {
    vi.stubGlobal('innerWidth', 1500)
    await load(null)
    expect([innerWidth, innerHeight]).toEqual([1500, 600])
    expect(matchMedia('(min-width: 1500px)').matches).toBe(true)
  })
})

describe('videos', () => {
  const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex')
  function box(name, ...parts) {
    const bytes = Buffer.concat([Buffer.from(`0000${name}`), ...parts])
    bytes.writeUInt32BE(bytes.length)
    return bytes
  }
  const track = (firstRow, size) =>
    box(
      'trak',
      box('tkhd', Buffer.alloc(40), hex(firstRow), Buffer.alloc(28), hex(size)),
      box('mdia'),
    )
  const mp4 = (firstRow) =>
    Buffer.concat([
      box('ftyp'),
      box('mdat', Buffer.from('not a tkhd')),
      box(
        'moov',
        track('00010000 00000000', '00000000 00000000'),
        track(firstRow, '012c0000 00c80000'),
      ),
    ])
  const webm = hex(
    '1a45dfa3 81 00 18538067 01ffffffffffffff ec 82 b0ba 1654ae6b 8b ae 89 e0 87 b0 82 012c ba 81 c8',
  )

  function Screen({ url, ...options }) {
    const map = useVideoTexture(url, options)
    return (
      <mesh name="screen">
        <planeGeometry args={[map.image.videoWidth, map.image.videoHeight]} />
        <meshBasicMaterial map={map} />
      </mesh>
    )
  }

  it.each([
    ['MP4', mp4('00010000 00000000'), 300, 200],
    ['an MP4 that was filmed upright', mp4('00000000 00010000'), 200, 300],
    ['WebM', webm, 300, 200],
    ['a WebM that is cut short', webm.subarray(0, 30), 1, 1],
    ['zeros', Buffer.alloc(64), 1, 1],
  ])('know their size as %s', async (_, bytes, width, height) => {
    const scene = await load(<Screen url="/v" unsuspend="canplaythrough" />, { v: bytes })
    await scene.advance(0.1)
    expect(scene.layout().screen).toMatchObject({ width, height })
  })

  it.each([
    ['/missing.mp4', /"\/missing.mp4" is not in the assets folder/],
    ['https://example.com/a.mp4', /is on the network.*auditPage/],
  ])('fail at once for %s', async (url, message) => {
    await expect(load(<Screen url={url} />)).rejects.toThrow(message)
  })

  it('do not fail a scene that is not waiting for them', async () => {
    const onerror = vi.fn()
    const play = () =>
      void Object.assign(document.createElement('video'), { src: '/missing.mp4', onerror }).play()
    const Background = () => useEffect(play, [])
    await load(<Background />)
    expect(onerror).toHaveBeenCalledOnce()
  })
})

describe('what it lacks', () => {
  const HINT = /auditPage, from r3f-responsive\/playwright\.$/

  it.each([
    ['a global', () => new AudioContext(), /^AudioContext is not defined\. In Node/],
    ['a method', () => document.body.animate([]), /animate is not a function\. In Node/],
    ['an element', () => document.querySelector('h1').id, /properties of null/],
    ['a worker', () => new Worker('/work.js'), /cannot run in Node/],
  ])('is named, with auditPage as the way out: %s', async (_, run, cause) => {
    const AtOnce = () => void run()
    const Later = () => useFrame((_, delta) => delta && run())
    for (const attempt of [
      () => load(<AtOnce />),
      async () => (await load(<Later />)).advance(0.1),
    ]) {
      const error = await attempt().catch((error) => error)
      const { message } = error.errors?.[0] ?? error
      expect(message).toMatch(cause)
      expect(message).toMatch(HINT)
      expect(message.match(/auditPage/g)).toHaveLength(1)
    }
    console.error.mockClear()
  })

  it('may be why a scene times out', async () => {
    const never = new Promise(() => {})
    const Waiting = () => use(never)
    await expect(renderScene(<Waiting />, { timeout: 0.05 })).rejects.toThrow(HINT)
  })

  it('is not blamed for a scene’s own error', async () => {
    const error = new TypeError('No such product')
    const Broken = () =>
      useFrame(() => {
        throw error
      })
    await expect(load(<Broken />)).rejects.toBe(error)
    expect(error.message).toBe('No such product')
  })

  it('includes the page that uncovered needs', async () => {
    await expect(auditLayout(null, { uncovered: ['a'] })).rejects.toThrow(HINT)
  })
})
