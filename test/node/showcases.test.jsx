import { auditLayout } from 'r3f-responsive/testing'
import { createRef } from 'react'
import { expect, it } from 'vitest'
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
it.each([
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
])('the %s showcase passes the audit as it is written', async (_, ui, names, options) => {
  // Vite gives the imported fonts URLs from the project's root.
  const problems = await auditLayout(ui, { assets: '.', inView: names, apart: [names], ...options })
  expect(problems).toEqual([])
})
