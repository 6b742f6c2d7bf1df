import { useFrame, useLoader } from '@react-three/fiber'
import { readFile } from 'node:fs/promises'
import { AspectBreakpoints, At, WidthBreakpoints } from 'r3f-responsive'
import { auditLayout, renderScene } from 'r3f-responsive/testing'
import { lazy, Suspense, useRef } from 'react'
import { Loader } from 'three'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { mount, Square } from '../../support/scene.jsx'
import { use } from '../../support/versions.js'

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms))
const never = new Promise(() => {})
const Late = ({ on, children = <Square name="late" /> }) => (use(on), children)
const withSpinner = (ui) => <Suspense fallback={<Square name="spinner" />}>{ui}</Suspense>
const names = (scene) => Object.keys(scene.layout())

/** Answers "slow" after a time that keeps no timer alive, and nothing else ever. */
class QuietLoader extends Loader {
  load(url, onLoad) {
    if (url === 'slow') setTimeout(() => onLoad({}), 300).unref()
  }
}
const Loads = ({ url }) => (useLoader(QuietLoader, url), (<Square name="late" />))

describe('with no option given', () => {
  const Lazy = lazy(() => import('../../support/Lazy.jsx'))
  it.each([
    ['a timer', () => withSpinner(<Late on={sleep(200)} />)],
    ['a timer, with no boundary', () => <Late on={sleep(200)} />],
    ['a file', () => withSpinner(<Late on={readFile('package-lock.json')} />)],
    ['a loader', () => withSpinner(<Loads url="slow" />)],
    ['a lazy component', () => withSpinner(<Lazy />)],
  ])('waits for %s', async (_, ui) => {
    expect(names(await mount(ui()))).toEqual(['late'])
  })

  it('draws the fallback of a promise that nothing is working on', async () => {
    expect(names(await mount(withSpinner(<Late on={never} />)))).toEqual(['spinner'])
  })

  it('goes on with a warning, once, if an unrelated timer keeps running', async () => {
    const timer = setInterval(() => {}, 1000)
    onTestFinished(() => clearInterval(timer))
    const scene = await mount(withSpinner(<Late on={never} />))
    await scene.resize(300, 300)
    expect(names(scene)).toEqual(['spinner'])
    expect(
      console.warn.mock.calls.filter(([text]) => /<Late>.*pass timeout/.test(text)),
    ).toHaveLength(1)
    console.warn.mockClear()
  })

  it('waits at a crossing, and the audit finds what is inside the branch', async () => {
    const ui = () => {
      let loading
      const Branch = () => (
        <Late on={(loading ??= sleep(50))}>
          <WidthBreakpoints values={[501, 505]}>
            <Square name="late" />
            <At range={1}>
              <Square name="stray" position-x={50} />
            </At>
          </WidthBreakpoints>
        </Late>
      )
      return (
        <AspectBreakpoints values={[1]}>
          <At range={0}>
            <Branch />
          </At>
        </AspectBreakpoints>
      )
    }
    const scene = await mount(ui())
    await scene.resize(300, 600)
    expect(names(scene)).toEqual(['late'])
    const problems = await auditLayout(ui(), { inView: ['late', 'stray'] })
    expect(problems.map(({ kind, names }) => `${kind} ${names}`)).toEqual([
      'clipped stray',
      'clipped stray',
    ])
  })
})

describe('timeout', () => {
  it.each([
    [
      'in a boundary',
      withSpinner(
        <group>
          <Late on={never} />
        </group>,
      ),
      'Still suspended: <Late>.',
    ],
    ['with no boundary', <Late on={never} />, 'Still suspended: <Late>.'],
    ['on a file', withSpinner(<Loads url="/stuck.glb" />), 'Still loading: /stuck.glb.'],
  ])('fails with what is suspended %s', async (_, ui, message) => {
    await expect(renderScene(ui, { timeout: 0.05 })).rejects.toThrow(
      `renderScene() timed out after 0.05 s. ${message}`,
    )
    await expect(auditLayout(ui, { timeout: 0.05, inView: ['late'] })).rejects.toThrow(
      `auditLayout() timed out after 0.05 s. ${message}`,
    )
  })

  it.each([{ timeout: 5 }, { assets: 'docs' }])('%j waits for any promise', async (options) => {
    const unseen = new Promise((resolve) => setTimeout(resolve, 300).unref())
    expect(names(await mount(withSpinner(<Late on={unseen} />), 800, 600, options))).toEqual([
      'late',
    ])
  })

  it('runs out while the test fakes its timers', async () => {
    vi.useFakeTimers()
    onTestFinished(() => vi.useRealTimers())
    await expect(renderScene(<Late on={never} />, { timeout: 0.05 })).rejects.toThrow('timed out')
  })

  it.each([-1, NaN, '5'])('refuses %j', async (timeout) => {
    await expect(renderScene(null, { timeout })).rejects.toThrow(
      /renderScene\(\) timeout .* is not valid/,
    )
  })
})

describe('layout(names)', () => {
  const ui = ['b', 'a', 'twin', 'twin', 'hidden'].map((name, i) => (
    <Square key={i} name={name} visible={name !== 'hidden'} />
  ))

  it('lists only those that are shown, whatever other names are shared', async () => {
    const scene = await mount(ui)
    expect(Object.keys(scene.layout(['hidden', 'b', 'a']))).toEqual(['a', 'b'])
    expect(scene.layout([])).toEqual({})
  })

  it('refuses a misspelt name, and what is no list', async () => {
    const scene = await mount(ui)
    expect(() => scene.layout(['c'])).toThrow('layout() name "c" is on no object')
    expect(() => scene.layout('a')).toThrow('layout() names "a" is not valid')
  })
})

describe('seconds', () => {
  /** Passes through the origin half a second in, and is hidden before it moves. */
  function Passing() {
    const ref = useRef()
    useFrame(({ clock: { elapsedTime } }) => {
      ref.current.visible = elapsedTime > 0
      ref.current.position.x = 6 * elapsedTime - 3
    })
    return <Square ref={ref} name="b" />
  }
  const ui = [<Square key="a" name="a" />, <Passing key="b" />]
  const options = {
    orthographic: true,
    camera: { zoom: 100 },
    sizes: [[800, 600]],
    apart: [['a', 'b']],
  }

  it('finds an overlap that passes, and a name that appears late', async () => {
    expect(await auditLayout(ui, options)).toMatchObject([{ kind: 'missing' }])
    expect(await auditLayout(ui, { ...options, seconds: 1 })).toEqual([
      { kind: 'overlap', names: ['a', 'b'], width: 800, height: 600, pixels: 100 },
    ])
  })

  it('refuses a negative number', async () => {
    await expect(auditLayout(ui, { ...options, seconds: -1 })).rejects.toThrow(
      'auditLayout() seconds -1 is not valid',
    )
  })
})
