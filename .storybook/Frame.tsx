import { _roots, addAfterEffect } from '@react-three/fiber'
import { useEffect, useRef, useState } from 'react'
import type { CSSProperties, ReactElement, ReactNode } from 'react'
import { activeRanges } from '../src/guides/collectGuides'
import { surfaceOf } from '../src/host/surfaceOf'
import './frame.css'

/** Describes the canvas from outside, so that stories hold only what a user would write. */
function describe(canvas: HTMLCanvasElement | null | undefined): string {
  const store = canvas && _roots.get(canvas)?.store
  if (!store) return ''
  const { width, height } = store.getState().size
  const size = `${Math.round(width)} × ${Math.round(height)}`
  return [size, (width / height).toFixed(2), ...new Set(activeRanges(surfaceOf(store)))].join(' · ')
}

function Frame({ style, children }: { style: CSSProperties; children: ReactNode }): ReactElement {
  const box = useRef<HTMLDivElement>(null)
  const [caption, setCaption] = useState('')
  useEffect(
    () => addAfterEffect(() => setCaption(describe(box.current?.querySelector('canvas')))),
    [],
  )
  return (
    <figure className="frame">
      <figcaption>{caption}</figcaption>
      <div className="frame-handle" style={style}>
        <div className="frame-screen" ref={box}>
          {children}
        </div>
      </div>
    </figure>
  )
}

const SHAPES = [
  { width: 260, height: 563 },
  { width: 563, height: 563 },
  { width: 1000, height: 563 },
]

/** Storybook's own viewport tool clamps the height to the window, which changes the aspect. */
export function Frames({ mode, children }: { mode: string; children: ReactNode }): ReactElement {
  if (mode === 'window') return <div className="frame-screen frame-window">{children}</div>
  const styles: CSSProperties[] =
    mode === 'compare' ? SHAPES : [{ width: 800, height: 450, resize: 'both' }]
  return (
    <div className="frames">
      {styles.map((style) => (
        <Frame key={style.width} style={style}>
          {children}
        </Frame>
      ))}
    </div>
  )
}
