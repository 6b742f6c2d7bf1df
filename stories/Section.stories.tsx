import { OrbitControls, Scroll, ScrollControls } from '@react-three/drei'
import type { Meta, StoryObj } from '@storybook/react-vite'
import { Anchor, Fit, Section } from 'r3f-responsive'
import type { ReactElement } from 'react'
import { KeepScrolling } from './support/KeepScrolling'
import { Model } from './support/Model'
import type { ModelProps } from './support/Model'
import { Pill } from './support/Pill'

const meta: Meta<typeof Section> = { title: 'Placing/Section', component: Section }
export default meta

function Page({ title, ...model }: ModelProps & { title: string }): ReactElement {
  return (
    <>
      <Anchor x="left" y="top" margin="16px" align="inside" unit="36px">
        <Pill width={3.6}>{title}</Pill>
      </Anchor>
      <Fit margin="68px 24px">
        <Model {...model} />
      </Fit>
    </>
  )
}

/** Scroll. Each page is laid out for the screen, and then moves with its parent. */
export const Pages: StoryObj<typeof meta> = {
  args: { horizontal: false },
  render: (args) => (
    <ScrollControls pages={3} horizontal={!!args.horizontal}>
      <KeepScrolling />
      <Scroll>
        <Section {...args} page={0}>
          <Page title="Page 1 of 3" />
        </Section>
        <Section {...args} page={1}>
          <Page title="Page 2 of 3" of="bunny" color="#ffd166" />
        </Section>
        <Section {...args} page={2}>
          <Page title="Page 3 of 3" of="blocks" color="#5eead4" />
        </Section>
      </Scroll>
    </ScrollControls>
  ),
}

/** Drag. What is in the section belongs to the world, and the anchor outside it to the screen. */
export const Orbit: StoryObj<typeof meta> = {
  render: (args) => (
    <>
      <Section {...args}>
        <Page title="In the section" of="bunny" color="#ffd166" />
      </Section>
      <Anchor x="right" y="bottom" margin="16px" align="inside" unit="36px" depth="front">
        <Pill width={3.6} color="#2d3157">
          On the screen
        </Pill>
      </Anchor>
      <OrbitControls makeDefault />
    </>
  ),
}
