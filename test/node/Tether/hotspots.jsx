import { Tether } from 'r3f-responsive'
import { beforeEach, vi } from 'vitest'
import { mount, Square } from '../../support/scene.jsx'

// Rays take no time, so that how many fit in a frame does not depend on the machine.
beforeEach(() => void vi.spyOn(performance, 'now').mockReturnValue(0))

/** 100 px per unit, with the origin at (400, 300). */
export const flat = (element) =>
  mount(element, 800, 600, { orthographic: true, camera: { zoom: 100 } })

/** A point with a label of 80 × 40 px above it. The point is named `${name} point`. */
export function Spot({ name = 'label', position, ...props }) {
  return (
    <group name={`${name} point`} position={position}>
      <Tether y="top" unit="40px" {...props}>
        <Square name={name} size={[2, 1]} />
      </Tether>
    </group>
  )
}

export function isDrawn(object) {
  return !object || (object.visible && isDrawn(object.parent))
}
export const shows = (scene, name = 'label') => isDrawn(scene.find(name))
