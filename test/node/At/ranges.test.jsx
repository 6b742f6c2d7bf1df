import { Anchor, At, Fit } from 'r3f-responsive'
import { Suspense } from 'react'
import * as THREE from 'three'
import { describe, expect, it, vi } from 'vitest'
import { act, mount, Square } from '../../support/scene.jsx'
import { graphOf, use } from '../../support/versions.js'
import { NAMES, shown, SIZES, Three } from '../breakpoints/threeRanges.jsx'

describe('At', () => {
  it.each([
    [{ range: 1 }, [1]],
    [{ range: 'wide' }, [2]],
    [{ range: [0, 'wide'] }, [0, 2]],
    [{ range: [] }, []],
    [{ from: 1 }, [1, 2]],
    [{ to: 'portrait' }, [0, 1]],
    [{ from: 'portrait', to: 1 }, [1]],
  ])('%j', async (props, expected) => {
    const scene = await mount(
      <Three>
        <At {...props}>
          <Square name="a" />
        </At>
      </Three>,
    )
    const ranges = []
    for (const [index, size] of SIZES.entries())
      if ((await scene.resize(...size), scene.find('a'))) ranges.push(index)
    expect(ranges).toEqual(expected)
  })

  it('gives these graphs and positions', async () => {
    const scene = await mount(
      <Three>
        <Anchor x="left" y="top" margin="16px" align="inside" unit="48px">
          <Square name="logo" />
        </Anchor>
        <Fit height="50%" y="top" at={{ wide: { width: '50%', height: '100%', x: 'right' } }}>
          <Square name="product" />
        </Fit>
        <At range={0}>
          <Anchor y="bottom" align="inside" unit="10vw">
            <Square name="tabs" size={[10, 1]} />
          </Anchor>
        </At>
        <At range={2}>
          <Anchor x="left" align="inside" unit="100px">
            <Square name="sidebar" size={[1, 4]} />
          </Anchor>
        </At>
      </Three>,
    )
    for (const [index, size] of SIZES.entries()) {
      await scene.resize(...size)
      expect({ graph: graphOf(scene.renderer), layout: scene.layout() }).toMatchSnapshot(
        NAMES[index],
      )
    }
  })

  it('shows the new range in a frame drawn straight after the resize', async () => {
    const scene = await mount(
      <Three>
        <At range={0}>
          <Square name="tall" />
        </At>
        <At range={2}>
          <Square name="wide" />
        </At>
      </Three>,
    )
    vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', false)
    const drawn = []
    scene.state.scene.onBeforeRender = () =>
      drawn.push(scene.state.scene.children.map(({ name }) => name))
    scene.state.setSize(390, 844)
    scene.state.advance(1)
    expect(drawn).toEqual([['tall']])
  })

  it('moves one cached object between branches 100 times, and never disposes it', async () => {
    const mesh = new THREE.Mesh(new THREE.BoxGeometry())
    const model = Object.assign(new THREE.Group().add(mesh), { name: 'model' })
    const disposed = vi.fn()
    for (const target of [model, mesh, mesh.geometry, mesh.material])
      target.addEventListener('dispose', disposed)
    const scene = await mount(
      <Three>
        <At range={0}>
          <primitive object={model} onClick={() => {}} />
        </At>
        <At range={2}>
          <primitive object={model} onClick={() => {}} />
        </At>
      </Three>,
    )
    for (let i = 0; i < 100; i++) {
      await scene.resize(...SIZES[i % 2 ? 2 : 0])
      expect(shown(scene)).toEqual(['model'])
      expect(scene.state.internal.interaction).toEqual([model])
    }
    expect(disposed).not.toHaveBeenCalled()
  })

  it('lets a branch that suspends on a crossing wait without hiding the rest', async () => {
    let finish
    const loading = new Promise((resolve) => (finish = resolve))
    const Late = () => (use(loading), (<Square name="late" />))
    const scene = await mount(
      <Suspense>
        <Three>
          <Square name="always" />
          <At range={0}>
            <Late />
          </At>
          <At range={2}>
            <Square name="wide" />
          </At>
        </Three>
      </Suspense>,
    )
    await scene.resize(390, 844)
    expect(shown(scene)).toEqual(['always'])
    await scene.resize(900, 600)
    expect(shown(scene)).toEqual(['always', 'wide'])
    await scene.resize(390, 844)
    await act(async () => finish())
    expect(shown(scene)).toEqual(['always', 'late'])
  })

  it('leaves a branch that is there from the start to the boundary around it', async () => {
    const never = new Promise(() => {})
    const Late = () => use(never)
    const scene = await mount(
      <Suspense fallback={<Square name="spinner" />}>
        <Three>
          <At range={2}>
            <Late />
          </At>
        </Three>
      </Suspense>,
    )
    expect(shown(scene)).toEqual(['spinner'])
  })
})

it('keeps children that are in range mounted when keepMounted changes', async () => {
  const ui = (keepMounted) => (
    <Three>
      <At range="wide" keepMounted={keepMounted}>
        <Square name="a" />
      </At>
    </Three>
  )
  const scene = await mount(ui(false))
  const mesh = scene.find('a')
  await scene.update(ui(true))
  expect(scene.find('a')).toBe(mesh)
})
