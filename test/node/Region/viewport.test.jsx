import { Hud } from '@react-three/drei'
import {
  Anchor,
  AspectBreakpoints,
  At,
  Fit,
  Region,
  useResponsive,
  useVisiblePlane,
  WidthBreakpoints,
} from 'r3f-responsive'
import { expect, it, vi } from 'vitest'
import { mount, Square, square } from '../../support/scene.jsx'
import { expectNear } from '../../support/witness.js'

const fill = (
  <Fit mode="fill">
    <Square name="a" />
  </Fit>
)
const box = (scene) => Object.values(scene.layout().a)

it.each([
  [{}, [0, 0, 800, 600]],
  [{ margin: { x: '10%', top: '20px' } }, [80, 20, 640, 580]],
  [{ margin: '-10px' }, [-10, -10, 820, 620]],
  [{ margin: '100px', width: '50%', height: '10vh', x: 'right', y: 'top' }, [400, 100, 300, 60]],
  [{ aspect: '16/9' }, [0, 75, 800, 450]],
  [{ aspect: 1, x: 'left' }, [0, 0, 600, 600]],
  [{ minAspect: 2, y: 'bottom' }, [0, 200, 800, 400]],
  [{ minAspect: 1, maxAspect: 2 }, [0, 0, 800, 600]],
  [{ width: '50%', maxAspect: '1:2', x: 'right' }, [500, 0, 300, 600]],
  [{ margin: '900px' }, [400, 300, 1, 1]],
  [{ safeArea: true }, [0, 0, 800, 600]],
  [{ track: { current: null } }, [0, 0, 800, 600]],
])('%j', async (props, expected) => {
  expect(box(await mount(<Region {...props}>{fill}</Region>))).toEqual(expected)
})

it('is the viewport of breakpoints, units and the visible plane, from the first render', async () => {
  const onChange = vi.fn()
  let plane
  const Probe = () => void (plane = useVisiblePlane())
  const scene = await mount(
    <Region width="25%" x="right">
      <Probe />
      <AspectBreakpoints values={[1]} onChange={onChange}>
        <At range={0}>
          <WidthBreakpoints values={[300]}>
            <At range={0}>
              <Anchor x="left" y="top" margin="10vw" align="inside" unit="50vmin">
                <Square name="a" />
              </Anchor>
            </At>
          </WidthBreakpoints>
        </At>
      </AspectBreakpoints>
    </Region>,
    800,
    600,
    { orthographic: true },
  )
  expect(box(scene)).toEqual([620, 20, 100, 100])
  expectNear(plane, { left: 200, right: 400, aspect: 1 / 3, unitsPerPixel: 1 })
  expect(onChange).not.toHaveBeenCalled()
  expect(scene.state.scene.children).toHaveLength(1)
})

it('changes by range', async () => {
  const scene = await mount(
    <AspectBreakpoints values={[1]}>
      <Region width="50%" x="right" at={[{ width: '100%', height: '50%', y: 'top' }]}>
        {fill}
      </Region>
    </AspectBreakpoints>,
  )
  expect(box(scene)).toEqual([400, 0, 400, 600])
  await scene.resize(400, 800)
  expect(box(scene)).toEqual([0, 0, 400, 400])
})

it('nests a hundred deep', async () => {
  let element = fill
  for (let i = 0; i < 100; i++) element = <Region margin="1px">{element}</Region>
  const scene = await mount(element)
  await scene.resize(500, 400)
  expect(box(scene)).toEqual([100, 100, 300, 200])
})

it('starts afresh in a portal', async () => {
  expect(
    box(
      await mount(
        <Region margin="100px">
          <Hud>{fill}</Hud>
        </Region>,
      ),
    ),
  ).toEqual([0, 0, 800, 600])
})

it('follows a tracked element, and stays where it was while that has no size', async () => {
  let bounds = { left: 10, top: 20, width: 300, height: 200 }
  const scene = await mount(
    <Region track={{ current: { getBoundingClientRect: () => bounds } }} margin="10px">
      {fill}
    </Region>,
  )
  expect(box(scene)).toEqual([20, 30, 280, 180])
  for (bounds of [
    { ...bounds, top: -50 },
    { left: 0, top: 0, width: 0, height: 0 },
  ]) {
    await scene.advance(0)
    expect(box(scene)).toEqual([20, -40, 280, 180])
  }
})

const Sized = (props) => <Region width={useResponsive(['100%', '25%'])} {...props} />
const Overridden = (props) => <Region at={[null, { width: '25%' }]} {...props} />

it.each([
  ['at', Overridden],
  ['a hook', Sized],
])('enters no range on the way when %s reshapes it on a crossing', async (_, Shaped) => {
  const onChange = vi.fn()
  const scene = await mount(
    <AspectBreakpoints values={[1]}>
      <Shaped>
        <AspectBreakpoints values={[1]} hysteresis={0.6} onChange={onChange}>
          <At range={0}>{fill}</At>
        </AspectBreakpoints>
      </Shaped>
    </AspectBreakpoints>,
    400,
    800,
  )
  const mesh = scene.find('a')
  await scene.resize(1600, 800)
  expect(scene.find('a')).toBe(mesh)
  expect(box(scene)).toEqual([600, 0, 400, 800])
  expect(onChange).not.toHaveBeenCalled()

  await scene.resize(400, 800)
  await scene.resize(6400, 800)
  expect([scene.layout(), onChange.mock.calls.length]).toEqual([{}, 1])
})

it('a hidden tracked element keeps its rectangle when a prop changes', async () => {
  let bounds = { left: 10, top: 20, width: 300, height: 200 }
  const track = { current: { getBoundingClientRect: () => bounds } }
  const ui = (margin) => (
    <Region track={track} margin={margin}>
      <Fit mode="fill">{square}</Fit>
    </Region>
  )
  const scene = await mount(ui('0px'))
  bounds = { left: 0, top: 0, width: 0, height: 0 }
  await scene.update(ui('10px'))
  expect(scene.layout().m).toEqual({ left: 20, top: 30, width: 280, height: 180 })
})
