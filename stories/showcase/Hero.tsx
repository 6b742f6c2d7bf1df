import { Float, GradientTexture } from '@react-three/drei'
import { Canvas } from '@react-three/fiber'
import { Anchor, AspectBreakpoints, Fit, Region, Stack } from 'r3f-responsive'
import { Suspense } from 'react'
import type { ReactElement } from 'react'
import { Label } from '../support/Label'
import { Model } from '../support/Model'
import { Pill } from '../support/Pill'
import { Studio } from '../support/Studio'

export function HeroScene(): ReactElement {
  return (
    <AspectBreakpoints useMin values={[0.75, 1.2]} names={['tall', 'square', 'wide']}>
      <Fit mode="cover" depth="back">
        <mesh>
          <planeGeometry args={[4, 3]} />
          <meshBasicMaterial toneMapped={false}>
            <GradientTexture stops={[0, 0.55, 1]} colors={['#0f1029', '#2a1a5e', '#7b3578']} />
          </meshBasicMaterial>
        </mesh>
      </Fit>

      <Region safeArea maxAspect={2.2} margin="clamp(20px, 6vmin, 72px)">
        <Anchor name="brand" x="left" y="top" align="inside" unit="clamp(20px, 3.4vmin, 32px)">
          <Label bold>kiln.</Label>
        </Anchor>
        <Anchor name="menu" x="right" y="top" align="inside" unit="clamp(30px, 5vmin, 48px)">
          <Pill width={2.6} color="#352a6e">
            Shop
          </Pill>
        </Anchor>

        <Region margin={{ top: 'clamp(44px, 8vmin, 72px)' }}>
          <Fit
            name="copy"
            x="left"
            y="bottom"
            height="44%"
            at={{ wide: { width: '46%', height: '84%', y: 'center' } }}
          >
            <Stack direction="column" align="start" gap={0.36}>
              <Label bold lineHeight={1.02} letterSpacing={-0.04}>
                {'Small batch.\nBig character.'}
              </Label>
              <Label fontSize={0.32} lineHeight={1.45} color="#d5ccf5">
                {'Glazed stoneware heads, cast one at a time\nand made to outstare any bookshelf.'}
              </Label>
              <Pill width={3.8} scale={0.9} color="#ffd166" ink="#1b1440">
                Meet Suzanne
              </Pill>
            </Stack>
          </Fit>

          <Region y="top" height="56%" at={{ wide: { width: '50%', height: '100%', x: 'right' } }}>
            <Fit name="model" margin="4%" at={{ square: { x: 'right' } }}>
              <Float speed={2} rotationIntensity={0.4} floatIntensity={0.3}>
                <Model rotation={[0.1, -0.35, 0.06]} />
              </Float>
            </Fit>
          </Region>
        </Region>
      </Region>
    </AspectBreakpoints>
  )
}

export function Hero(): ReactElement {
  return (
    <Canvas camera={{ fov: 20, position: [0, 0, 14] }}>
      <Studio />
      <Suspense>
        <HeroScene />
      </Suspense>
    </Canvas>
  )
}
