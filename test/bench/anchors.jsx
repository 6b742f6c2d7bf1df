// Bare anchors, beside the other ways of keeping things on the screen.
import {
  compare,
  compareGarbage,
  fasterTwins,
  mapValues,
  withStages,
  withTwins,
} from './compare.jsx'
import { contenders } from './contenders.jsx'
import { race, report } from './harness.jsx'

const PEERS = ['plain groups', 'Anchor', 'viewport arithmetic', 'useFrame unproject', 'ScreenSpace']
const pick = (names) => Object.fromEntries(names.map((name) => [name, contenders[name](1000)]))

export async function anchors() {
  const elements = pick(PEERS)
  await compare('1000 anchors', elements, ['orbiting camera', 'still camera', 'resize'], 30)
  await withStages(
    mapValues(elements, () => null),
    async (stages) => {
      const cycle = (stage, name) => () => {
        stage.render(elements[name])
        stage.frame()
        stage.render(null)
      }
      const times = await race(withTwins(mapValues(stages, cycle)), { rounds: 11, calls: 1 })
      report('mount, draw and unmount them', fasterTwins(stages, times))
    },
  )
}

export const garbage = ({ sampleGarbage }) =>
  compareGarbage(
    'garbage from the library per frame of 1000',
    pick(['Anchor', 'Anchor inside', 'Fit', 'Fit, no billboard', 'Tether', 'a bit of everything']),
    ['still camera', 'orbiting and dollying'],
    sampleGarbage,
  )
