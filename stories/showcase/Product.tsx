import { OrbitControls } from '@react-three/drei'
import { Canvas } from '@react-three/fiber'
import { FitCamera, Region } from 'r3f-responsive'
import { Suspense, useRef, useState } from 'react'
import type { ReactElement, RefObject } from 'react'
import { Model } from '../support/Model'
import { Studio } from '../support/Studio'
import './product.css'

const GLAZES = { Terracotta: '#e2704a', Celadon: '#6fbfa5', Cobalt: '#4664d9', Honey: '#eeb541' }

export function ProductScene({
  stage,
  color,
}: {
  stage: RefObject<Element | null>
  color: string
}): ReactElement {
  return (
    <Region track={stage}>
      <FitCamera margin="7vmin">
        <Model name="product" of="bunny" color={color} />
      </FitCamera>
    </Region>
  )
}

/** CSS lays out the page. The canvas lies behind all of it, and frames into the empty cell. */
export function Product(): ReactElement {
  const stage = useRef<HTMLDivElement>(null)
  const [glaze, setGlaze] = useState<keyof typeof GLAZES>('Terracotta')
  return (
    <div className="product">
      <Canvas frameloop="demand" camera={{ fov: 25, position: [-1.5, 1.5, 6] }}>
        <Studio />
        <Suspense>
          <ProductScene stage={stage} color={GLAZES[glaze]} />
        </Suspense>
        <OrbitControls makeDefault enablePan={false} />
      </Canvas>
      <main>
        <div ref={stage} />
        <section>
          <small>Stoneware, 18 cm</small>
          <h1>The Patient Hare</h1>
          <p>Twice fired and glazed in {glaze.toLowerCase()}. Drag to see it from every side.</p>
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
        </section>
      </main>
    </div>
  )
}
