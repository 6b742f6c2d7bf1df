import { useResizeHelper } from 'r3f-responsive'
import * as THREE from 'three'
import { expect, it } from 'vitest'
import { renderPage } from '../../support/browser.jsx'

it('useResizeHelper works outside a canvas', async () => {
  const camera = new THREE.PerspectiveCamera(90, 2).translateZ(5)
  const ref = { current: new THREE.Group() }
  const Page = () =>
    useResizeHelper(ref, camera, {
      breakpoints: [1],
      positions: [
        [1, 0, 0],
        [2, 0, 0],
      ],
    }).visWidth.toFixed(1)
  const { box, render } = renderPage(<Page />, 100, 100)
  expect([box.textContent, ref.current.position.x]).toEqual(['20.0', 2])
  camera.aspect = 0.5
  camera.updateProjectionMatrix()
  render(<Page />)
  expect([box.textContent, ref.current.position.x]).toEqual(['5.0', 1])
})
