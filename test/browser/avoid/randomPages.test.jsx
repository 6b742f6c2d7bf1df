import fc from 'fast-check'
import { Fit, FitCamera } from 'r3f-responsive'
import { expect, it } from 'vitest'
import { frames, Marker } from '../../support/browser.jsx'
import { at, block, linesOf, overlap, showSite } from './site.jsx'

const [WIDTH, HEIGHT] = [800, 600]
const between = (min, max) => fc.integer({ min, max })
const place = fc.tuple(
  between(-50, WIDTH),
  between(-50, HEIGHT),
  between(10, 260),
  between(10, 160),
)
const element = fc.oneof(
  place.map((box) => block(at(...box))),
  place.map((box) => `<button style="${at(...box)}"></button>`),
  fc
    .tuple(place, between(1, 9), between(10, 36), fc.constantFrom('left', 'center', 'right'))
    .map(
      ([box, words, size, align]) =>
        `<p style="${at(...box)}font-size:${size}px;text-align:${align}">${'some text '.repeat(words)}</p>`,
    ),
)
const page = fc
  .array(element, { minLength: 1, maxLength: 12, size: 'max' })
  .map((list) => list.join(''))

const drawnBy = (page) =>
  [...page.children].flatMap((child) =>
    child.matches('p') ? linesOf(child) : child.getBoundingClientRect(),
  )

/** Tries every rectangle whose sides lie on the canvas's or an obstacle's. */
function greatestHeight(obstacles, aspect, margin) {
  const sides = (key, edge, most) =>
    [edge, ...obstacles.map((obstacle) => obstacle[key])].filter(
      (side) => side >= 0 && side <= most,
    )
  let best = 0
  for (const left of sides('right', 0, WIDTH))
    for (const right of sides('left', WIDTH, WIDTH))
      for (const top of sides('bottom', 0, HEIGHT))
        for (const bottom of sides('top', HEIGHT, HEIGHT)) {
          const height = Math.min((right - left - 2 * margin) / aspect, bottom - top - 2 * margin)
          const meets = (other) =>
            other.left < right && other.right > left && other.top < bottom && other.bottom > top
          if (height > best && !obstacles.some(meets)) best = height
        }
  return best
}

function expectClear(rect, obstacles) {
  expect(obstacles.filter((obstacle) => overlap(obstacle, rect))).toEqual([])
  expect(Math.min(rect.left, rect.top, WIDTH - rect.right, HEIGHT - rect.bottom)).toBeGreaterThan(
    -0.5,
  )
}

it.each(['Fit', 'FitCamera'])(
  '%s overlaps nothing on random pages, and is within a twentieth of the largest size',
  async (name) => {
    const Component = { Fit, FitCamera }[name]
    const site = await showSite('', null)
    const aspects = fc.constantFrom(0.25, 0.6, 1, 1.8, 5)
    let key = 0
    const property = fc.asyncProperty(
      page,
      aspects,
      between(0, 16),
      async (html, aspect, margin) => {
        site.page.innerHTML = html
        site.update(
          <Component key={key++} avoid margin={`${margin}px`}>
            <Marker name="model" scale={[aspect, 1, 1]} />
          </Component>,
        )
        await site.picture()
        await frames(1)
        const obstacles = drawnBy(site.page)
        const best = greatestHeight(obstacles, aspect, margin)
        expectClear(site.rect(), obstacles)
        expect(site.rect().height).toBeGreaterThan(0.95 * best)
        expect(site.rect().height).toBeLessThan(best + 0.5)
      },
    )
    await fc.assert(property, { seed: 1, numRuns: 100, endOnFailure: true })
  },
)

it('deep content stays clear, and nearly as large as can be, as one page turns into the next', async () => {
  const site = await showSite(
    '',
    <Fit avoid>
      <mesh name="model">
        <sphereGeometry />
      </mesh>
    </Fit>,
    { camera: { fov: 12, position: [0, 0, 20] } },
  )
  for (const html of fc.sample(page, { seed: 2, numRuns: 15 })) {
    site.page.innerHTML = html
    await site.rest()
    const obstacles = drawnBy(site.page)
    expectClear(site.rect(), obstacles)
    expect(site.rect().height).toBeGreaterThan(0.95 * greatestHeight(obstacles, 1, 0))
  }
})
