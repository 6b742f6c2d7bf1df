import { Center, ContactShadows, OrbitControls, useAnimations } from '@react-three/drei'
import { useFrame } from '@react-three/fiber'
import type { Meta, StoryObj } from '@storybook/react-vite'
import {
  AnimatedGroup,
  AspectBreakpoints,
  Fit,
  FitCamera,
  LayoutGuides,
  ResponsiveCamera,
  Stack,
  Unmeasured,
} from 'r3f-responsive'
import { useEffect, useRef, useState } from 'react'
import type { ReactElement, ReactNode } from 'react'
import { MathUtils } from 'three'
import type { Group } from 'three'
import { Acrobat, CARTWHEEL } from './support/Acrobat'
import { Model } from './support/Model'

const meta: Meta<typeof AnimatedGroup> = { title: 'Placing/Content', component: AnimatedGroup }
export default meta
type Story = StoryObj<typeof meta>

/** The floor is `Unmeasured`, and shadow catchers never count, so only the product is framed. */
export const OnAFloor: Story = {
  render: () => (
    <>
      <ResponsiveCamera position={[4, 2.5, 9]} />
      <OrbitControls makeDefault maxPolarAngle={1.5} />
      <FitCamera margin="12vmin">
        <Center top>
          <Model name="product" of="bunny" color="#ffd166" />
        </Center>
        <ContactShadows position-y={-0.01} scale={8} blur={2} far={1.5} resolution={256} />
        <Unmeasured>
          <mesh position-y={-0.02} rotation-x={-Math.PI / 2}>
            <circleGeometry args={[40, 64]} />
            <meshStandardMaterial color="#8478d8" />
          </mesh>
        </Unmeasured>
      </FitCamera>
    </>
  ),
}

function Turning({ children }: { children: ReactNode }): ReactElement {
  const ref = useRef<Group>(null)
  useFrame((_, delta) => ref.current?.rotateY(delta))
  return (
    <AnimatedGroup ref={ref} name="turntable" spin="y">
      {children}
    </AnimatedGroup>
  )
}

/** `spin` makes room for a full turn and no more. The plain group around it tilts the axis. */
export const Turntable: Story = {
  render: () => (
    <>
      <Fit margin="24px">
        <group rotation-x={0.25}>
          <Turning>
            <Model of="bunny" color="#ffd166" />
          </Turning>
        </group>
      </Fit>
      <LayoutGuides />
    </>
  ),
}

function Performing(): ReactElement {
  const ref = useRef<Group>(null)
  const { actions } = useAnimations(CARTWHEEL, ref)
  useEffect(() => void actions.cartwheel?.play(), [actions])
  return (
    <AnimatedGroup ref={ref} name="acrobat" clips={CARTWHEEL}>
      <Acrobat />
    </AnimatedGroup>
  )
}

/** `clips` makes room for every pose of the animation, so nothing is cropped and nothing wobbles. */
export const Character: Story = {
  render: () => (
    <>
      <Fit margin="24px">
        <Performing />
      </Fit>
      <LayoutGuides />
    </>
  ),
}

function Entering({ delay, children }: { delay: number; children: ReactNode }): ReactElement {
  const ref = useRef<Group>(null)
  useFrame(({ clock }) => {
    const shown = MathUtils.smootherstep((clock.elapsedTime % 8) - delay, 0, 0.7)
    ref.current?.scale.setScalar(shown)
    ref.current?.position.setY(shown - 1)
    ref.current?.rotation.set(0, 2 * (1 - shown), 0)
  })
  return <AnimatedGroup ref={ref}>{children}</AnimatedGroup>
}

const COLORS = ['#ff8a5c', '#ffd166', '#5eead4', '#a78bfa']

/** Each item holds its place from the first frame, however late it comes in. */
export const StaggeredEntrance: Story = {
  render: () => (
    <AspectBreakpoints values={[0.8]} names={['tall', 'wide']}>
      <Fit margin="24px">
        <Stack gap={0.3} at={{ tall: { direction: 'column' } }}>
          {COLORS.map((color, index) => (
            <Entering key={color} delay={index / 4}>
              <Model color={color} />
            </Entering>
          ))}
        </Stack>
      </Fit>
    </AspectBreakpoints>
  ),
}

function Shelf(): ReactElement {
  const [picked, setPicked] = useState<string | null>(null)
  return (
    <FitCamera
      margin="32px"
      subject={picked}
      smoothTime={0.25}
      onPointerMissed={() => setPicked(null)}
    >
      {COLORS.map((color, index) => (
        <Model
          key={color}
          name={color}
          color={color}
          position={[index % 2 ? 1.2 : -1.2, index < 2 ? 0.9 : -0.9, 0]}
          onClick={() => setPicked(color)}
        />
      ))}
    </FitCamera>
  )
}

/** Click a model to make it the `subject`, and the background to see them all again. */
export const Subject: Story = { render: () => <Shelf /> }
