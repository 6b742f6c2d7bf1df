import { useThree } from '@react-three/fiber'
import { Fit, Section } from 'r3f-responsive'
import { useLayoutEffect } from 'react'
import { TorusKnotGeometry } from 'three'
import { compare, mapValues, withStages } from './compare.jsx'
import { race, report } from './harness.jsx'

const model = <mesh geometry={new TorusKnotGeometry(1, 0.3, 256, 32)} />
const CARD =
  '<div><h3>A title</h3><p>Some text, and <a href="#">a link</a></p><button>Buy</button></div>'

/** Fixes the stage's canvas over the page. */
function OverPage({ children }) {
  const canvas = useThree((state) => state.gl.domElement)
  useLayoutEffect(() => {
    canvas.setAttribute('data-layout', 'false')
    canvas.style.cssText += 'position:fixed;left:0;top:0'
    document.body.append(canvas)
    return () => canvas.remove()
  }, [canvas])
  return children
}

const overPage = (scenes) => mapValues(scenes, (scene) => <OverPage>{scene}</OverPage>)
const fit = (props) => <Fit {...props}>{model}</Fit>

async function withPage(html, work) {
  const page = document.body.appendChild(document.createElement('main'))
  page.innerHTML = html
  await work()
  page.remove()
}

/**
 * A mount reads the page, finds its rooms, and tries the model in them, so its cost over that of a
 * plain `Fit` is all that one reading takes. No frame is drawn.
 */
function timeReading(title) {
  const scenes = {
    'without avoid': (key) => fit({ key }),
    avoid: (key) => fit({ key, avoid: true }),
    'avoid by selector': (key) => fit({ key, avoid: 'h3, p, button, i' }),
    'avoid in a Section': (key) => <Section page={1}>{fit({ key, avoid: true })}</Section>,
  }
  let mounts = 0
  return withStages(overPage(mapValues(scenes, () => null)), async (stages) => {
    const mount = (stage, name) => () => stage.render(<OverPage>{scenes[name](mounts++)}</OverPage>)
    report(title, await race(mapValues(stages, mount), { rounds: 21, calls: 1 }))
  })
}

/** Small boxes strewn over the left half of the canvas, evenly but in no rows. */
const dots = (count) =>
  Array.from(
    { length: count },
    (_, i) =>
      `<i style="position:fixed;left:${((i * 0.7549) % 1) * 640}px;top:${((i * 0.5698) % 1) * 720}px;padding:2px;background:red"></i>`,
  ).join('')

export async function avoid() {
  await withPage(CARD.repeat(400), async () => {
    for (const billboard of [true, false]) {
      await compare(
        `a Fit over a page${billboard ? '' : ', no billboard'}`,
        overPage({ 'without avoid': fit({ billboard }), avoid: fit({ billboard, avoid: true }) }),
        ['still camera', 'orbiting camera'],
        200,
      )
    }
  })
  for (const elements of [2000, 20_000])
    await withPage(CARD.repeat(elements / 5), () =>
      timeReading(`a mount over ${elements} elements`),
    )
  for (const count of [500, 5000])
    await withPage(dots(count), () => timeReading(`a mount over ${count} obstacles`))
}
