import { Float, Scroll, ScrollControls } from '@react-three/drei'
import { Canvas, useFrame } from '@react-three/fiber'
import { Anchor, AspectBreakpoints, Fit, Region, Section, Stack, Tether } from 'r3f-responsive'
import { Suspense } from 'react'
import type { ReactElement } from 'react'
import { MathUtils, NeutralToneMapping } from 'three'
import { Daylight } from '../support/Daylight'
import { KeepScrolling } from '../support/KeepScrolling'
import { Label } from '../support/Label'
import { Pill } from '../support/Pill'
import { Pin } from '../support/Pin'
import { GLAZES, Teapot } from '../support/Teapot'
import type { Part } from '../support/Teapot'
import { Body, Card, Copy, CREAM, INK, Swatch } from './pageParts'

const NOTES = { Spout: 'No drips', Lid: 'Stays put', Handle: 'Stays cool' }
const UNIT = 'min(clamp(30px, 4.6vmin, 50px), 8vw)'
const BESIDE = { y: 'center', width: '41%', height: '70%' } as const
const RIGHT_HALF = { y: 'bottom', width: '54%', height: '92%' } as const
const HEADING = {
  y: 'top',
  height: '22%',
  at: { tall: { y: '10%' }, square: { width: '70%' } },
} as const

const welcome = (
  <Body>
    <Anchor name="brand" x="left" y="top" align="inside" unit={UNIT}>
      <Label bold fontSize={0.8} letterSpacing={-0.04} color={INK}>
        kiln.
      </Label>
    </Anchor>
    <Copy name="welcome" title={'Take your\ntime.'} at={{ wide: BESIDE }}>
      {'A stoneware pot for slow mornings,\nthrown by hand and fired twice.'}
    </Copy>
    <Region x="right" y="20%" height="58%" at={{ square: { width: '66%' }, wide: RIGHT_HALF }}>
      <Fit z={-1.5}>
        <Pill color="#ecd3b2" />
      </Fit>
      <Fit name="pot" z={1.8} margin="3%">
        <Float speed={1.5} rotationIntensity={0.3} floatIntensity={0.4}>
          <Teapot rotation={[0.25, 0.3, 0.14]} />
        </Float>
      </Fit>
    </Region>
  </Body>
)

const callout = (part: Part): ReactElement => (
  <Tether name={`${part} callout`} align="origin" unit={UNIT} depth="front">
    <Pin width={3} color={CREAM} ink={INK}>
      {NOTES[part]}
    </Pin>
  </Tether>
)

const story = (
  <Body>
    <Copy
      name="story"
      title={'Made to\npour.'}
      ink={CREAM}
      at={{ wide: { ...BESIDE, x: 'right' } }}
    >
      {'Forty spouts went in the bin\nbefore this one. It holds four cups.'}
    </Copy>
    <Region y="top" height="70%" at={{ wide: { x: 'left', width: '56%', height: '100%' } }}>
      <Fit name="parts" z={2.5} margin="max(64px, 12vmin) 32px 6vmin">
        <Teapot color={GLAZES.Celadon} open={0.45} rotation={[0.3, -0.25, 0]} pin={callout} />
      </Fit>
    </Region>
  </Body>
)

const glazes = (
  <Body>
    <Copy name="choose" title="Pick a glaze." size={0.29} {...HEADING}>
      Four colours. No two pots come out alike.
    </Copy>
    <Region y="bottom" height="75%" at={{ tall: { height: '68%' } }}>
      <Fit name="glazes" z={1}>
        <Stack columns="auto" gap={0.4}>
          {Object.entries(GLAZES).map(([name, color]) => (
            <Swatch key={name} name={name} color={color} />
          ))}
        </Stack>
      </Fit>
    </Region>
  </Body>
)

export function PageScene(): ReactElement {
  return (
    <AspectBreakpoints values={[0.75, 1.2]} names={['tall', 'square', 'wide']}>
      <ScrollControls pages={3} damping={0.15}>
        <KeepScrolling />
        <Scroll>
          <Section>{welcome}</Section>
          <Section page={1}>
            <Card color={INK} />
            {story}
          </Section>
          <Section page={2}>{glazes}</Section>
        </Scroll>
      </ScrollControls>
      {/* Outside the sections, so it stays on the screen. */}
      <Body>
        <Anchor name="buy" x="right" y="top" align="inside" unit={UNIT} depth="front">
          <Pill width={3.4} color={GLAZES.Honey} ink={INK} fontSize={0.42}>
            Buy, €68
          </Pill>
        </Anchor>
      </Body>
    </AspectBreakpoints>
  )
}

/** The camera leans toward the pointer. Sections belong to the world, so their layers part. */
function Parallax(): null {
  useFrame(({ camera, pointer }, delta) => {
    camera.position.x = MathUtils.damp(camera.position.x, pointer.x * 1.8, 4, delta)
    camera.position.y = MathUtils.damp(camera.position.y, pointer.y * 0.9, 4, delta)
    camera.lookAt(0, 0, 0)
  })
  return null
}

export function Page(): ReactElement {
  return (
    <Canvas
      camera={{ fov: 10, position: [0, 0, 28] }}
      gl={{ toneMapping: NeutralToneMapping }}
      style={{ background: CREAM }}
    >
      <Daylight />
      <Parallax />
      <Suspense>
        <PageScene />
      </Suspense>
    </Canvas>
  )
}
