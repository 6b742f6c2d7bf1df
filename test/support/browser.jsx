import { addAfterEffect, Canvas } from '@react-three/fiber'
import { forwardRef } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { expect, onTestFinished, vi } from 'vitest'
import { commands } from 'vitest/browser'

export const nextFrame = () => new Promise(requestAnimationFrame)
export const until = (check) => vi.waitFor(check, { timeout: 60_000, interval: 20 })

export async function frames(count) {
  for (let i = 0; i < count; i++) await nextFrame()
}

/** Drags the real mouse, in pixels of the page. */
export async function drag(from, to, button = 'left') {
  await commands.mouse('move', ...from)
  await commands.mouse('down', { button })
  await commands.mouse('move', ...to, { steps: 4 })
  await commands.mouse('up', { button })
}

/** Turns the real wheel over a pixel of the page. Positive notches scroll down, and dolly out. */
export async function wheel(over, notches) {
  await commands.mouse('move', ...over)
  for (let i = 0; i < Math.abs(notches); i++)
    await commands.mouse('wheel', 0, 100 * Math.sign(notches))
}

/** Renders into a box at the top left of the page, which is removed when the test ends. */
export function renderPage(element, width, height) {
  document.body.style.margin = 0
  const box = document.body.appendChild(document.createElement('div'))
  const resize = (width, height) =>
    (box.style.cssText = `position:relative;width:${width}px;height:${height}px`)
  resize(width, height)
  const root = createRoot(box)
  const render = (next) => flushSync(() => root.render(next))
  render(element)
  onTestFinished(async () => {
    root.unmount()
    box.remove()
    // fiber 8 unmounts its own tree a moment later.
    await frames(2)
  })
  return { box, resize, render }
}

/** A real canvas on black, with each drawn frame open to inspection. `page` adds DOM around it. */
export async function show(
  children,
  width = 800,
  height = 600,
  { page = (canvas) => canvas, ...props } = {},
) {
  let get
  const wrap = (children) =>
    page(
      <Canvas
        flat
        dpr={1}
        gl={{ antialias: false }}
        onCreated={(state) => (get = state.get)}
        {...props}
      >
        {children}
      </Canvas>,
    )
  const { box, resize, render } = renderPage(wrap(children), width, height)
  await until(() => get())

  /** Calls back straight after each frame that this canvas draws, while its pixels can be read. */
  function onDrawn(callback) {
    let seen = get().gl.info.render.frame
    const stop = addAfterEffect(() => {
      const { gl } = get()
      if (seen !== gl.info.render.frame) callback(new Picture(gl.getContext()))
      seen = gl.info.render.frame
    })
    onTestFinished(stop)
    return stop
  }

  return {
    box,
    resize,
    onDrawn,
    /** Resolves once the canvas has drawn at the new size. */
    async resizeTo(width, height) {
      resize(width, height)
      await until(() => expect(get().size).toMatchObject({ width, height }))
      await frames(2)
    },
    update: (children) => render(wrap(children)),
    get state() {
      return get()
    },
    picture: () =>
      new Promise((resolve) => {
        const stop = onDrawn((picture) => (stop(), resolve(picture)))
        get().invalidate()
      }),
    /** Resolves once ten animation frames in a row have drawn nothing. */
    idle: () =>
      until(async () => {
        const { frame } = get().gl.info.render
        await frames(10)
        if (get().gl.info.render.frame !== frame) throw new Error('The canvas keeps drawing.')
      }),
  }
}

const CODES = { red: 4, lime: 2, blue: 1, yellow: 6, cyan: 3, magenta: 5, white: 7 }

class Picture {
  constructor(gl) {
    this.width = gl.drawingBufferWidth
    this.height = gl.drawingBufferHeight
    this.data = new Uint8Array(this.width * this.height * 4)
    gl.readPixels(0, 0, this.width, this.height, gl.RGBA, gl.UNSIGNED_BYTE, this.data)
  }

  /** The rectangle around the pixels of one pure colour, and their number. */
  find(color) {
    const { data, width, height } = this
    const code = CODES[color]
    let [left, top, right, bottom, count] = [width, height, 0, 0, 0]
    for (let i = 0; i < data.length; i += 4) {
      if ((((data[i] >> 7) << 2) | ((data[i + 1] >> 7) << 1) | (data[i + 2] >> 7)) !== code)
        continue
      const x = (i / 4) % width
      const y = height - 1 - Math.floor(i / 4 / width)
      left = Math.min(left, x)
      right = Math.max(right, x + 1)
      top = Math.min(top, y)
      bottom = Math.max(bottom, y + 1)
      count++
    }
    return count
      ? { left, top, right, bottom, width: right - left, height: bottom - top, count }
      : null
  }
}

/** An unlit mesh: a 1 × 1 plane unless given a geometry. */
export const Marker = forwardRef(function Marker({ color = 'red', ...props }, ref) {
  return (
    <mesh ref={ref} {...props}>
      {!props.geometry && <planeGeometry />}
      <meshBasicMaterial color={color} toneMapped={false} />
    </mesh>
  )
})
