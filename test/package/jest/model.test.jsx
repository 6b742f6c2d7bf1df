// Run by install.mjs under jest, after the tests in `loading` have written the model's file.
/* global test, expect */
import { useGLTF } from '@react-three/drei'
import { Fit } from 'r3f-responsive'
import { renderScene } from 'r3f-responsive/testing'

const Model = () => <primitive name="model" object={useGLTF('/suzi.glb').scene} />

test('a Draco model is loaded and fitted', async () => {
  const ui = (
    <Fit>
      <Model />
    </Fit>
  )
  const scene = await renderScene(ui, { width: 360, height: 800, assets: 'loading/public' })
  expect(scene.layout(['model']).model.width).toBe(360)
  await scene.unmount()
}, 60_000)
