import { expect, it } from 'vitest'
import { audit, NARROW, pageWithModel, site, SIZE, summary } from './plainSite.js'

it('waits for a name that comes late', async () => {
  expect(await summary('late', { inView: ['late'] })).toEqual(['clipped late 30'])
})

it('waits for an entrance to end', async () => {
  expect(await summary('entrance', { inView: ['moving'] })).toEqual(['clipped moving 10'])
})

it('checks a page that never rests all the same', async () => {
  const options = { inView: ['moving', 'late'], sizes: [SIZE, NARROW], timeout: 3 }
  expect(await summary('restless', options)).toEqual(['clipped late 30', 'clipped late 80'])
})

it('waits for a CSS animation that is yet to begin', async () => {
  expect(await summary('fadeIn', { uncovered: ['product'] })).toEqual(['covered product 10 div'])
})

it('takes a name that only some sizes have', async () => {
  const options = { inView: ['late'], sizes: [NARROW, SIZE], timeout: 3 }
  expect(await summary('wideOnly', options)).toEqual(['clipped late 30'])
})

it('waits for a slow model that only a later size loads', async () => {
  const page = await pageWithModel((route) => setTimeout(() => route.fulfill({ body: '' }), 2000))
  const options = { inView: ['late'], sizes: [NARROW, SIZE], timeout: 6 }
  expect(await summary('loaded', options, page)).toEqual(['clipped late 30'])
})

it('follows a page that reloads itself', async () => {
  const prepare = (page) => page.evaluate(() => void setTimeout(() => location.reload(), 200))
  expect(await summary('late', { inView: ['late'], prepare })).toEqual(['clipped late 30'])
})

it('reports a name that never appears', async () => {
  expect(await audit('hero', { inView: ['product', 'prodcut'], timeout: 3 })).toEqual([
    { kind: 'missing', names: ['prodcut'], width: 400, height: 300, pixels: 0 },
  ])
})

it('tells of a request that failed, as that may be why a name never appears', async () => {
  const page = await pageWithModel((route) => route.abort())
  const prepare = (page) => page.evaluate(() => fetch('/model').catch(() => {}))
  const options = { inView: ['late'], prepare, timeout: 3 }
  expect(await summary('hero', options, page)).toEqual(['missing late 0'])
  expect(console.warn.mock.calls).toEqual([
    [`auditPage() never saw ["late"]. Failed to load: "${site.url}model".`],
  ])
  console.warn.mockClear()
})
