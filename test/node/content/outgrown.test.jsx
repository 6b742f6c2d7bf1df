// The development warning for content that has come to rest much larger than it was measured.
import { Anchor, AnimatedGroup, Fit, Stack, Tether } from 'r3f-responsive'
import { expect, it } from 'vitest'
import { EachFrame, mount, Square } from '../../support/scene.jsx'
import { takeWarnings } from '../../support/warnings.js'

const square = <Square name="m" />

/** The warnings in the seconds after `edit` has been done to the object named "m". */
async function warningsAfter(element, edit, seconds = 1.5) {
  const scene = await mount(element)
  await scene.advance(0.5)
  edit(scene.find('m'))
  await scene.advance(seconds)
  return takeWarnings()
}
const double = ({ scale }) => scale.setScalar(2)

it.each([
  ['Fit', <Fit>{square}</Fit>],
  ['Anchor', <Anchor align="inside">{square}</Anchor>],
  [
    'Stack',
    <Fit>
      <Stack>{square}</Stack>
    </Fit>,
  ],
])('names %s and the three ways out, once', async (name, element) => {
  expect(await warningsAfter(element, double, 4)).toEqual([
    expect.stringMatching(new RegExp(`^<${name}> .*resetKey.*AnimatedGroup.*measure="frame"`)),
  ])
})

it.each([
  ['one side that is 30 % longer', ({ scale }) => scale.setX(1.3), 1],
  ['a turn that widens it', (mesh) => mesh.rotateZ(Math.PI / 4), 1],
  ['20 % more', ({ scale }) => scale.setScalar(1.2), 0],
  ['shrinking', ({ scale }) => scale.setScalar(0.2), 0],
  ['a move', ({ position }) => position.setX(5), 0],
  ['a tilt, which only adds depth', (mesh) => mesh.rotateY(0.5), 0],
])('goes by the outline: %s', async (_, edit, count) => {
  expect(await warningsAfter(<Fit>{square}</Fit>, edit)).toHaveLength(count)
})

it('waits for a second of rest', async () => {
  expect(await warningsAfter(<Fit>{square}</Fit>, double, 0.9)).toEqual([])
  const spin = ({ scene }) => scene.getObjectByName('m').rotateZ(0.01)
  const moving = (
    <Fit>
      {square}
      <EachFrame run={spin} />
    </Fit>
  )
  expect(await warningsAfter(moving, double, 8)).toEqual([])
})

it.each([
  ['measure="frame"', <Fit measure="frame">{square}</Fit>],
  [
    'an AnimatedGroup',
    <Fit>
      <AnimatedGroup name="m">
        <Square />
      </AnimatedGroup>
    </Fit>,
  ],
  ['a Tether, which has none of those props', <Tether y="top">{square}</Tether>],
])('says nothing of %s', async (_, element) => {
  expect(await warningsAfter(element, double)).toEqual([])
})
