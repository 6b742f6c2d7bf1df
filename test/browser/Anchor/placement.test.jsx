import {
  Hud,
  OrbitControls,
  OrthographicCamera,
  PerspectiveCamera,
  RenderTexture,
  View,
} from '@react-three/drei'
import { Bloom, EffectComposer } from '@react-three/postprocessing'
import { Anchor, AspectBreakpoints, At, Fit } from 'r3f-responsive'
import { createRef, useReducer } from 'react'
import { describe, expect, it, vi } from 'vitest'
import { commands } from 'vitest/browser'
import { frames, Marker, show, until } from '../../support/browser.jsx'

const CORNERS = {
  red: ['left', 'top'],
  lime: ['right', 'top'],
  blue: ['left', 'bottom'],
  yellow: ['right', 'bottom'],
}
const markers = Object.entries(CORNERS).map(([color, [x, y]]) => (
  <Anchor key={color} x={x} y={y} margin="20px" unit="20px">
    <Marker color={color} />
  </Anchor>
))

function cornersOf(picture) {
  return Object.keys(CORNERS)
    .map((color) => picture.find(color))
    .map((found) => found && [found.left, found.top, found.count])
}

function corners(width, height, left = 0, top = 0) {
  const [x0, x1, y0, y1] = [left + 10, left + width - 30, top + 10, top + height - 30]
  return [
    [x0, y0, 400],
    [x1, y0, 400],
    [x0, y1, 400],
    [x1, y1, 400],
  ]
}

const track = createRef()
const tracked = (canvas) => (
  <>
    {canvas}
    <div ref={track} style={{ position: 'absolute', inset: '60px 0 0 40px' }} />
  </>
)
const HOSTS = {
  canvas: {
    ui: (
      <>
        {markers}
        <OrbitControls makeDefault />
      </>
    ),
  },
  'Hud with the scene’s camera': {
    ui: (
      <>
        <Hud>{markers}</Hud>
        <OrbitControls makeDefault />
      </>
    ),
  },
  'Hud with its own camera': {
    ui: (
      <>
        <Hud>
          <OrthographicCamera makeDefault position-z={9} />
          {markers}
        </Hud>
        <OrbitControls makeDefault />
      </>
    ),
  },
  EffectComposer: {
    ui: (
      <>
        {markers}
        <OrbitControls makeDefault />
        <EffectComposer multisampling={0}>
          <Bloom intensity={0} mipmapBlur={false} resolutionScale={0.05} />
        </EffectComposer>
      </>
    ),
  },
  View: {
    ui: (
      <View track={track}>
        <PerspectiveCamera name="camera" makeDefault position-z={5} />
        {markers}
        <Spy />
      </View>
    ),
    page: tracked,
    offset: [40, 60],
  },
}
let viewCamera
function Spy() {
  return <OrbitControls ref={(controls) => void (viewCamera = controls?.object)} />
}

describe.each(Object.entries(HOSTS))(
  'in %s',
  (name, { ui, page, offset: [left, top] = [0, 0] }) => {
    const expected = (width, height) => corners(width - left, height - top, left, top)

    it('markers sit in the four corners at each size', async () => {
      const canvas = await show(ui, 600, 400, { page, frameloop: 'demand' })
      for (const [width, height] of [
        [390, 844],
        [800, 800],
        [1920, 1080],
      ]) {
        canvas.resize(width, height)
        await until(() => expect(canvas.state.size.width).toBe(width))
        await frames(3)
        expect(cornersOf(await canvas.picture())).toEqual(expected(width, height))
      }
    })

    it('markers hold still in every frame of a damped drag', async () => {
      const canvas = await show(ui, 400, 300, { page })
      await frames(5)
      const camera = name === 'View' ? viewCamera : canvas.state.camera
      const seen = new Set()
      const poses = new Set()
      canvas.onDrawn((picture) => {
        seen.add(JSON.stringify(cornersOf(picture)))
        poses.add(camera.position.x)
      })
      await commands.mouse('move', 200, 150)
      await commands.mouse('down')
      await commands.mouse('move', 290, 190, { steps: 6 })
      await commands.mouse('up')
      await frames(20)
      expect(poses.size).toBeGreaterThan(15)
      expect([...seen]).toEqual([JSON.stringify(expected(400, 300))])
    })
  },
)

it('follows a View whose element alone is resized', async () => {
  const canvas = await show(HOSTS.View.ui, 600, 400, { page: tracked })
  await frames(5)
  track.current.style.right = '260px'
  expect(cornersOf(await canvas.picture())).toEqual(corners(300, 340, 40, 60))
})

it('uses the camera of a RenderTexture', async () => {
  const canvas = await show(
    <Fit>
      <mesh>
        <planeGeometry />
        <meshBasicMaterial>
          <RenderTexture attach="map" samples={0}>
            <PerspectiveCamera makeDefault manual aspect={1} position-z={5} />
            <Anchor x="right" y="top" align="inside" unit="25vh">
              <Marker />
            </Anchor>
          </RenderTexture>
        </meshBasicMaterial>
      </mesh>
    </Fit>,
    800,
    400,
  )
  await frames(3)
  expect((await canvas.picture()).find('red')).toMatchObject({
    right: 600,
    top: 0,
    width: 100,
    height: 100,
  })
})

it('is right with a reversed depth buffer', async () => {
  const canvas = await show(markers, 400, 300, {
    gl: { antialias: false, reversedDepthBuffer: true },
  })
  await frames(2)
  expect(cornersOf(await canvas.picture())).toEqual(corners(400, 300))
})

it('shows the new range and place in the first frame after a resize', async () => {
  const canvas = await show(
    <AspectBreakpoints values={[1]}>
      <Anchor x="right" y="top" align="inside" unit="20px">
        <At range={0}>
          <Marker color="red" />
        </At>
        <At range={1}>
          <Marker color="blue" />
        </At>
      </Anchor>
    </AspectBreakpoints>,
    500,
    300,
  )
  const seen = new Set()
  canvas.onDrawn((picture) =>
    seen.add(`${picture.width}: ${picture.find('red')?.right} ${picture.find('blue')?.right}`),
  )
  for (const width of [200, 500, 200]) {
    canvas.resize(width, 300)
    await until(() => expect(canvas.state.size.width).toBe(width))
    await frames(3)
  }
  expect([...seen].sort()).toEqual(['200: 200 undefined', '500: undefined 500'])
})

it('gives an anchored mesh its click', async () => {
  const onClick = vi.fn()
  const canvas = await show(
    <Anchor x="right" y="bottom" margin="30px" unit="20px">
      <Marker onClick={onClick} />
    </Anchor>,
  )
  canvas.state.camera.position.set(3, 1, 8)
  await frames(2)
  await commands.mouse('click', 400, 300)
  expect(onClick).not.toHaveBeenCalled()
  await commands.mouse('click', 770, 570)
  expect(onClick).toHaveBeenCalledOnce()
})

describe('frameloop="demand"', () => {
  const ui = (x) => (
    <Anchor x={x} y="top" margin={{ x: '20px' }} unit="20px" smoothTime={0.2}>
      <Marker />
    </Anchor>
  )

  it('draws no frame while idle, nor for a render that changes nothing', async () => {
    let renderAgain
    function Parent() {
      renderAgain = useReducer((count) => count + 1, 0)[1]
      return ui('left')
    }
    const canvas = await show(<Parent />, 400, 300, { frameloop: 'demand' })
    await canvas.idle()
    const drawn = vi.fn()
    canvas.onDrawn(drawn)
    renderAgain()
    await frames(30)
    expect(drawn).not.toHaveBeenCalled()
  })

  it('plays a transition from its start after an idle spell, then sleeps', async () => {
    const canvas = await show(ui('left'), 400, 300, { frameloop: 'demand' })
    await canvas.idle()
    await frames(60)
    const path = []
    canvas.onDrawn((picture) => path.push(picture.find('red').left))
    canvas.update(ui('right'))
    await canvas.idle()
    expect(path[0]).toBeLessThan(30)
    expect(path.at(-1)).toBe(370)
    expect(path).toEqual([...path].sort((a, b) => a - b))
  })
})

it('keeps two canvases on one page apart', async () => {
  const ui = (
    <AspectBreakpoints values={[1]}>
      <At range={1}>{markers}</At>
    </AspectBreakpoints>
  )
  const [first, second] = [
    await show(ui, 400, 200),
    await show(ui, 300, 200, { orthographic: true }),
  ]
  first.state.camera.position.set(2, 2, 9)
  expect(cornersOf(await first.picture())).toEqual(corners(400, 200))
  first.resize(100, 200)
  await until(async () => expect((await first.picture()).find('red')).toBeNull())
  expect(cornersOf(await second.picture())).toEqual(corners(300, 200))
})
