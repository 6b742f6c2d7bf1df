import { basename, join } from 'node:path'
import { auditPage } from 'r3f-responsive/playwright'
import { expect, it } from 'vitest'
import { serveSite } from './sites.js'

const site = serveSite('showcases')
const DRACO = 'node_modules/three/examples/jsm/libs/draco/gltf'
const sizes = [
  [320, 568],
  [844, 390],
  [800, 800],
]

it.each([
  ['landing', ['model']],
  ['chapters', ['thrown', 'glazed', 'fired']],
])('the %s showcase is in view and clear of its page', async (query, names) => {
  const page = await site.newPage()
  await page.route('**/draco/*', (route, request) =>
    route.fulfill({ path: join(DRACO, basename(request.url())) }),
  )
  const options = { inView: names, uncovered: names, apart: [names], sizes, timeout: 30 }
  expect(await auditPage(page, `${site.url}?${query}`, options)).toEqual([])
})
