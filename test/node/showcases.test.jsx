import { auditLayout } from 'r3f-responsive/testing'
import { createRef } from 'react'
import { expect, it } from 'vitest'
import { CardScene } from '../../stories/showcase/Cards.tsx'
import { GameScene } from '../../stories/showcase/Game.tsx'
import { HeroScene } from '../../stories/showcase/Hero.tsx'
import { ProductScene } from '../../stories/showcase/Product.tsx'

const hud = ['score', 'compass', 'turn', 'plant']
it.each([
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
    { camera: { fov: 26, position: [8, 7, 13] }, inView: [...hud, 'island'] },
  ],
  ['product', <ProductScene stage={createRef()} color="red" />, ['product'], { apart: [] }],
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
