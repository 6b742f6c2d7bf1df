// A file of its own, as uikit does not load with the oldest three that is supported.
import { Container, Content } from '@react-three/uikit'
import { Anchor, AnimatedGroup, Fit } from 'r3f-responsive'
import { describe, it } from 'vitest'
import { frames, Marker, show, until } from '../../support/browser.jsx'
import { expectNear } from '../../support/witness.js'

const FULL = { top: 16, bottom: 284, left: 66, right: 334 }
const fit = (children, props) => show(<Fit margin="16px">{children}</Fit>, 400, 300, props)
const redOf = async (canvas) => (await canvas.picture()).find('red')

describe('uikit', () => {
  it('a Container is fitted, and followed as it changes', async () => {
    const ui = (width) => (
      <Fit margin="16px">
        <Container backgroundColor="red" width={width} height={100} position={[2, 1, 0]} />
      </Fit>
    )
    const canvas = await show(ui(100), 400, 300)
    await until(async () => expectNear(await redOf(canvas), FULL, 1))
    canvas.update(ui(400))
    await until(async () =>
      expectNear(await redOf(canvas), { left: 16, right: 384, height: 92 }, 1),
    )
  })

  it('a Container has its size in CSS pixels in an Anchor with a unit of 100px', async () => {
    const canvas = await show(
      <Anchor x="right" y="top" margin="16px" align="inside" unit="100px">
        <Container backgroundColor="red" width={200} height={48} />
      </Anchor>,
      400,
      300,
    )
    const expected = { right: 384, top: 16, width: 200, height: 48 }
    await until(async () => expectNear(await redOf(canvas), expected, 1))
  })

  it('what it places is measured there, also below a scale of 0', async () => {
    const canvas = await fit(
      <AnimatedGroup name="panel" scale={0}>
        <Container width={300} height={100} justifyContent="flex-end">
          <Content width={50} height={50}>
            <Marker />
          </Content>
        </Container>
      </AnimatedGroup>,
    )
    await frames(20)
    canvas.state.scene.getObjectByName('panel').scale.setScalar(1)
    await until(async () => expectNear(await redOf(canvas), FULL, 1))
  })
})
