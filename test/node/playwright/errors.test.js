import { auditPage } from 'r3f-responsive/playwright'
import { expect, it } from 'vitest'
import { audit, pageWithModel, site } from './plainSite.js'

const options = { inView: ['late'], timeout: 3 }

it.each([
  ['text', /found no canvas in ".*\?text" at 400 × 300\. three drew on none within 3 s.*prepare/],
  ['broken', /found no canvas .* The page threw: The shop is closed\.$/],
  [
    'twins',
    /could not check .* 2 visible objects are named "twin": give each a name of its own\.$/,
  ],
])('explains the page %s', async (query, message) => {
  await expect(audit(query, { ...options, inView: ['twin'] })).rejects.toThrow(message)
})

it.each([
  ['is refused', (route) => route.abort('connectionrefused'), /ERR_CONNECTION_REFUSED/],
  ['is not found', (route) => route.fulfill({ status: 404, body: 'No' }), /answered 404\.$/],
  ['never answers', () => {}, /Timeout 3000ms exceeded/],
])('explains a page that %s', async (_, handle, reason) => {
  const page = await site.newPage()
  await page.route(/\?hero/, handle)
  const { message } = await audit('hero', options, page).catch((error) => error)
  expect(message).toContain(`auditPage() could not load "${site.url}?hero" at 400 × 300.`)
  expect(message).toMatch(reason)
})

it('names a file that never arrives', async () => {
  await expect(audit('loaded', options, await pageWithModel(() => {}))).rejects.toThrow(
    `["late"] did not appear within 3 s. If it only needs longer, raise timeout. Still loading: "${site.url}model".`,
  )
})

it('gives up on a page that hangs', async () => {
  const prepare = (page) => page.evaluate('void setTimeout(() => { for (;;); })')
  await expect(audit('hero', { ...options, prepare })).rejects.toThrow('drew no frame for 9 s')
})

it.each([
  [{ inView: [] }, 'leaves nothing to check'],
  [{ uncoverd: ['a'] }, 'option "uncoverd" does not exist'],
  [{ uncovered: 'a' }, 'uncovered "a" is not valid'],
  [{ apart: ['a', 'b'] }, 'apart ["a", "b"] is not valid'],
  [{ sizes: [[0, 300]] }, 'size [0, 300] is not valid'],
  [{ sizes: [[400.5, 300]] }, 'use whole pixels'],
  [{ seconds: -1 }, 'seconds -1 is not valid'],
  [{ timeout: '5' }, 'timeout "5" is not valid'],
  [{ prepare: '#accept' }, 'prepare "#accept" is not valid'],
  [{ pictures: true }, 'pictures true is not valid'],
  [{ pictures: 'package.json' }, 'pictures "package.json" cannot be a folder'],
])('refuses %j', async (bad, message) => {
  await expect(audit('hero', { ...options, ...bad })).rejects.toThrow(message)
})

it('refuses a call without its page, URL or options', async () => {
  const page = await site.newPage()
  await expect(auditPage(site.url, options)).rejects.toThrow("use Playwright's Page")
  await expect(auditPage(page, options)).rejects.toThrow('url { inView, timeout } is not valid')
  await expect(auditPage(page, site.url)).rejects.toThrow('leaves nothing to check')
})
