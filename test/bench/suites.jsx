import { screenRect } from 'r3f-responsive/math'
import { Mesh, PerspectiveCamera, SphereGeometry } from 'three'
import { avoid } from './avoid.jsx'
import { companySuites } from './company.jsx'
import {
  compare,
  compareGarbage,
  fasterTwins,
  mapValues,
  withStages,
  withTwins,
} from './compare.jsx'
import { contenders, counts, cube } from './contenders.jsx'
import { contentSuites } from './content.jsx'
import { race, report } from './harness.jsx'
import { columns, lengths } from './lengths.jsx'
import { scenes } from './scenes.jsx'

const PEERS = [
  'plain groups',
  'Anchor',
  'viewport arithmetic',
  'useFrame unproject',
  'ScreenSpace',
  'uikit Fullscreen',
]
const MEASURED = [
  'meshes in plain groups',
  'Anchor inside',
  'Fit',
  'Anchor inside, no billboard',
  'Fit, no billboard',
]
const pick = (names, count) =>
  Object.fromEntries(names.map((name) => [name, contenders[name](count)]))

export const browserSuites = { avoid, scenes }

export const suites = {
  async frames() {
    await compare(
      '1000 anchors',
      pick(PEERS, 1000),
      ['orbiting camera', 'still camera', 'resize'],
      30,
    )
    await compare(
      '1000 with content',
      pick(MEASURED, 1000),
      ['orbiting camera', 'orbiting and dollying'],
      30,
    )
    await compare(
      '1000 anchors',
      pick(['groups, a parent each', 'Anchor, a parent each'], 1000),
      ['orbiting camera'],
      30,
    )
    await withStages(pick(['Anchor', 'viewport arithmetic'], 1000), async (stages) => {
      const renders = (stage) => ((counts.renders = 0), stage.resize(), counts.renders)
      report('React renders in a resize of 1000', mapValues(stages, renders), 'renders')
    })
  },

  async scale() {
    await compare(
      '10 anchors',
      pick(PEERS, 10),
      ['orbiting camera', 'still camera', 'resize'],
      1000,
    )
    // uikit takes minutes to mount ten thousand.
    await compare(
      '10000 anchors',
      pick(PEERS.slice(0, -1), 10_000),
      ['orbiting camera', 'still camera', 'resize'],
      3,
    )
  },

  async mount({ heapUsed }) {
    for (const count of [1000, 10_000]) {
      // The others take many seconds to mount by the ten thousand.
      const elements = pick(
        [...(count > 1000 ? PEERS.slice(0, 3) : PEERS), 'a component around a group'],
        count,
      )
      await withStages(
        mapValues(elements, () => null),
        async (stages) => {
          const cycle = (stage, name) => () => (
            stage.render(elements[name]),
            stage.frame(),
            stage.render(null)
          )
          const times = await race(withTwins(mapValues(stages, cycle)), { rounds: 11, calls: 1 })
          report(`mount, draw and unmount ${count}`, fasterTwins(stages, times))
          const weigh = (stage, name) => {
            const before = heapUsed()
            stage.render(elements[name])
            return (heapUsed() - before) / count / 1000
          }
          report(`memory each, of ${count}`, mapValues(stages, weigh), 'kB')
        },
      )
    }
  },

  garbage: ({ sampleGarbage }) =>
    compareGarbage(
      'garbage from the library per frame of 1000',
      pick(['plain groups', 'Anchor', ...MEASURED.slice(1), 'a bit of everything'], 1000),
      ['still camera', 'orbiting camera', 'orbiting and dollying'],
      sampleGarbage,
    ),

  ...companySuites,

  lengths,
  columns,

  async content() {
    const geometry = new SphereGeometry(1, 999, 999)
    const camera = new PerspectiveCamera().translateZ(5)
    const scan = () => {
      geometry.attributes.position.needsUpdate = true
      screenRect(new Mesh(geometry), camera, { width: 800, height: 800 })
    }
    report(
      'a million vertices',
      await race(
        { computeBoundingBox: () => geometry.computeBoundingBox(), measuring: scan },
        { rounds: 11, calls: 1 },
      ),
    )
    for (const name of ['Fit', 'Fit, no billboard']) {
      await compare(
        `one ${name}`,
        { cube: contenders[name](1, cube), 'a million vertices': contenders[name](1, geometry) },
        ['orbiting camera'],
        500,
      )
    }
  },

  ...contentSuites,
}
