import { Canvas } from '@react-three/fiber'
import { AspectBreakpoints, Fit, Region, Stack } from 'r3f-responsive'
import { createRef, Suspense, useState } from 'react'
import type { ReactElement, RefObject } from 'react'
import { Label } from '../support/Label'
import { Model } from '../support/Model'
import type { ModelProps } from '../support/Model'
import { Studio } from '../support/Studio'
import './cards.css'

type Item = Required<Pick<ModelProps, 'of' | 'color'>> & { title: string; note: string }

const ITEMS: Item[] = [
  { of: 'suzi', color: '#ff8a5c', title: 'Suzanne', note: 'Terracotta, matt' },
  { of: 'bunny', color: '#ffd166', title: 'The Hare', note: 'Honey, gloss' },
  { of: 'blocks', color: '#5eead4', title: 'Offcuts', note: 'Celadon, crackle' },
  { of: 'bunny', color: '#f9a8d4', title: 'Leveret', note: 'Rose ash, satin' },
  { of: 'suzi', color: '#93b4ff', title: 'Blue Sue', note: 'Cobalt, salt fired' },
  { of: 'blocks', color: '#c4b5fd', title: 'Keystone', note: 'Heather, matt' },
]

/** Each card answers to its own shape, like a container query. */
export function CardScene({
  track,
  title,
  note,
  ...model
}: Item & { track: RefObject<Element | null> }): ReactElement {
  return (
    <Region track={track}>
      <AspectBreakpoints values={[1.3]} names={['upright', 'banner']}>
        <Fit
          name="model"
          margin="9vmin"
          height="68%"
          y="top"
          at={{ banner: { width: '50%', height: '100%', x: 'right', y: 'center' } }}
        >
          <Model {...model} rotation={[0.2, -0.4, 0]} />
        </Fit>
        <Fit
          name="text"
          margin="9vmin"
          height="22%"
          x="left"
          y="bottom"
          at={{ banner: { width: '44%', height: '36%', y: 'center' } }}
        >
          <Stack direction="column" align="start">
            <Label bold letterSpacing={-0.03}>
              {title}
            </Label>
            <Label fontSize={0.5} color={model.color}>
              {note}
            </Label>
          </Stack>
        </Fit>
      </AspectBreakpoints>
    </Region>
  )
}

/** One canvas lies over the whole page and draws on every card. */
export function Cards(): ReactElement {
  const [tracks] = useState(() => ITEMS.map(() => createRef<HTMLElement>()))
  return (
    <div className="cards">
      <main>
        <h1>Fresh from the kiln</h1>
        {ITEMS.map(({ title }, i) => (
          <article key={title} ref={tracks[i]} aria-label={title} />
        ))}
      </main>
      <Canvas
        orthographic
        frameloop="demand"
        camera={{ zoom: 100 }}
        style={{ position: 'absolute', inset: 0, pointerEvents: 'none' }}
      >
        <Studio />
        <Suspense>
          {ITEMS.map((item, i) => (
            <CardScene key={item.title} track={tracks[i]!} {...item} />
          ))}
        </Suspense>
      </Canvas>
    </div>
  )
}
