import { Bvh, ContactShadows, OrbitControls } from '@react-three/drei'
import { Canvas } from '@react-three/fiber'
import { FitCamera, Region, ResponsiveCamera, Tether } from 'r3f-responsive'
import { Suspense, useRef, useState } from 'react'
import type { ReactElement, RefObject } from 'react'
import { NeutralToneMapping } from 'three'
import { Daylight } from '../support/Daylight'
import { Pin } from '../support/Pin'
import { GLAZES, Teapot } from '../support/Teapot'
import type { Part } from '../support/Teapot'
import './product.css'

const NOTES = {
  Spout: 'Cut to a fine edge, so the last drop goes in the cup.',
  Lid: 'Ground to fit its own pot. It stays on as you pour.',
  Handle: 'Pulled by hand, with room for three fingers.',
}

/** The sides to look from. `FitCamera` takes the direction, and finds the distance itself. */
const VIEWS = {
  Front: [-1.5, 2, 6],
  Back: [1.5, 2, -6],
  Top: [0, 6, 1],
} as const

export function ProductScene({
  stage,
  color,
  part,
  onPick,
}: {
  stage: RefObject<Element | null>
  color: string
  part?: Part | undefined
  onPick?: (part: Part) => void
}): ReactElement {
  // A callout goes while its point is behind the pot, and gives way to that of the chosen part.
  const callout = (name: Part): ReactElement => (
    <Tether
      name={`${name} callout`}
      align="origin"
      unit="clamp(28px, 4vmin, 44px)"
      depth="front"
      overflow="hide"
      occlude
      priority={name === part ? 1 : 0}
      onClick={() => onPick?.(name)}
    >
      <Pin width={2.5} color={name === part ? '#c2461f' : '#2b2118'}>
        {name}
      </Pin>
    </Tether>
  )
  return (
    <Region track={stage}>
      {/* A new subject flies the camera to that part. The top margin is the callouts' room. */}
      <FitCamera subject={part} margin="max(14vmin, 64px) 11vmin 11vmin" smoothTime={0.25} keepZoom>
        <Bvh>
          <Teapot name="product" color={color} pin={callout} />
        </Bvh>
      </FitCamera>
    </Region>
  )
}

/** CSS lays out the page. The canvas lies behind all of it, and frames into the empty cell. */
export function Product(): ReactElement {
  const stage = useRef<HTMLDivElement>(null)
  const [glaze, setGlaze] = useState<keyof typeof GLAZES>('Cobalt')
  const [part, setPart] = useState<Part>()
  const [view, setView] = useState<keyof typeof VIEWS>('Front')
  const [presses, setPresses] = useState(0)
  // Each press is a new `resetKey`, so a view comes back after a drag even if it is the chosen one.
  const show = (name: typeof view): void => {
    setView(name)
    setPresses(presses + 1)
  }
  const reset = (): void => {
    setPart(undefined)
    show('Front')
  }
  return (
    <div className="product">
      <Canvas frameloop="demand" camera={{ fov: 25 }} gl={{ toneMapping: NeutralToneMapping }}>
        <Daylight />
        <ResponsiveCamera position={VIEWS[view]} resetKey={presses} smoothTime={0.25} />
        <Suspense>
          <ProductScene stage={stage} color={GLAZES[glaze]} part={part} onPick={setPart} />
          <ContactShadows
            position-y={-0.01}
            scale={6}
            far={1.2}
            blur={3}
            opacity={0.6}
            resolution={256}
          />
        </Suspense>
        <OrbitControls makeDefault enablePan={false} maxPolarAngle={1.5} />
      </Canvas>
      <main>
        <div ref={stage} />
        <section>
          <small>Stoneware, 900 ml</small>
          <h1>The Slow Pot</h1>
          <p>
            {part ? NOTES[part] : 'Drag to see it from every side, or pick a part to look closer.'}
          </p>
          <footer>
            <nav aria-label="Parts">
              {([undefined, 'Spout', 'Lid', 'Handle'] as const).map((name) => (
                <button
                  key={name ?? 'All'}
                  aria-pressed={name === part}
                  onClick={() => setPart(name)}
                >
                  {name ?? 'All'}
                </button>
              ))}
            </nav>
            <nav aria-label="Views">
              {(Object.keys(VIEWS) as (typeof view)[]).map((name) => (
                <button key={name} aria-pressed={name === view} onClick={() => show(name)}>
                  {name}
                </button>
              ))}
              <button onClick={reset}>Reset</button>
            </nav>
            <div>
              {Object.entries(GLAZES).map(([name, color]) => (
                <button
                  key={name}
                  aria-label={name}
                  aria-pressed={name === glaze}
                  style={{ background: color }}
                  onClick={() => setGlaze(name as typeof glaze)}
                />
              ))}
            </div>
          </footer>
        </section>
      </main>
    </div>
  )
}
