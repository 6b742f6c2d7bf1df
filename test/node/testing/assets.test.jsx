import typeface from '@pmndrs/assets/fonts/inter_bold.json'
import exr from '@pmndrs/assets/hdri/studio.exr'
import suzi from '@pmndrs/assets/models/suzi.glb'
import webp from '@pmndrs/assets/textures/cloud.webp'
import * as drei from '@react-three/drei'
import { useFrame, useLoader } from '@react-three/fiber'
import { Bloom, EffectComposer } from '@react-three/postprocessing'
import { symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { Anchor, AspectBreakpoints, At, LayoutGuides, Region } from 'r3f-responsive'
import { auditLayout, renderScene } from 'r3f-responsive/testing'
import { createRef, Suspense, useEffect, useState } from 'react'
import * as THREE from 'three'
import { DRACOLoader } from 'three/examples/jsm/loaders/DRACOLoader.js'
import { Font } from 'three/examples/jsm/loaders/FontLoader.js'
import { GLTFLoader } from 'three/examples/jsm/loaders/GLTFLoader.js'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import {
  folderWith,
  fromDataUrl,
  hdr,
  inter,
  meshoptTriangle,
  png,
  triangle,
} from '../../support/files.js'
import { mount, Square } from '../../support/scene.jsx'
import { Text as TroikaText } from 'troika-three-text'

const { Html, Image, Scroll, ScrollControls, Text, Text3D, useGLTF, useTexture } = drei

useGLTF.preload('/preloaded.gltf')
useTexture.preload('/preloaded.png')

const Model = ({ url }) => <primitive name="model" object={useGLTF(url).scene} />
const Picture = ({ url }) => {
  const { width, height } = useTexture(url).image
  return <Square name="picture" size={[width / 100, height / 100]} />
}

/** A unit is 100 px, and the origin is at (400, 300). */
const FLAT = { orthographic: true, camera: { zoom: 100 } }
const load = (ui, files) => mount(ui, 800, 600, { ...FLAT, assets: folderWith(files) })
const triangleAt = (width) => ({ left: 400, top: 200, width: width * 100, height: 100 })

/** Stands in for the real `fetch`, so that a request that slips through opens no socket. */
function watchNetwork() {
  const network = vi.fn(() => Promise.reject(new Error('reached the network')))
  vi.stubGlobal('fetch', network)
  onTestFinished(() => expect(network).not.toHaveBeenCalled())
}

describe('models', () => {
  it.each(['/a b/m.gltf', 'a%20b/m.gltf', './a b/m.gltf?v=2#x', '/other/../a b/m.gltf'])(
    'loads %s',
    async (url) => {
      const scene = await load(<Model url={url} />, { 'a b/m.gltf': triangle(2) })
      expect(scene.layout(['model'])).toEqual({ model: triangleAt(2) })
    },
  )

  it('decodes meshopt', async () => {
    const scene = await load(<Model url="/m.gltf" />, { 'm.gltf': meshoptTriangle() })
    expect(scene.layout().model).toEqual(triangleAt(3))
  })

  const draco = new DRACOLoader()
  const ByThree = ({ url }) => (
    <primitive
      name="model"
      object={useLoader(GLTFLoader, url, (loader) => loader.setDRACOLoader(draco)).scene}
    />
  )
  it.each([
    ['useGLTF', Model],
    ['three’s own loaders', ByThree],
  ])('decodes Draco for %s, with no network', async (_, Loaded) => {
    watchNetwork()
    const glb = fromDataUrl(suzi)
    const json = JSON.parse(glb.subarray(20, 20 + glb.readUInt32LE(12)))
    expect(json.extensionsRequired).toContain('KHR_draco_mesh_compression')
    const { min, max } = json.accessors[json.meshes[0].primitives[0].attributes.POSITION]
    const scene = await load(<Loaded url="/suzi.glb" />, { 'suzi.glb': glb })
    const { position } = scene.find('model').getObjectByProperty('isMesh', true).geometry.attributes
    const box = new THREE.Box3().setFromBufferAttribute(position)
    expect([...box.min, ...box.max]).toEqual([...min, ...max].map((x) => expect.closeTo(x, 2)))
  })

  it.each([
    ['embedded', png(30, 20)],
    ['beside it', 'skin.png'],
  ])('loads a texture that is %s', async (_, image) => {
    const files = { 'a/m.gltf': triangle(1, { image }), 'a/skin.png': png(30, 20) }
    const scene = await load(<Model url="/a/m.gltf" />, files)
    expect(scene.find('shape').material.map.image).toMatchObject({ width: 30, height: 20 })
  })

  it('loads what was preloaded on import', async () => {
    const ui = [<Model key={0} url="/preloaded.gltf" />, <Picture key={1} url="/preloaded.png" />]
    const scene = await load(ui, { 'preloaded.gltf': triangle(2), 'preloaded.png': png(40, 20) })
    expect(scene.layout()).toMatchObject({ model: triangleAt(2), picture: { width: 40 } })
  })

  it('waits for a load that suspends nothing', async () => {
    function Late() {
      const [gltf, setGltf] = useState()
      useEffect(() => new GLTFLoader().load('/m.gltf', setGltf), [])
      return gltf && <primitive object={gltf.scene} />
    }
    const scene = await load(<Late />, { 'm.gltf': triangle(2) })
    expect(scene.layout().shape).toEqual(triangleAt(2))
  })

  it('waits for a model that a crossing or an update brings in', async () => {
    const ui = (url) => (
      <AspectBreakpoints values={[1]}>
        <At range={0}>
          <Model url={url} />
        </At>
      </AspectBreakpoints>
    )
    const scene = await load(ui('/a.gltf'), { 'a.gltf': triangle(2), 'b.gltf': triangle(3) })
    await scene.resize(800, 900)
    expect(scene.layout().model.width).toBe(200)
    await scene.update(ui('/b.gltf'))
    await scene.advance(0)
    expect(scene.layout().model.width).toBe(300)
  })

  it('tries several folders in order', async () => {
    const assets = [
      folderWith({ 'm.gltf': triangle(2) }),
      folderWith({ 'm.gltf': triangle(3), 'p.png': png(40, 20) }),
    ]
    const ui = [<Model key={0} url="/m.gltf" />, <Picture key={1} url="/p.png" />]
    const scene = await mount(ui, 800, 600, { ...FLAT, assets })
    expect(scene.layout()).toMatchObject({ model: triangleAt(2), picture: { width: 40 } })
  })

  it('says that an imported file needs the project’s root', async () => {
    const assets = folderWith()
    const ui = <Picture url="/stories/support/landscape.svg" />
    await expect(renderScene(ui, { assets })).rejects.toThrow(`{ assets: ['${assets}', '.'] }`)
    expect((await mount(ui, 800, 600, { assets: [assets, '.'] })).rectOf('picture')).not.toBeNull()
  })

  it('audits a clip with seconds, and reports it once at its worst', async () => {
    function Sliding() {
      const { scene, animations } = useGLTF('/m.gltf')
      const { actions } = drei.useAnimations(animations, scene)
      useEffect(() => void actions.slide.play(), [actions])
      return <primitive object={scene} />
    }
    const assets = folderWith({ 'm.gltf': triangle() })
    const sizes = [
      [800, 600],
      [1200, 600],
      [600, 600],
    ]
    const options = { ...FLAT, assets, sizes, inView: ['shape'] }
    expect(await auditLayout(<Sliding />, options)).toEqual([])
    expect(await auditLayout(<Sliding />, { ...options, seconds: 1 })).toEqual([
      { kind: 'clipped', names: ['shape'], width: 800, height: 600, pixels: 100 },
      { kind: 'clipped', names: ['shape'], width: 600, height: 600, pixels: 200 },
    ])
  })
})

describe('pictures', () => {
  const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex')
  const riff = (kind, body) => Buffer.concat([Buffer.from(`RIFF0000WEBP${kind}0000`), hex(body)])
  it.each([
    ['PNG', png(300, 200)],
    ['JPEG', hex('ffd8 ffe0 0004 0000 ffc4 0002 ffc2 0011 08 00c8 012c')],
    ['GIF', hex('474946383961 2c01 c800')],
    ['lossy WebP', riff('VP8 ', '000000 9d012a 2c01 c800')],
    ['lossless WebP', riff('VP8L', '2f 2bc13100')],
    ['extended WebP', riff('VP8X', '00000000 2b0100 c70000')],
    [
      'AVIF',
      Buffer.concat([Buffer.from('0000ftypavif0000ispe'), hex('00000000 0000012c 000000c8')]),
    ],
    ['SVG', '<?xml version="1.0"?><svg stroke-width="2" width="300px" viewBox="0 0 3 2"/>'],
  ])('know their size as %s', async (_, bytes) => {
    const scene = await load(<Picture url="/p" />, { p: bytes })
    expect(scene.layout().picture).toMatchObject({ width: 300, height: 200 })
  })

  it('count as one pixel where the header is cut short', async () => {
    const scene = await load(<Picture url="/p" />, { p: png(300, 200).subarray(0, 18) })
    expect(scene.rectOf('picture').width).toBeCloseTo(1)
  })
})

describe('text', () => {
  const Label = (props) => <Text name="text" font="/f.woff" {...props} />

  it('is laid out in its font, and again when it changes', async () => {
    const ui = (text) => (
      <Anchor x="left" y="top" align="inside" unit="20px">
        <Label>{text}</Label>
      </Anchor>
    )
    const scene = await load(ui('MMMM'), { 'f.woff': inter() })
    const { left, width } = scene.rectOf('text')
    // An M of Inter Bold advances by a little over 0.9 em.
    expect(width / 4 / 20).toBeCloseTo(0.93, 1)
    expect(left).toBeCloseTo(0)
    await scene.update(ui('MMMMMMMM'))
    await scene.advance(0)
    expect(scene.rectOf('text').width / width).toBeCloseTo(2, 1)
  })

  it('may change in every frame', async () => {
    function Counter() {
      const [count, setCount] = useState(0)
      useFrame(() => setCount(count + 1))
      return <Label>{count}</Label>
    }
    const scene = await load(<Counter />, { 'f.woff': inter() })
    await scene.advance(0.5)
    expect(Number(scene.find('text').text)).toBeGreaterThan(30)
  })

  it('takes the font of its own folder, after one that lacked it', async () => {
    const ui = <Label>Wide letters</Label>
    await expect(load(ui, {})).rejects.toThrow('"/f.woff" is not in the assets folder')
    const thin = await load(ui, { 'f.woff': inter('100-normal.woff') })
    const black = await load(ui, { 'f.woff': inter('900-normal.woff') })
    expect(black.rectOf('text').width).toBeGreaterThan(thin.rectOf('text').width * 1.05)
  })

  // Older troika has one default font, and looks for no other to supply a character.
  const hasFallbackFonts = 'lang' in new TroikaText()
  it.each([
    ...(hasFallbackFonts
      ? [
          ['no font', <Text>Hello</Text>, /cdn.*give it a font in the assets folder/],
          ['no font, once more', <Text>Hello</Text>, /give it a font in the assets folder/],
          ['a character that its font lacks', <Label>漢</Label>, /has all of its characters/],
        ]
      : [['no font', <Text>Hello</Text>, /roboto.* is on the network/]]),
    ['WOFF2', <Label font="/f.woff2">a</Label>, /"\/f.woff2" is WOFF2.*use a .woff/],
    [
      'a remote font',
      <Label font="https://example.com/f.ttf">a</Label>,
      /f.ttf" is on the network/,
    ],
  ])('fails at once with %s', async (_, ui, message) => {
    watchNetwork()
    const files = { 'f.woff': inter(), 'f.woff2': inter('700-normal.woff2') }
    await expect(load(ui, files)).rejects.toThrow(message)
  })

  it('is extruded by Text3D', async () => {
    const json = fromDataUrl(typeface)
    const shapes = new Font(JSON.parse(json)).generateShapes('Wide', 1)
    const box = new THREE.Box2().setFromPoints(shapes.flatMap((shape) => shape.getPoints()))
    const scene = await load(
      <Text3D name="text" font="/f.json">
        Wide
      </Text3D>,
      { 'f.json': json },
    )
    expect(scene.rectOf('text').width).toBeCloseTo((box.max.x - box.min.x) * 100, 0)
  })
})

describe('drei', () => {
  const faces = ['px', 'nx', 'py', 'ny', 'pz', 'nz'].map((face) => `${face}.png`)
  it.each([
    ['ContactShadows', <drei.ContactShadows />],
    [
      'AccumulativeShadows',
      <drei.AccumulativeShadows frames={2}>
        <drei.RandomizedLight />
      </drei.AccumulativeShadows>,
    ],
    ['OrbitControls', <drei.OrbitControls makeDefault />],
    ['CameraControls', <drei.CameraControls makeDefault />],
    ['PresentationControls', <drei.PresentationControls global />],
    ['Image', <Image url={webp} />],
    ['Environment of an HDR', <drei.Environment files="/sky.hdr" background />],
    ['Environment of an EXR', <drei.Environment files={exr} />],
    ['Environment of a cube', <drei.Environment files={faces} path="/" />],
    [
      'Environment of lights',
      <drei.Environment>
        <drei.Lightformer />
      </drei.Environment>,
    ],
    [
      'GradientTexture',
      <mesh>
        <meshBasicMaterial>
          <drei.GradientTexture stops={[0, 1]} colors={['red', 'blue']} />
        </meshBasicMaterial>
      </mesh>,
    ],
    [
      'RenderTexture',
      <mesh>
        <meshBasicMaterial>
          <drei.RenderTexture attach="map" />
        </meshBasicMaterial>
      </mesh>,
    ],
    [
      'MeshReflectorMaterial',
      <mesh>
        <planeGeometry />
        <drei.MeshReflectorMaterial />
      </mesh>,
    ],
    [
      'Html that is occluded',
      <Html transform occlude="blending">
        a
      </Html>,
    ],
    ['Stats', <drei.Stats />],
    [
      'postprocessing',
      <EffectComposer>
        <Bloom />
      </EffectComposer>,
    ],
    ['Preload', <drei.Preload all />],
    [
      'our guides and safe area',
      <Region safeArea>
        <LayoutGuides />
      </Region>,
    ],
  ])('runs %s', async (_, neighbour) => {
    watchNetwork()
    const ui = (
      <>
        <Anchor x="right" y="top" align="inside" unit="10px">
          <Square name="a" />
        </Anchor>
        {neighbour}
      </>
    )
    const cube = Object.fromEntries(faces.map((face) => [face, png(64, 64)]))
    const scene = await load(ui, { 'sky.hdr': hdr(), ...cube })
    await scene.resize(400, 700)
    await scene.advance(0.1)
    expect(scene.layout(['a'])).toEqual({ a: { left: 390, top: 0, width: 10, height: 10 } })
  })

  it('renders the DOM of Html', async () => {
    const ref = createRef()
    const ui = (text) => (
      <Html ref={ref} center transform occlude>
        <h1 className="title" style={{ color: 'red', '--gap': 2 }}>
          {text}!
        </h1>
        <img src="https://example.com/logo.png" alt="" />
        <a href="/shop">Shop</a>
        <input defaultValue="a" autoFocus />
        <select defaultValue="b">
          <option>b</option>
        </select>
        <svg viewBox="0 0 1 1">
          <path d="M0 0" />
        </svg>
      </Html>
    )
    const scene = await load(ui('Hello'))
    await scene.update(ui('Goodbye'))
    expect(ref.current.textContent).toBe('Goodbye!Shopb')
  })

  it('scrolls ScrollControls', async () => {
    let scroll
    const Probe = () => void (scroll = drei.useScroll())
    const html = createRef()
    const scene = await load(
      <ScrollControls pages={2} damping={0.01}>
        <Probe />
        <Scroll>
          <Square name="second" position-y={-6} />
        </Scroll>
        <Scroll html>
          <p ref={html}>Caption</p>
        </Scroll>
      </ScrollControls>,
    )
    const { top } = scene.rectOf('second')
    scroll.scroll.current = 1
    await scene.advance(1)
    expect(top - scene.rectOf('second').top).toBeCloseTo(scene.state.viewport.height * 100, 0)
    expect(html.current.textContent).toBe('Caption')
  })

  it('lets a scene scroll its elements and its window, which stay where they are', async () => {
    let el
    const Probe = () => void (el = drei.useScroll().el)
    await load(
      <ScrollControls>
        <Probe />
      </ScrollControls>,
    )
    for (const method of ['scroll', 'scrollTo', 'scrollBy', 'scrollIntoView']) el[method]()
    window.scrollTo(0, 100)
    window.scrollBy(0, 100)
    expect([el.scrollHeight, el.scrollWidth, window.scrollX, window.scrollY]).toEqual([0, 0, 0, 0])
  })
})

describe('without assets', () => {
  it('a scene sees no page unless it needs one', async () => {
    let seen
    const Probe = () => void (seen = [typeof window, typeof document, fetch])
    await mount(<Probe />)
    expect(seen).toEqual(['undefined', 'undefined', fetch])
  })

  it.each([
    [
      'ScrollControls',
      <ScrollControls>
        <Square name="model" />
      </ScrollControls>,
    ],
    ['a model in a data: URL', <Model url={suzi} />],
  ])('%s runs all the same', async (_, ui) => {
    watchNetwork()
    expect((await mount(ui)).rectOf('model').width).toBeGreaterThan(50)
  })

  it('a file is refused with the fix, also when a crossing asks for it', async () => {
    const model = <Model url="/unserved.gltf" />
    await expect(renderScene(model)).rejects.toThrow(/"\/unserved.gltf" needs the option assets/)
    const scene = await mount(
      <AspectBreakpoints values={[1]}>
        <At range={0}>{model}</At>
      </AspectBreakpoints>,
    )
    await expect(scene.resize(300, 600)).rejects.toThrow(/unserved.gltf.*assets: 'public'/)
  })
})

describe('the folder is all that a scene can reach', () => {
  function site() {
    const root = folderWith({
      'secret.gltf': triangle(),
      'public-too/m.gltf': triangle(),
      'public/m.gltf': triangle(2),
    })
    symlinkSync(join(root, 'secret.gltf'), join(root, 'public/out.gltf'))
    symlinkSync(root, join(root, 'public/up'))
    symlinkSync(join(root, 'public/m.gltf'), join(root, 'public/in.gltf'))
    return { root, options: { ...FLAT, assets: join(root, 'public') } }
  }

  it.each([
    ['dots', () => '../secret.gltf'],
    ['dots after a slash', () => '/../secret.gltf'],
    ['encoded dots', () => '/%2e%2E/secret.gltf'],
    ['an encoded slash', () => '/..%2fsecret.gltf'],
    ['a folder with a longer name', () => '/../public-too/m.gltf'],
    ['a link to a file', () => '/out.gltf'],
    ['a link to a folder', () => '/up/secret.gltf'],
    ['a file URL', (root) => pathToFileURL(join(root, 'secret.gltf')).href],
    ['Vite’s absolute path', (root) => `/@fs${root}/secret.gltf`],
  ])('refuses %s', async (_, urlIn) => {
    const { root, options } = site()
    await expect(renderScene(<Model url={urlIn(root)} />, options)).rejects.toThrow(
      `"${urlIn(root)}" is outside the assets folder "${options.assets}": move the file into it`,
    )
  })

  it('follows links and file URLs that stay inside', async () => {
    const { root, options } = site()
    for (const url of ['/in.gltf', pathToFileURL(join(root, 'public/m.gltf')).href])
      expect((await mount(<Model url={url} />, 800, 600, options)).layout().model.width).toBe(200)
  })

  const Typeface = ({ url }) => <Text3D font={url}>a</Text3D>
  describe.each([
    ['a model', Model],
    ['a texture', Picture],
    ['a typeface', Typeface],
  ])('%s', (_, Loaded) => {
    it.each([
      ['https://example.com/a', 'is on the network, which a test does not reach: copy the file'],
      ['//example.com/a', 'is on the network'],
      ['/missing', 'is not in the assets folder'],
      ['/', 'is not in the assets folder'],
    ])('at %s is refused', async (url, problem) => {
      watchNetwork()
      await expect(load(<Loaded url={url} />)).rejects.toThrow(`"${url}" ${problem}`)
    })
  })

  it('keeps a model off the network that is still loading when its neighbour fails', async () => {
    watchNetwork()
    const ui = ['/missing.glb', '/slow.gltf'].map((url) => (
      <Suspense key={url}>
        <Model url={url} />
      </Suspense>
    ))
    const files = {
      'slow.gltf': triangle(1, {
        edit: (json) => (json.buffers[0].uri = 'https://example.com/a.bin'),
      }),
    }
    await expect(load(ui, files)).rejects.toThrow('Could not load')
    await new Promise((resolve) => setTimeout(resolve, 100))
  })

  it.each([
    ['no-such-folder', /assets "no-such-folder" is not valid: use a folder that exists/],
    ['package.json', /is not valid: use a folder that exists/],
    ['', /assets "" is not valid/],
    [true, /assets true is not valid: use the path of a folder/],
  ])('refuses assets %j', async (assets, message) => {
    await expect(renderScene(null, { assets })).rejects.toThrow(message)
  })
})

describe('scenes are kept apart', () => {
  const ui = <Model url="/m.gltf" />

  it('each reads its own folder, also when mounted at once and with three’s cache on', async () => {
    THREE.Cache.enabled = true
    onTestFinished(() => void (THREE.Cache.enabled = false))
    const scenes = await Promise.all(
      [1, 2, 2].map((width) => load(ui, { 'm.gltf': triangle(width) })),
    )
    for (const scene of scenes) await scene.resize(900, 600)
    expect(scenes.map((scene) => scene.layout().model.width)).toEqual([100, 200, 200])
  })

  it('neither a failure nor a pose is handed on', async () => {
    const options = { ...FLAT, assets: folderWith() }
    await expect(renderScene(ui, options)).rejects.toThrow('is not in the assets folder')
    writeFileSync(join(options.assets, 'm.gltf'), triangle())
    const first = await renderScene(ui, options)
    first.renderer.scene.instance.getObjectByName('shape').position.x = 2
    await first.unmount()
    expect((await mount(ui, 800, 600, options)).layout().shape).toEqual(triangleAt(1))
  })

  const shared = () =>
    [globalThis, THREE.DefaultLoadingManager, Array.prototype]
      .map((target) =>
        Object.entries(Object.getOwnPropertyDescriptors(target)).map(([key, { value, get }]) => [
          key,
          value,
          get,
        ]),
      )
      .flat(2)
  const expectUnchanged = (before) =>
    expect(shared().filter((value, i) => !Object.is(value, before[i]))).toEqual([])

  it('globals are put back by the last scene to go, and by one that fails', async () => {
    const assets = folderWith({ 'm.gltf': triangle() })
    // Node makes some of its globals on first use.
    await (await renderScene(ui, { assets })).unmount()
    const before = shared()
    expect(before).not.toContain('document')

    const [first, second] = [await renderScene(ui, { assets }), await renderScene(ui, { assets })]
    await first.unmount()
    await first.unmount()
    expect(typeof document).toBe('object')
    await second.renderer.unmount()
    expectUnchanged(before)

    const Broken = () => useFrame(() => undefined.boom)
    for (const failing of [<Model url="/missing" />, <Broken />]) {
      await expect(auditLayout(failing, { assets, inView: ['a'] })).rejects.toThrow(/missing|boom/)
      expectUnchanged(before)
    }
  })

  it('globals that exist already are kept, unless they could load', async () => {
    const [matchMedia, Worker] = [() => ({ matches: false }), class {}]
    vi.stubGlobal('matchMedia', matchMedia)
    vi.stubGlobal('Worker', Worker)
    const scene = await load(ui, { 'm.gltf': triangle() })
    expect([globalThis.matchMedia === matchMedia, globalThis.Worker === Worker]).toEqual([
      true,
      false,
    ])
    await scene.unmount()
    expect([globalThis.matchMedia, globalThis.Worker]).toEqual([matchMedia, Worker])
  })

  it('a mock that the test has taken off in the meantime stays off', async () => {
    const real = fetch
    vi.stubGlobal('fetch', vi.fn())
    const scene = await load(null)
    vi.unstubAllGlobals()
    await scene.unmount()
    expect(fetch).toBe(real)
  })

  it('a page that cannot be set up is taken down, and the next one is whole', async () => {
    watchNetwork()
    const before = fetch
    vi.stubGlobal('document', Object.freeze({ createElement() {} }))
    await expect(load(null)).rejects.toThrow('createElement')
    expect([typeof window, fetch]).toEqual(['undefined', before])
    vi.stubGlobal('document', undefined)
    await expect(load(<Model url="https://example.com/a" />)).rejects.toThrow('is on the network')
  })

  it('a scene without assets does not read the folder of one that is alive', async () => {
    const plain = await mount(null)
    await load(ui, { 'm.gltf': triangle(), 'n.gltf': triangle() })
    const outcome = plain.update(<Model url="/n.gltf" />).then(() => plain.advance(0))
    await expect(outcome).rejects.toThrow('needs the option assets')
    await expect(mount(ui)).rejects.toThrow('needs the option assets')
  })
})
