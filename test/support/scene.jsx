import { useFrame } from '@react-three/fiber'
import { renderScene } from 'r3f-responsive/testing'
import { forwardRef } from 'react'
import { onTestFinished } from 'vitest'
import { storeOf } from './versions.js'

export { act } from '@react-three/test-renderer'

/** `renderScene`, unmounted when the test ends, with fiber's state and a look-up by name. */
export async function mount(element, width = 800, height = 600, options = {}) {
  const scene = await renderScene(element, { width, height, ...options })
  onTestFinished(() => scene.unmount())
  const store = storeOf(scene.renderer)
  return {
    ...scene,
    store,
    update: scene.renderer.update,
    get state() {
      return store.getState()
    },
    get camera() {
      return store.getState().camera
    },
    find: (name) => store.getState().scene.getObjectByName(name),
  }
}

export const Square = forwardRef(function Square({ size = [1, 1], children, ...props }, ref) {
  return (
    <mesh ref={ref} {...props}>
      <planeGeometry args={size} />
      {children}
    </mesh>
  )
})

export function EachFrame({ run, priority }) {
  useFrame(run, priority)
}

/** The simplest content, under the name that `rectIn` looks for. */
export const square = <Square name="m" />
