import { useThree } from '@react-three/fiber'
import { useResizeHelper } from 'r3f-responsive'
import { StrictMode, useRef } from 'react'
import * as THREE from 'three'
import { describe, expect, it, vi } from 'vitest'
import { mount, Square } from '../../support/scene.jsx'
import { expectNear } from '../../support/witness.js'

/** The default camera sees 10 units of height at the origin. Options are made anew in each render. */
async function helper(options, { size = [800, 400], parent, wrap = (ui) => ui, ...rest } = {}) {
  const results = []
  function Subject() {
    const ref = useRef()
    results.push(
      useResizeHelper(
        ref,
        useThree((state) => state.camera),
        options?.(),
      ),
    )
    return (
      <group {...parent}>
        <Square ref={ref} name="m" size={[2, 2]} />
      </group>
    )
  }
  const scene = await mount(wrap(<Subject />), ...size, { camera: { fov: 90 }, ...rest })
  return {
    scene,
    results,
    mesh: scene.find('m'),
    camera: scene.camera,
    rerender: () => scene.update(wrap(<Subject />)),
  }
}

describe('options', () => {
  it('needs none, and renders after a resize', async () => {
    const { scene, results } = await helper()
    expect(results.at(-1)).toMatchObject({
      aspect: 2,
      objMin: { x: -1, y: -1 },
      objMax: { x: 1, y: 1 },
    })
    await scene.resize(400, 800)
    expectNear(results.at(-1), { aspect: 0.5, visWidth: 5, visHeight: 10 })
  })

  it('applies each list by range, and nothing cascades', async () => {
    const { scene, mesh, camera } = await helper(() => ({
      breakpoints: [1, 3],
      positions: [
        [1, 2, 3],
        [4, null, 0],
      ],
      rotations: [null, [0, 1, 0]],
      scales: [[2, 2, 2], null],
      fovs: [30, 60],
      camZs: [8, null],
    }))
    const all = () => [
      ...mesh.position,
      mesh.rotation.y,
      mesh.scale.x,
      camera.fov,
      camera.position.z,
    ]
    expect(all()).toEqual([4, 0, 0, 1, 1, 60, 5])
    await scene.resize(400, 800)
    expect(all()).toEqual([1, 2, 3, 1, 2, 30, 8])
    await scene.resize(4000, 800)
    expect(all()).toEqual([1, 2, 3, 1, 2, 30, 8])
  })

  it.each([
    [undefined, 10],
    [true, 20],
  ])('useMin %s decides a boundary', async (useMin, fov) => {
    expect((await helper(() => ({ breakpoints: [2], useMin, fovs: [10, 20] }))).camera.fov).toBe(
      fov,
    )
  })

  it('runs setFunc last, and hands functionScope to every callback', async () => {
    const scope = { x: 3 }
    const setFunc = vi.fn(() => 'ignored')
    await helper(() => ({
      breakpoints: [],
      functionScope: scope,
      positions: [(_, { x }) => [x, 0, 0]],
      fovs: [(_, { x }) => 20 * x],
      setFunc: [setFunc],
    }))
    expect(setFunc.mock.calls).toEqual([
      [expect.objectContaining({ objMax: new THREE.Vector3(4, 1, 0) }), scope],
    ])
  })

  it('follows options that change', async () => {
    let x = 1
    const { mesh, rerender } = await helper(() => ({ breakpoints: [], positions: [[x, 0, 0]] }))
    x = 2
    await rerender()
    expect(mesh.position.x).toBe(2)
  })

  it.each(['breakpoints', 'positions', 'rotations', 'scales', 'fovs', 'camZs', 'setFunc'])(
    '%s must be an array',
    async (key) => {
      const error = await helper(() => ({ breakpoints: [], [key]: 5 })).catch((error) => error)
      expect(error).toEqual(new TypeError(`useResizeHelper() ${key} 5 is not valid: use an array.`))
    },
  )

  it('needs breakpoints once there are options', async () => {
    await expect(helper(() => ({ fovs: [1] }))).rejects.toThrow('breakpoints undefined')
  })

  it('changes nothing when a function fails', async () => {
    const { scene, mesh, camera } = await helper(() => ({
      breakpoints: [1],
      fovs: [20],
      scales: [[3, 3, 3]],
      positions: [() => [NaN, 0, 0]],
    }))
    await expect(scene.resize(400, 800)).rejects.toThrow(
      'useResizeHelper() positions[0] (a function) returned [NaN, 0, 0]',
    )
    expect([camera.fov, mesh.scale.x, mesh.position.x]).toEqual([90, 1, 0])
  })
})

describe('faults of the original', () => {
  it('settles inline options in at most three renders, running a callback once', async () => {
    const called = vi.fn()
    const { scene, results, rerender } = await helper(() => ({
      breakpoints: [1],
      functionScope: {},
      setFunc: [null, () => called()],
    }))
    expect(results.length).toBeLessThanOrEqual(3)
    await rerender()
    expect(called).toHaveBeenCalledOnce()
    results.length = 0
    await scene.resize(900, 400)
    expect(results.length).toBeLessThanOrEqual(3)
    expect(called).toHaveBeenCalledTimes(2)
  })

  it('runs a callback once in StrictMode', async () => {
    const called = vi.fn()
    await helper(() => ({ breakpoints: [], setFunc: [called] }), {
      wrap: (ui) => <StrictMode>{ui}</StrictMode>,
    })
    expect(called).toHaveBeenCalledOnce()
  })

  it('leaves breakpoints alone, sorts them as numbers, and allows 0', async () => {
    const breakpoints = Object.freeze([10, 0, 2])
    expect(
      (await helper(() => ({ breakpoints, fovs: [10, 20, 30, 40] }), { size: [1200, 400] })).camera
        .fov,
    ).toBe(30)
  })

  it('returns numbers from the first render', async () => {
    expectNear((await helper()).results[0], { aspect: 2, visWidth: 20, visHeight: 10 })
  })

  it('takes a camZ of 0, and leaves alone a null axis from a function', async () => {
    const { mesh, camera } = await helper(() => ({
      breakpoints: [],
      camZs: [0],
      scales: [() => [2, null, 3]],
    }))
    expect([camera.position.z, ...mesh.scale]).toEqual([0, 2, 1, 3])
  })

  it('takes a function wrapped in an array', async () => {
    const { mesh, camera } = await helper(() => ({
      breakpoints: [],
      positions: [[() => [1, 2, 0]]],
      fovs: [[() => 33]],
    }))
    expect([mesh.position.y, camera.fov]).toEqual([2, 33])
  })

  it('shows positions the new plane, and returns the state after all changes', async () => {
    const { mesh, results } = await helper(() => ({
      breakpoints: [],
      camZs: [10],
      positions: [({ visWidth }) => [visWidth / 2, 0, 0]],
    }))
    expectNear([mesh.position.x, results.at(-1).objMax.x, results.at(-1).visHeight], [20, 21, 20])
  })

  it('never feeds a callback its own result', async () => {
    const { scene } = await helper(() => ({
      breakpoints: [],
      scales: [({ visWidth, objMin, objMax }) => [visWidth / (objMax.x - objMin.x), 1, 1]],
    }))
    for (const width of [900, 500, 700])
      expectNear((await scene.resize(width, 400), scene.rectOf('m')), { width })
  })

  it.each([
    ['a nested object', { parent: { position: [0, 0, -5] } }, 20],
    ['a camera off the z axis', { camera: { fov: 90, position: [3, 0, 4] } }, 10],
    ['zoom', { camera: { fov: 90, zoom: 2 } }, 5],
    ['an orthographic camera', { orthographic: true, camera: { zoom: 50 } }, 8],
  ])('is right for %s', async (_, setting, visHeight) => {
    expectNear((await helper(undefined, setting)).results.at(-1), {
      aspect: 2,
      visHeight,
      visWidth: 2 * visHeight,
    })
  })

  it('keeps its numbers at zero size', async () => {
    const { scene, results } = await helper()
    await scene.resize(0, 0)
    expectNear(results.at(-1), { aspect: 2, visWidth: 20 })
  })
})
