import { Image, Text } from '@react-three/drei'
import { Anchor, Region, useLength } from 'r3f-responsive'
import { describe, expect, it } from 'vitest'
import { font } from '../../support/assets.js'
import { show, until } from '../../support/browser.jsx'
import { expectNear } from '../../support/witness.js'

describe('useLength', () => {
  it('wraps drei’s Text to a phone, at the same size of letter', async () => {
    const Paragraph = () => (
      <Anchor x="left" y="top" margin="16px" align="inside" unit="18px">
        <Text
          font={font}
          color="red"
          fontSize={1}
          maxWidth={useLength('min(100vw - 32px, 40rem)', '18px')}
        >
          {'It is a line of a few small words. '.repeat(8)}
        </Text>
      </Anchor>
    )
    const view = await show(<Paragraph />, 1200, 500)
    const expectWrappedAt = (right) =>
      until(async () => {
        const text = (await view.picture()).find('red')
        expectNear(text, { left: 17 }, 2)
        // A ragged edge falls short by less than a word.
        expect(text.right).toBeLessThanOrEqual(right)
        expect(text.right).toBeGreaterThan(right - 50)
        return text
      })
    const wide = await expectWrappedAt(656)
    view.resize(390, 500)
    const narrow = await expectWrappedAt(374)
    expect(narrow.height).toBeGreaterThan(1.5 * wide.height)
    expect(narrow.count / wide.count).toBeCloseTo(1, 1)
  })

  it('crops drei’s Image to a region, without stretching it', async () => {
    const url = `data:image/svg+xml,${encodeURIComponent(
      '<svg xmlns="http://www.w3.org/2000/svg" width="400" height="400"><path d="M0 0h400v400H0z" fill="blue"/><path d="M150 150h100v100H150z" fill="red"/></svg>',
    )}`
    const Picture = () => (
      <Anchor unit="1px">
        <Image url={url} scale={[useLength('100vw'), useLength('100vh')]} />
      </Anchor>
    )
    const view = await show(
      <Region width="50%" x="right">
        <Picture />
      </Region>,
      800,
      200,
    )
    for (const [width, height] of [
      [800, 200],
      [400, 600],
    ]) {
      view.resize(width, height)
      await until(async () => {
        const picture = await view.picture()
        const side = Math.max(width / 2, height) / 4
        expectNear(
          picture.find('blue'),
          { left: width / 2, right: width, top: 0, bottom: height },
          0.5,
        )
        expectNear(picture.find('red'), { width: side, height: side }, 1)
      })
    }
  })
})
