import { CameraControls, OrbitControls } from '@react-three/drei'
import { useFrame } from '@react-three/fiber'
import * as R from 'r3f-responsive'
import { createRef, StrictMode } from 'react'
import * as THREE from 'three'
import { describe, expect, it, vi } from 'vitest'
import { mount, Square } from '../../support/scene.jsx'
import { takesDataProps } from '../../support/versions.js'
import { takeWarnings } from '../../support/warnings.js'

const { Anchor, AspectBreakpoints, At, Fit, FitCamera, ResponsiveGroup, Stack } = R
const square = <Square />
const within = (child) => <AspectBreakpoints values={[1]}>{child}</AspectBreakpoints>

async function warningsOf(element, options) {
  const twice = (
    <StrictMode>
      {element}
      {element.type !== FitCamera && element}
    </StrictMode>
  )
  const scene = await mount(twice, 800, 600, options)
  await scene.advance(0.1)
  await scene.resize(600, 800)
  return takeWarnings()
}

const MISTAKES = [
  [<Fit marign="16px" />, '<Fit> has no prop marign: write margin.'],
  [<Anchor onClik={() => {}} />, '<Anchor> has no prop onClik: write onClick.'],
  [<FitCamera Margin="1px" />, '<FitCamera> has no prop Margin: write margin.'],
  [<ResponsiveGroup postion={[1, 2, 3]} />, 'has no prop postion: write position.'],
  [<Stack margin="8px" />, '<Stack> has no prop margin: remove it, or use one of direction, '],
  [within(<At range={0} keepmounted />), '<At> has no prop keepmounted: write keepMounted.'],
  [<R.WidthBreakpoints values={[]} usemin />, 'has no prop usemin: write useMin.'],
  [<R.LayoutGuides qeury="x" />, '<LayoutGuides> has no prop qeury: write query.'],
  [
    <AspectBreakpoints values={[1]} useMin="false" />,
    '<AspectBreakpoints> useMin "false" is not a boolean: write useMin={true} or useMin={false}.',
  ],
  [within(<At range={0} keepMounted="no" />), '<At> keepMounted "no" is not a boolean'],
  [<Anchor visible={0} />, '<Anchor> visible 0 is not a boolean'],
  [
    <Fit margin={16}>{square}</Fit>,
    '<Fit> margin 16 is in world units, and leaves no room. For pixels, write "16px".',
  ],
  [<Anchor x="left" margin={16} />, '<Anchor> margin 16 is in world units'],
  [<Anchor y="top" margin={{ top: 24 }} />, '<Anchor> margin 24 is in world units'],
  [<FitCamera margin={24}>{square}</FitCamera>, '<FitCamera> margin 24 is in world units'],
  [<Fit width={300}>{square}</Fit>, '<Fit> width 300 is in world units, and is many times'],
  [<Fit height={200}>{square}</Fit>, '<Fit> height 200 is in world units'],
  [<Anchor unit={48} />, '<Anchor> unit 48 is in world units'],
  [
    <Stack>
      <>
        {square}
        {square}
      </>
    </Stack>,
    '<Stack> takes a Fragment as one item',
  ],
].map(([element, message]) => [message, element])

it.each(MISTAKES)('says once: %s', async (message, element) => {
  expect(await warningsOf(element)).toEqual([expect.stringContaining(message)])
})

it('says nothing in production', async () => {
  vi.stubEnv('NODE_ENV', 'production')
  try {
    for (const [, element] of MISTAKES) expect(await warningsOf(element)).toEqual([])
  } finally {
    vi.unstubAllEnvs()
  }
})

it.each([
  [
    'the props of a group',
    <Stack
      ref={createRef()}
      name="a"
      position-x={1}
      userData={{}}
      renderOrder={2}
      castShadow
      dispose={null}
      raycast={() => {}}
      onPointerMissed={() => {}}
      {...(takesDataProps && { 'data-testid': 'a' })}
      marign={undefined}
    />,
  ],
  ['small world units', <Anchor margin={3} unit={2} />],
  ['a margin in pixels that is too large', <Anchor margin="5000px" />],
  ['numbers where a unit is a pixel', <Anchor margin={16} unit={48} />, { orthographic: true }],
  [
    'a Fragment around one child',
    <Stack>
      <>
        {null}
        {square}
      </>
    </Stack>,
  ],
])('is quiet about %s', async (_, element, options) => {
  expect(await warningsOf(element, options)).toEqual([])
})

it('tells an index in quotes how to be written', async () => {
  await expect(mount(within(<At range="1" />))).rejects.toThrow(
    '<At> range "1" does not exist: for an index write {1}, with no quotes.',
  )
})

describe('controls', () => {
  const ELEMENT = { setAttribute() {}, removeAttribute() {}, getBoundingClientRect: () => ({}) }

  async function withControls(controls, position = [3, 1, 0]) {
    vi.stubGlobal('DOMRect', class {})
    const scene = await mount(
      <>
        <FitCamera>
          <Square position={position} />
        </FitCamera>
        {controls}
      </>,
      800,
      600,
      { beforeReturn: (canvas) => Object.assign(canvas, ELEMENT) },
    )
    await scene.advance(0.1)
    return takeWarnings()
  }

  it.each([OrbitControls, CameraControls])('that undo a framing are named', async (Controls) => {
    expect(await withControls(<Controls />)).toEqual([
      expect.stringMatching(/^<FitCamera> .* give them makeDefault\.$/),
    ])
    expect(await withControls(<Controls makeDefault />)).toEqual([])
  })

  it('that undo nothing are not, nor is a camera that is moved by hand', async () => {
    const Sway = () => useFrame(({ camera }) => void (camera.position.x += 0.1))
    expect(await withControls(<OrbitControls />, [0, 0, 0])).toEqual([])
    expect(await withControls(<Sway />)).toEqual([])
  })
})

it('warns of a margin in world units when content arrives after the camera has come close', async () => {
  const group = new THREE.Group()
  const ui = (
    <Fit margin={16}>
      <primitive object={group} />
    </Fit>
  )
  const scene = await mount(ui, 800, 600, { camera: { position: [0, 0, 100] } })
  await scene.advance(0.1)
  scene.camera.position.z = 5
  await scene.advance(0.1)
  group.add(new THREE.Mesh(new THREE.PlaneGeometry()))
  await scene.advance(0.1)
  expect(takeWarnings()).toEqual([expect.stringContaining('margin 16 is in world units')])
})
