import { useScroll } from '@react-three/drei'
import { useThree } from '@react-three/fiber'
import { useEffect } from 'react'

/** Goes inside drei's `ScrollControls`, to mend two faults that it has with or without layout. */
export function KeepScrolling(): null {
  const scroll = useScroll()
  const { events, size } = useThree()

  // It listens only while events are connected to its element, and each render of fiber 9.8's
  // `Canvas`, as for a resize, takes them back.
  useEffect(() => {
    if (events.connected !== scroll.el) events.connect?.(scroll.el)
  }, [events, scroll])

  // A resize leaves the scrollbar at another share of the way than the scene.
  useEffect(() => {
    const { el, offset } = scroll
    el.style.setProperty('overflow-anchor', 'none')
    Object.assign(el, {
      scrollLeft: offset * (el.scrollWidth - el.clientWidth),
      scrollTop: offset * (el.scrollHeight - el.clientHeight),
    })
    // It ignores scrolling until the next frame.
    let frame = requestAnimationFrame(() => {
      frame = requestAnimationFrame(() => el.dispatchEvent(new Event('scroll')))
    })
    return () => cancelAnimationFrame(frame)
  }, [scroll, size.width, size.height])
  return null
}
