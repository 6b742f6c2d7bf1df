import { Canvas, useFrame, useThree } from '@react-three/fiber'
import { Fit, Section } from 'r3f-responsive'
import { Suspense, useEffect, useRef } from 'react'
import type { ReactElement, ReactNode, RefObject } from 'react'
import type { Group } from 'three'
import { Model } from '../support/Model'
import { Studio } from '../support/Studio'
import { GLAZES, Teapot } from '../support/Teapot'
import './site.css'

const CHAPTERS = [
  {
    name: 'thrown',
    title: 'Thrown on the wheel.',
    text: 'Every pot starts as two pounds of river clay and a steady pair of hands.',
    model: <Teapot color={GLAZES.Celadon} rotation={[0.25, 0.3, 0]} />,
  },
  {
    name: 'glazed',
    title: 'Dipped in honey.',
    text: 'Our glazes are mixed from ash and ochre, so no two hares come out alike.',
    model: <Model of="bunny" color="#ffd166" rotation={[0.15, 0.4, 0]} />,
  },
  {
    name: 'fired',
    title: 'Fired for three days.',
    text: 'What survives the kiln will survive your kitchen, and very likely you.',
    model: <Model rotation={[0.1, -0.3, 0.05]} />,
  },
]

/** Moves its children by a screen for each screen that the element scrolls, as drei's `Scroll` does. */
function ScrollWith(props: {
  element: RefObject<HTMLElement | null>
  children: ReactNode
}): ReactElement {
  const { element, children } = props
  const group = useRef<Group>(null)
  const invalidate = useThree((state) => state.invalidate)
  useEffect(() => {
    const scroller = element.current!
    const wake = (): void => invalidate()
    scroller.addEventListener('scroll', wake)
    return () => scroller.removeEventListener('scroll', wake)
  }, [element, invalidate])
  useFrame(({ size, viewport }) => {
    group.current!.position.y = ((element.current?.scrollTop ?? 0) / size.height) * viewport.height
  })
  return <group ref={group}>{children}</group>
}

export interface ChaptersProps {
  direction?: 'ltr' | 'rtl'
  /** More for the canvas, such as guides. */
  children?: ReactNode
}

/** The page scrolls itself over a canvas that stays. Each model keeps clear of its own chapter. */
export function Chapters({ direction = 'ltr', children }: ChaptersProps): ReactElement {
  const main = useRef<HTMLElement>(null)
  return (
    <div className="site chapters" dir={direction}>
      <Canvas frameloop="demand" camera={{ fov: 10, position: [0, 0, 28] }} className="scene">
        <Studio />
        <Suspense>
          <ScrollWith element={main}>
            {CHAPTERS.map(({ name, model }, page) => (
              <Section key={name} page={page}>
                <Fit name={name} avoid margin="8vmin" smoothTime={0.2}>
                  {model}
                </Fit>
              </Section>
            ))}
          </ScrollWith>
        </Suspense>
        {children}
      </Canvas>

      <main ref={main}>
        {CHAPTERS.map(({ name, title, text }) => (
          <section key={name}>
            <h1>{title}</h1>
            <p>{text}</p>
          </section>
        ))}
      </main>
      <header>
        <b>kiln.</b>
        <a href="#shop">Shop</a>
        <a href="#studio">Studio</a>
      </header>
    </div>
  )
}
