import { Fit, Stack } from 'r3f-responsive'
import { seeded } from '../support/models.js'
import { compare } from './compare.jsx'
import { cube } from './contenders.jsx'

export async function columns() {
  for (const count of [100, 1000]) {
    const random = seeded()
    const items = Array.from({ length: count }, (_, i) => (
      <mesh key={i} geometry={cube} scale={[0.2 + random(), 0.2 + random(), 1]} />
    ))
    const grid = (columns) => (
      <Fit>
        <Stack columns={columns}>{items}</Stack>
      </Fit>
    )
    const elements = { 'a fixed count': grid(12), 'columns="auto"': grid('auto') }
    await compare(`a Stack of ${count} unequal items`, elements, ['resize'], 100)
  }
}
