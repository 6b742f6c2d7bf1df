import { createRef } from 'react'
import { CardScene } from '../../stories/showcase/Cards.tsx'
import { GameScene } from '../../stories/showcase/Game.tsx'
import { HeroScene } from '../../stories/showcase/Hero.tsx'
import { PageScene } from '../../stories/showcase/Page.tsx'
import { ProductScene } from '../../stories/showcase/Product.tsx'

const hud = ['score', 'compass', 'turn', 'plant']
const waypoints = ['! waypoint', '? waypoint']
const callouts = ['Spout callout', 'Lid callout', 'Handle callout']
const pages = [
  ['brand', 'welcome', 'pot'],
  ['story', 'parts'],
  ['choose', 'glazes'],
]
const productCamera = { fov: 25, position: [-1.5, 2, 6] }

/** Each showcase's title, its scene, and the options of its audit. */
export const SHOWCASES = [
  [
    'scrolling page',
    <PageScene />,
    ['buy', ...pages.flat(), ...callouts],
    {
      camera: { fov: 10, position: [0, 0, 28] },
      apart: [...pages.map((names) => ['buy', ...names]), ['buy', 'story', ...callouts]],
    },
  ],
  [
    'hero',
    <HeroScene />,
    ['brand', 'menu', 'copy', 'model'],
    { camera: { fov: 20, position: [0, 0, 14] } },
  ],
  [
    'game',
    <GameScene />,
    hud,
    {
      camera: { fov: 26, position: [8, 7, 13] },
      inView: [...hud, ...waypoints, 'island', 'Hazel'],
      apart: waypoints.map((name) => [...hud, name]),
    },
  ],
  [
    'product',
    <ProductScene stage={createRef()} color="red" />,
    ['product', ...callouts],
    { camera: productCamera, apart: [callouts] },
  ],
  [
    'product’s lid',
    <ProductScene stage={createRef()} color="red" part="Lid" />,
    ['Lid', 'Lid callout'],
    { camera: productCamera, apart: [] },
  ],
  [
    'card',
    <CardScene track={createRef()} of="suzi" color="red" title="Suzanne" note="Terracotta, matt" />,
    ['model', 'text'],
    { orthographic: true, camera: { zoom: 100 } },
  ],
].map(([title, ui, names, options]) => [title, ui, { inView: names, apart: [names], ...options }])
