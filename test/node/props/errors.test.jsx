import { PerspectiveCamera } from '@react-three/drei'
import * as R from 'r3f-responsive'
import { expect, it } from 'vitest'
import { mount, Square } from '../../support/scene.jsx'

const {
  Anchor,
  AspectBreakpoints,
  At,
  Fit,
  FitCamera,
  Region,
  ResponsiveCamera,
  ResponsiveGroup,
  Stack,
  WidthBreakpoints,
} = R
const within = (child) => (
  <AspectBreakpoints values={[0.5, 1]} names={['tall', 'mid', 'wide']}>
    {child}
  </AspectBreakpoints>
)
const Calls = ({ hook }) => void hook()
const boom = () => {
  throw new Error('boom')
}

it.each(
  [
    [
      <AspectBreakpoints values={[1, 0.5]} />,
      '<AspectBreakpoints> values [1, 0.5] has 0.5 out of order: sort them in ascending order.',
    ],
    [
      <AspectBreakpoints values={[2, '2/1']} />,
      '<AspectBreakpoints> values [2, "2/1"] has "2/1" repeated: make the values distinct.',
    ],
    [
      <AspectBreakpoints values={[-1]} />,
      '<AspectBreakpoints> values [-1] has -1: use finite numbers that are not negative',
    ],
    [<AspectBreakpoints values={[NaN]} />, '<AspectBreakpoints> values [NaN] has NaN: use finite'],
    [<AspectBreakpoints values={['1/0']} />, 'values ["1/0"] has "1/0": use finite'],
    [<AspectBreakpoints />, '<AspectBreakpoints> values undefined is not valid: use an array.'],
    [
      <WidthBreakpoints values={['16/9']} />,
      '<WidthBreakpoints> values ["16/9"] has "16/9": use finite numbers',
    ],
    [
      <AspectBreakpoints values={[1]} names={['a']} />,
      '<AspectBreakpoints> names ["a"] must have one name per range: values [1] give 2 ranges.',
    ],
    [
      <AspectBreakpoints values={[1]} names={['a', 'a']} />,
      'names ["a", "a"] is not valid: use distinct words.',
    ],
    [
      <AspectBreakpoints values={[1]} hysteresis={-1} />,
      'hysteresis -1 is not valid: use a number from 0 up.',
    ],
    [<AspectBreakpoints values={[1]} onChange={3} />, 'onChange 3 is not valid: use a function.'],
    [<Region smoothTime={1} />, '<Region> smoothTime 1 would be ignored: use ["track", '],
    [
      <ResponsiveCamera>
        <Square />
      </ResponsiveCamera>,
      '<ResponsiveCamera> children {',
    ],
    [within(<At range={3} />), '<At> range 3 does not exist: values [0.5, 1] give ranges 0 to 2.'],
    [
      within(<At range={[2, 'wid']} />),
      '<At> range "wid" does not exist: the names are ["tall", "mid", "wide"].',
    ],
    [within(<At from={0.5} />), '<At> from 0.5 does not exist'],
    [within(<At from="wide" to={0} />), '<At> from "wide" does not lead up to 0'],
    [
      within(<At range={0} to={1} />),
      '<At> range 0 is not valid: give either range, or from and to.',
    ],
    [within(<At />), '<At> range undefined is not valid'],
    [
      <At range={0} />,
      '<At> range 0 needs a provider: put <AspectBreakpoints> or <WidthBreakpoints> around it.',
    ],
    [<Anchor at={{ wide: {} }} />, '<Anchor> at { wide } needs a provider'],
    [<Calls hook={R.useRange} />, 'useRange() needs a provider'],
    [
      within(<Calls hook={R.useResponsive.bind(null, { wid: 1 })} />),
      'useResponsive() range "wid" does not exist',
    ],
    [
      <Calls hook={R.useVisiblePlane.bind(null, { z: NaN })} />,
      'useVisiblePlane() z NaN is not valid',
    ],
    [
      <Anchor x="top" />,
      '<Anchor> x "top" is not valid: use "left", "center", "right" or a percentage such as "25%".',
    ],
    [<Anchor y={0.5} />, '<Anchor> y 0.5 is not valid: use "top"'],
    [
      <Anchor margin="16pz" />,
      '<Anchor> margin "16pz" is not valid: use a number of world units or a string such as "16px"',
    ],
    [<Anchor margin="16" />, '<Anchor> margin "16" is not valid'],
    [<Anchor margin="16 px" />, '<Anchor> margin "16 px" is not valid'],
    [<Anchor margin="clamp(1px, 2px)" />, '<Anchor> margin "clamp(1px, 2px)" is not valid'],
    [
      <Anchor margin={{ lft: 1 }} />,
      '<Anchor> margin { lft } is not valid: use the keys ["x", "y", "top"',
    ],
    [
      <Anchor margin={{ top: '1em' }} />,
      '<Anchor> margin { top } has top "1em", which is not valid',
    ],
    [<Anchor unit="5%" />, '<Anchor> unit "5%" is not valid: use a length above 0, and vw'],
    [<Anchor unit={0} />, '<Anchor> unit 0 is not valid'],
    [<Anchor distance={NaN} />, '<Anchor> distance NaN is not valid: use a finite number.'],
    [
      <Anchor position={[1, 2, 3]} />,
      '<Anchor> position [1, 2, 3] would be overwritten by the layout: put it on a child.',
    ],
    [<Anchor smoothTime={-1} />, '<Anchor> smoothTime -1 is not valid'],
    [within(<Anchor at={{ tall: { x: 'top' } }} />), '<Anchor> at.tall.x "top" is not valid'],
    [within(<Anchor at={{ huge: {} }} />), '<Anchor> at "huge" does not exist'],
    [within(<Anchor at={[{}, {}, {}, {}]} />), '<Anchor> at 3 does not exist'],
    [
      within(<Fit at={{ tall: { size: 2 } }} />),
      '<Fit> at.tall "size" is not a prop that at can set: use ["x", "y"',
    ],
    [<Fit mode="stretch" />, '<Fit> mode "stretch" is not valid: use one of ["contain", "cover"'],
    [<Fit width="-5px" />, '<Fit> width "-5px" is not valid: use a length that is not negative.'],
    [
      <FitCamera bounds="hull" />,
      '<FitCamera> bounds "hull" is not valid: use "silhouette", "box", "sphere" or a Box3.',
    ],
    [<Stack gap="8px" />, '<Stack> gap "8px" is not valid: use a finite number.'],
    [<Region margin={2} />, '<Region> margin 2 is not valid: use screen units'],
    [<Region aspect="wide" />, '<Region> aspect "wide" is not valid'],
    [
      <Region minAspect={2} maxAspect={1} />,
      '<Region> minAspect 2 is above maxAspect 1: swap them.',
    ],
    [<Region track="#card" />, '<Region> track "#card" is not valid: use a ref to a DOM element.'],
    [
      <ResponsiveCamera fov={180} />,
      '<ResponsiveCamera> fov 180 is not valid: use degrees between 0 and 180.',
    ],
    [
      <ResponsiveCamera fov={() => NaN} />,
      '<ResponsiveCamera> fov (a function) returned NaN, which is not valid',
    ],
    [<ResponsiveCamera design={[1920]} />, '<ResponsiveCamera> design [1920] is not valid'],
    [<ResponsiveCamera zoom={boom} />, '<ResponsiveCamera> zoom (a function) threw Error: boom.'],
    [
      <ResponsiveGroup position={[1, 2]} />,
      '<ResponsiveGroup> position [1, 2] is not valid: use [x, y, z]',
    ],
    [
      <ResponsiveGroup position={() => [NaN, 0, 0]} />,
      '<ResponsiveGroup> position (a function) returned [NaN, 0, 0]',
    ],
    [
      <ResponsiveGroup scale={() => {}}>
        <Square />
      </ResponsiveGroup>,
      '<ResponsiveGroup> scale (a function) returned undefined: return a value.',
    ],
    [
      within(<ResponsiveGroup at={{ wide: { rotation: boom } }} />),
      '<ResponsiveGroup> at.wide.rotation (a function) threw Error: boom.',
    ],
    [
      <Anchor>
        <PerspectiveCamera makeDefault />
      </Anchor>,
      'The default camera is inside <Anchor>, which follows that camera: move the camera out of it.',
    ],
    [
      <Fit>
        <group>
          <PerspectiveCamera makeDefault />
        </group>
      </Fit>,
      'The default camera is inside <Fit>',
    ],
  ].map(([element, message]) => [message, element]),
)('%s', async (message, element) => {
  await expect(mount(element)).rejects.toThrow(message)
})
