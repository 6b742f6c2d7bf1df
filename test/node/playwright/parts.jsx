// What the audited sites are made of. Nothing here uses the library.
import { Canvas } from '@react-three/fiber'
import { forwardRef, useEffect, useState } from 'react'
import { createRoot } from 'react-dom/client'

/** A canvas on which a unit is a pixel, with the origin in the middle. */
export function Flat({ style, ...props }) {
  return <Canvas orthographic style={{ height: '100vh', ...style }} {...props} />
}

export const Square = forwardRef(function Square({ size = 100, x = 0, y = 0, ...props }, ref) {
  return (
    <mesh ref={ref} position={[x, y, 0]} {...props}>
      <planeGeometry args={[size, size]} />
      <meshBasicMaterial color="teal" />
    </mesh>
  )
})

/** An element with a background, at a place on the page. */
export const Panel = forwardRef(function Panel({ as: Tag = 'div', box, style, ...props }, ref) {
  const [left, top, width, height] = box
  const place = { position: 'absolute', left, top, width, height, boxSizing: 'border-box' }
  return <Tag ref={ref} style={{ ...place, margin: 0, background: 'gold', ...style }} {...props} />
})

export function After({ seconds, children }) {
  const [isDue, setDue] = useState(false)
  useEffect(() => void setTimeout(setDue, 1000 * seconds, true), [seconds])
  return isDue ? children : null
}

/** Shows the page that the URL's query names. */
export function showOneOf(pages) {
  const Page = pages[location.search.slice(1)]
  createRoot(document.getElementById('root')).render(<Page />)
}
