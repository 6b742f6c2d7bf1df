// drei's `Instance` counts once, wherever the `Instances` that draws it is.
import { Instance, Instances, Merged } from '@react-three/drei'
import { Anchor, Fit, FitCamera, Stack, Tether } from 'r3f-responsive'
import { createRef } from 'react'
import * as THREE from 'three'
import { describe, expect, it } from 'vitest'
import { EachFrame, mount, Square } from '../../support/scene.jsx'
import { expectNear, projectedRect, rectIn } from '../../support/witness.js'

const plane = new THREE.PlaneGeometry()
const material = new THREE.MeshBasicMaterial()
const FULL = { top: 16, bottom: 284, left: 66, right: 334 }

const instances = (children) => (
  <Instances name="mesh" geometry={plane} material={material} limit={4}>
    {children}
  </Instances>
)

/** Where the mesh draws one of its slots, by the matrices that go to the GPU. */
function slotIn(scene, slot = 0) {
  const mesh = scene.find('mesh')
  const drawn = new THREE.Mesh(plane)
  expect(mesh.count).toBeGreaterThan(slot)
  mesh.getMatrixAt(slot, drawn.matrixWorld)
  drawn.matrixWorld.premultiply(mesh.matrixWorld)
  return projectedRect(drawn, scene.state)
}

/** Draws one frame of `element`, on a canvas that has been showing another layout. */
async function firstFrameOf(element) {
  const scene = await mount([<Anchor key="other" />], 400, 300)
  await scene.advance(0.1)
  await scene.update([<Anchor key="other" />, <group key="new">{element}</group>])
  await scene.advance(0)
  return scene
}

describe.each([
  ['Fit', Fit],
  ['FitCamera', FitCamera],
])('%s', (_, Frame) => {
  const part = <Instance name="part" position={[3, 1, 0]} scale={2} />

  it('has it as content, from the first frame', async () => {
    const scene = await firstFrameOf(instances(<Frame margin="16px">{part}</Frame>))
    expectNear(slotIn(scene), FULL)
  })

  it.each(['inside', 'outside'])('has it as subject, with Instances %s', async (where) => {
    const frame = (children) => (
      <Frame margin="16px" subject="part">
        {children}
      </Frame>
    )
    const parts = (
      <>
        {part}
        <Instance scale={9} />
      </>
    )
    const element = where === 'inside' ? frame(instances(parts)) : instances(frame(parts))
    expectNear(slotIn(await firstFrameOf(element)), FULL)
  })
})

it('counts the parts of Merged, as gltfjsx writes them', async () => {
  const meshes = { Wide: new THREE.Mesh(new THREE.PlaneGeometry(4, 1), material) }
  const scene = await firstFrameOf(
    <Merged name="mesh" meshes={meshes} limit={1}>
      {({ Wide }) => (
        <Fit margin="16px">
          <Wide />
        </Fit>
      )}
    </Merged>,
  )
  expectNear(rectIn(scene, 'mesh'), { left: 16, right: 384 })
})

it('is an item of a Stack, in a Fit that is inside or outside Instances', async () => {
  const stack = (
    <Stack>
      <Instance />
      <Instance />
    </Stack>
  )
  for (const element of [instances(<Fit>{stack}</Fit>), <Fit>{instances(stack)}</Fit>]) {
    const scene = await firstFrameOf(element)
    expectNear(slotIn(scene, 0), { left: 0, right: 200 })
    expectNear(slotIn(scene, 1), { left: 200, right: 400 })
  }
})

it('is a tether’s target', async () => {
  const ref = createRef()
  const scene = await firstFrameOf(
    <>
      {instances(<Instance ref={ref} scale={2} />)}
      <Tether to={ref} y="top" margin="8px" unit="20px">
        <Square name="label" />
      </Tether>
    </>,
  )
  expectNear(rectIn(scene, 'label'), { bottom: slotIn(scene).top - 8 })
})

it('is drawn in place when the camera moves after drei has copied it', async () => {
  const scene = await firstFrameOf(
    <>
      {instances(
        <Anchor x="left" y="top" align="inside" unit="40px">
          <Instance />
        </Anchor>,
      )}
      <EachFrame run={({ camera }) => camera.translateX(0.3).rotateY(0.1)} />
    </>,
  )
  await scene.advance(0.1)
  expectNear(slotIn(scene), { left: 0, top: 0, width: 40 })
})
