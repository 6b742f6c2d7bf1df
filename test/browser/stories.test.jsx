import { _roots } from '@react-three/fiber'
import { composeStories, setProjectAnnotations } from '@storybook/react-vite'
import { describe, expect, it } from 'vitest'
import { commands } from 'vitest/browser'
import preview from '../../.storybook/preview.tsx'
import { serveDraco } from '../support/assets.js'
import { frames, renderPage, until } from '../support/browser.jsx'
import { pixelOf, projectedRect } from '../support/witness.js'

setProjectAnnotations(preview)
serveDraco()
const files = import.meta.glob('../../stories/**/*.stories.tsx', { eager: true })
const storyOf = (file, name) => composeStories(files[`../../stories/${file}.stories.tsx`])[name]

async function open(Story) {
  const { box } = renderPage(<Story />, 1920, 1080)
  const state = () => _roots.get(box.querySelector('canvas')).store.getState()
  await until(() => expect(state().gl.info.render.triangles).toBeGreaterThan(0))
  await frames(3)
  return { box, state }
}

describe.each(Object.entries(files))('%s', (_, file) => {
  it.each(Object.entries(composeStories(file)))(
    '%s draws, with a quiet console and no network',
    async (_, Story) => {
      await open(Story)
      const hosts = performance.getEntriesByType('resource').map(({ name }) => new URL(name).origin)
      expect(hosts.filter((host) => host !== location.origin && host !== 'null')).toEqual([])
    },
  )
})

it('the frame can be dragged, and shows its size, aspect and range', async () => {
  const { box } = await open(storyOf('Overview', 'DragMe'))
  const caption = box.querySelector('figcaption')
  await until(() => expect(caption.textContent).toBe('800 × 450 · 1.78 · wide'))
  const { right, bottom } = box.querySelector('.frame-handle').getBoundingClientRect()
  await commands.mouse('move', right - 4, bottom - 4)
  await commands.mouse('down')
  await commands.mouse('move', right - 504, bottom + 246, { steps: 3 })
  await commands.mouse('up')
  await until(() => expect(caption.textContent).toBe('300 × 700 · 0.43 · tall'))
})

it('the game’s button plants a carrot', async () => {
  const { box, state } = await open(storyOf('showcase/Showcase', 'GameHud'))
  const { right, bottom } = box.querySelector('canvas').getBoundingClientRect()
  await commands.mouse('click', right - 70, bottom - 45)
  await until(() => expect(state().scene.getObjectByProperty('text', '4 / 12')).toBeDefined())
})

/** Where a point of a named object is on the page. */
function pixelOn({ box, state }, name, local) {
  const { left, top } = box.querySelector('canvas').getBoundingClientRect()
  const [x, y] = pixelOf(state().scene.getObjectByName(name), state(), local)
  return [left + x, top + y]
}

it('the product’s callout flies the camera to its part', async () => {
  const story = await open(storyOf('showcase/Showcase', 'ProductViewer'))
  const { state } = story
  const lidWidth = () => projectedRect(state().scene.getObjectByName('Lid'), state()).width
  const before = await until(lidWidth)
  await frames(3)
  await commands.mouse('click', ...pixelOn(story, 'Lid callout', [0, 1.45, 0]))
  await until(() => expect(lidWidth()).toBeGreaterThan(2 * before))
})

it('the page’s layers part as the pointer moves, and it scrolls under its button', async () => {
  await commands.mouse('move', 1000, 1000)
  const story = await open(storyOf('showcase/Showcase', 'ScrollingPage'))
  const button = await until(() => pixelOn(story, 'buy'))
  const gap = () => pixelOn(story, 'pot')[0] - pixelOn(story, 'welcome')[0]
  const before = gap()
  await commands.mouse('move', 30, 265)
  await until(() => expect(Math.abs(gap() - before)).toBeGreaterThan(3))
  await commands.mouse('wheel', 0, 1400)
  await until(() => expect(pixelOn(story, 'glazes')[1]).toBeLessThan(400))
  expect(pixelOn(story, 'buy')[1]).toBeCloseTo(button[1], 0)
})
