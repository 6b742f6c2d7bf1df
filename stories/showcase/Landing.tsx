import { Canvas } from '@react-three/fiber'
import { Fit } from 'r3f-responsive'
import { Suspense, useState } from 'react'
import type { ReactElement, ReactNode } from 'react'
import { Model } from '../support/Model'
import { Studio } from '../support/Studio'
import './site.css'

export interface LandingProps {
  headline?: string
  direction?: 'ltr' | 'rtl'
  /** Whether a cookie banner is shown until it is dismissed. */
  cookies?: boolean
  /** More for the canvas, such as guides. */
  children?: ReactNode
}

/** Ordinary HTML over a canvas. Neither the scene nor the CSS has a breakpoint. */
export function Landing({
  headline = 'Small batch. Big character.',
  direction = 'ltr',
  cookies = false,
  children,
}: LandingProps): ReactElement {
  const [accepted, setAccepted] = useState(false)
  return (
    <div className="site landing" dir={direction}>
      <Canvas frameloop="demand" camera={{ fov: 15, position: [0, 0, 14] }} className="scene">
        <Studio />
        <Suspense>
          <Fit name="model" avoid margin="7vmin" smoothTime={0.2}>
            <Model rotation={[0.1, -0.3, 0.05]} />
          </Fit>
        </Suspense>
        {children}
      </Canvas>

      <header>
        <b>kiln.</b>
        <a href="#shop">Shop</a>
        <a href="#studio">Studio</a>
      </header>
      <section>
        <h1>{headline}</h1>
        <p>Glazed stoneware heads, cast one at a time and made to outstare any bookshelf.</p>
        <div className="actions">
          <button>Meet Suzanne</button>
          <button className="quiet">Our story</button>
        </div>
      </section>
      {cookies && !accepted && (
        <aside>
          We bake cookies too. <button onClick={() => setAccepted(true)}>Fine</button>
        </aside>
      )}
    </div>
  )
}
