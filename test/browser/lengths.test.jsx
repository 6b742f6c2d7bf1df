import fc from 'fast-check'
import { Anchor, Fit, FitCamera, Region, useLength } from 'r3f-responsive'
import { Component } from 'react'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { frames, Marker, show, until } from '../support/browser.jsx'
import { expression, mistyped } from '../support/expressions.js'
import { expectNear, pixelOf } from '../support/witness.js'

function setRootFont(size) {
  document.documentElement.style.fontSize = size
  onTestFinished(() => (document.documentElement.style.fontSize = ''))
}

/** What Chromium makes of each text in a frame of the given size; undefined where it refuses. */
function inCss(texts, width, height) {
  const frame = document.body.appendChild(document.createElement('iframe'))
  frame.style.cssText = `border:0;width:${width}px;height:${height}px`
  const page = frame.contentDocument
  page.documentElement.style.fontSize = document.documentElement.style.fontSize
  const element = page.body.appendChild(page.createElement('div'))
  const pixels = texts.map((text) => {
    if (!CSS.supports('text-indent', text)) return undefined
    // Unlike a margin, a translation is not rounded to 1/64 px. Its % is of the element's width.
    element.style.cssText = `width:100vw;height:1px;transform:translateX(${text})`
    return new DOMMatrix(getComputedStyle(element).transform).e
  })
  frame.remove()
  return pixels
}

/**
 * Chromium 143 loses some brackets around a sum of mixed units, as in `a - max(b + c)` and
 * `a - (b + c) * 1`. It does not once each unit is replaced by its own figure for it in px.
 */
function inCssAsPixels(text, width, height) {
  const inPixels = text.replace(/([+-]?[\d.]+)(%|rem|[dsl]?v[a-z]+)/gi, (_, number, unit) => {
    const [pixels] = inCss([`1${unit}`], width, height)
    return `${number * pixels}px`
  })
  return inCss([inPixels], width, height)[0]
}

class Boundary extends Component {
  state = {}
  static getDerivedStateFromError = (error) => ({ error })
  render = () => (this.state.error ? <group userData={this.state} /> : this.props.children)
}

/** Where each text puts an anchor as its left margin, or the message of its error. */
async function inScene(texts, width, height) {
  const view = await show(
    <group name="all">
      {texts.map((left, i) => (
        <Boundary key={i}>
          <Anchor x="left" margin={{ left, right: '-1e30px' }} />
        </Boundary>
      ))}
    </group>,
    width,
    height,
  )
  await view.picture()
  return view.state.scene
    .getObjectByName('all')
    .children.map((node) => node.userData.error?.message ?? pixelOf(node, view.state)[0])
}

/** Chromium prints six digits, and calculates in single precision. */
const agree = (ours, css) => Math.abs(ours - css) <= 0.005 + 1e-5 * Math.abs(css)

/** What Chromium takes and the manual says that we do not. */
const STRICTER = /divides by zero|not by lengths|too large|"\)" is missing at the end|in px, rem/

async function expectAsInCss(texts, width, height) {
  const css = inCss(texts, width, height)
  const ours = await inScene(texts, width, height)
  const differences = texts
    .map((text, i) => [text, ours[i], css[i]])
    .filter(([, a, b]) =>
      typeof a === 'string' ? b !== undefined && !STRICTER.test(a) : !agree(a, b),
    )
  expect(differences.length).toBeLessThan(texts.length / 50)
  expect(differences.filter(([text, a]) => !agree(a, inCssAsPixels(text, width, height)))).toEqual(
    [],
  )
  return ours
}

it.each([
  [390, 844, '', 1],
  [1280, 720, '21px', 2],
])('random lengths equal Chromium’s on %d × %d', async (width, height, rootFont, seed) => {
  setRootFont(rootFont)
  const results = await expectAsInCss(fc.sample(expression, { seed, numRuns: 1500 }), width, height)
  expect(results.filter((result) => typeof result === 'string')).toEqual([])
  expect(new Set(results).size).toBeGreaterThan(1000)
})

/** Sizes past Chromium's limit of 2²⁵ px, custom functions, comments, and JavaScript's "1.e3". */
const UNLIKE = /e[3-9]|e\d\d|--|\/\*|\.e/

it('mistyped lengths are refused where Chromium refuses them, and else equal its', async () => {
  const ignore = (event) => event.preventDefault()
  window.addEventListener('error', ignore)
  onTestFinished(() => window.removeEventListener('error', ignore))
  const texts = fc.sample(mistyped, { seed: 3, numRuns: 1500 }).filter((text) => !UNLIKE.test(text))
  const results = await expectAsInCss(texts, 800, 600)
  console.error.mockClear()
  expect(results.filter((result) => typeof result === 'string').length).toBeGreaterThan(700)
})

describe('rem', () => {
  const Bar = () => <Marker scale={[useLength('10rem'), 10, 1]} />

  it.each([
    [
      'a unit',
      <Anchor unit="10rem">
        <Marker />
      </Anchor>,
    ],
    [
      'a box',
      <Region margin="1px">
        <Fit width="10rem">
          <Marker />
        </Fit>
      </Region>,
    ],
    [
      'a region',
      <Region width="10rem">
        <Fit>
          <Marker />
        </Fit>
      </Region>,
    ],
    [
      'a framing',
      <FitCamera margin="calc(50% - 5rem)">
        <Marker />
      </FitCamera>,
    ],
    [
      'useLength',
      <Anchor unit="1px">
        <Bar />
      </Anchor>,
    ],
  ])('in %s follows the root font size, on a demand canvas', async (_, element) => {
    setRootFont('125%')
    const view = await show(element, 400, 300, { frameloop: 'demand' })
    expectNear((await view.picture()).find('red'), { width: 200 }, 1)
    await view.idle()
    let drawn
    view.onDrawn((picture) => (drawn = picture.find('red')))
    setRootFont('10px')
    await until(() => expectNear(drawn, { width: 100 }, 1))
    await view.idle()
  })

  it('reads no style in a frame or a render, adds no scrolling, and leaves the page as it was', async () => {
    const page = document.documentElement
    const before = [page.childElementCount, page.scrollWidth, page.scrollHeight]
    setRootFont('30px')
    const view = await show(<Anchor margin="1rem" />)
    await frames(3)
    const reads = vi.spyOn(window, 'getComputedStyle')
    view.update(<Anchor margin="2rem" />)
    await frames(5)
    expect(reads.mock.calls.filter(([element]) => element === page)).toEqual([])
    expect([page.childElementCount - 1, page.scrollWidth, page.scrollHeight]).toEqual(before)
    view.update(null)
    await until(() => expect(page.childElementCount).toBe(before[0]))
  })

  it('leaves a user’s dolly alone where the framing has no rem', async () => {
    const view = await show(
      <>
        <FitCamera margin="9px">
          <Marker />
        </FitCamera>
        <Anchor name="it" x="left" margin="1rem" />
      </>,
    )
    await view.picture()
    view.state.camera.position.z = 3
    setRootFont('40px')
    await until(() => expectNear(pixelOf(view.state.scene.getObjectByName('it'), view.state), [40]))
    expect(view.state.camera.position.z).toBe(3)
  })
})
