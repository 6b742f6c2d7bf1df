import { Image } from '@react-three/drei'
import type { Meta, StoryObj } from '@storybook/react-vite'
import { Anchor, AspectBreakpoints, Fit, LayoutGuides, Region, useLength } from 'r3f-responsive'
import type { ReactElement } from 'react'
import { controls } from './support/controls'
import { Label } from './support/Label'
import { Model } from './support/Model'
import landscape from './support/landscape.svg?url'

const meta: Meta = { title: 'Placing/Lengths' }
export default meta

/** Type any CSS length into the controls. The guides show the margin and the box. */
export const AsInCss: StoryObj<typeof Fit> = {
  args: {
    margin: '4rem 1rem 1rem',
    width: 'min(100% - 2rem, 20rem)',
    height: 'calc(50dvh + 40px)',
  },
  argTypes: { margin: controls.length, width: controls.length, height: controls.length },
  render: (args) => (
    <>
      <Fit {...args}>
        <Model />
      </Fit>
      <LayoutGuides />
    </>
  ),
}

function Caption(): ReactElement {
  return (
    <Anchor x="left" y="top" margin="1.5rem" align="inside" unit="1.25rem">
      <Label fontSize={1} maxWidth={useLength('min(100vw - 3rem, 30rem)', '1.25rem')}>
        The letters keep their size on every screen, and the lines break where the room ends. The
        picture is cropped to its region, and never stretched.
      </Label>
    </Anchor>
  )
}

function Picture(): ReactElement {
  return (
    <Anchor unit="1px">
      <Image url={landscape} scale={[useLength('100vw'), useLength('100vh')]} toneMapped={false} />
    </Anchor>
  )
}

/** `useLength` tells content that sizes itself how much room its region has. */
export const WrapAndCrop: StoryObj = {
  render: () => (
    <AspectBreakpoints values={[1.2]} names={['tall', 'wide']}>
      <Region height="50%" y="top" at={{ wide: { width: '50%', height: '100%', x: 'left' } }}>
        <Caption />
      </Region>
      <Region height="50%" y="bottom" at={{ wide: { width: '50%', height: '100%', x: 'right' } }}>
        <Picture />
      </Region>
    </AspectBreakpoints>
  ),
}
