import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { auditPage } from 'r3f-responsive/playwright'
import { createServer } from 'vite'
import { expect, it, onTestFinished } from 'vitest'
import { folderWith } from '../../support/files.js'
import { audit, HERO, NARROW, site, SIZE, summary } from './plainSite.js'
import { summaryOf } from './sites.js'

const HERO_PROBLEMS = [
  'covered product 25 h1.title "Meet the fox"',
  'clipped logo 30',
  'overlap product badge 10',
]

it('finds what is clipped, covered and overlapping, and leaves no trace', async () => {
  const assets = join(site.built, 'assets')
  const code = readdirSync(assets).map((file) => readFileSync(join(assets, file), 'utf8'))
  expect(code.join()).toContain('Minified React error')
  expect(code.join()).not.toContain('r3f-responsive')

  const page = await site.newPage({ viewport: { width: 500, height: 600 } })
  const said = []
  page.on('console', (message) => said.push(message.text()))
  const at = { width: 400, height: 300 }
  expect(await audit('hero', HERO, page)).toEqual([
    {
      kind: 'covered',
      names: ['product'],
      ...at,
      pixels: 25,
      element: 'h1.title "Meet the fox"',
    },
    { kind: 'clipped', names: ['logo'], ...at, pixels: 30 },
    { kind: 'overlap', names: ['product', 'badge'], ...at, pixels: 10 },
  ])
  expect(said.join()).not.toContain('Multiple instances')
  expect(page.viewportSize()).toEqual({ width: 500, height: 600 })
  expect(await audit('hero', { ...HERO, sizes: [[600, 400]], apart: [] }, page)).toEqual([])
})

it('finds the same on a development server', async () => {
  const server = await createServer({
    root: site.root,
    configFile: false,
    cacheDir: folderWith(),
    oxc: { jsx: { runtime: 'automatic' } },
  })
  onTestFinished(() => server.close())
  const url = `${(await server.listen()).resolvedUrls.local[0]}?hero`
  const options = { ...HERO, sizes: [SIZE], timeout: 60 }
  expect(summaryOf(await auditPage(await site.newPage(), url, options))).toEqual(HERO_PROBLEMS)
})

it('finds the same on a dense screen, under a strict content security policy', async () => {
  const page = await site.newPage({ deviceScaleFactor: 2 })
  const headers = { 'content-security-policy': "script-src 'self'", 'content-type': 'text/html' }
  await page.route(/\?hero/, (route) =>
    route.fulfill({ headers, path: join(site.built, 'index.html') }),
  )
  expect(await summary('hero', HERO, page)).toEqual(HERO_PROBLEMS)
})

it('is not covered by what avoid leaves out', async () => {
  expect(await audit('harmless', { uncovered: ['product'] })).toEqual([])
})

it.each(['hud', 'effects'])(
  'measures with the camera that draws the picture: %s',
  async (query) => {
    expect(await summary(query, { inView: ['late'] })).toEqual(['clipped late 30'])
  },
)

it('checks every frame of seconds, and reports the worst', async () => {
  const options = { inView: ['moving'], seconds: 1.5, timeout: 3 }
  expect(await summary('swing', options)).toEqual(['clipped moving 40'])
})

it('loads the fourteen screens afresh, also for a URL with a #', async () => {
  const loads = []
  const prepare = async (page) =>
    loads.push(await page.evaluate(() => [innerWidth, innerHeight, performance.timeOrigin]))
  const problems = await audit('hero#top', { inView: ['logo'], sizes: undefined, prepare })
  expect(loads.map(([width, height]) => `${width}x${height}`).join(' ')).toBe(
    '280x653 320x568 360x800 390x844 430x932 844x390 768x1024 800x800 1024x768 1366x768 1440x900 1920x1080 2560x1080 3840x1080',
  )
  expect(new Set(loads.map(([, , began]) => began)).size).toBe(14)
  expect(problems.map(({ width, pixels }) => [width, pixels])).toEqual(
    [280, 320, 360, 390, 430].map((width) => [width, 230 - width / 2]),
  )
})

it('runs prepare on a first visit each time, and keeps what was stored before', async () => {
  const page = await site.newPage()
  await page.goto(`${site.url}?text`)
  await page.evaluate(() => (localStorage.login = document.cookie = 'login=me'))
  const options = { uncovered: ['product'], sizes: [SIZE, NARROW] }
  const prepare = (page) => page.getByText('Accept').click({ timeout: 10_000 })
  expect(await audit('consent', { ...options, prepare }, page)).toEqual([])
  expect(await page.evaluate(() => [document.cookie, Object.keys(localStorage)])).toEqual([
    'login=me',
    ['login'],
  ])
  expect(await summary('consent', { uncovered: ['product'] }, page)).toEqual([
    'covered product 20 button "Accept"',
  ])
})

it('brings each canvas into view, and takes its picture', async () => {
  const pictures = folderWith()
  const names = ['first', 'late']
  expect(await summary('far', { inView: names, uncovered: names, pictures })).toEqual([
    'clipped first 10',
    'covered first 5 nav',
    'clipped late 30',
    'covered late 5 nav',
  ])
  expect(readdirSync(pictures).sort()).toEqual(['400x300-2.png', '400x300.png', 'index.html'])
})

it('brings each of drei’s Views into view, and takes it as the canvas', async () => {
  const names = ['first', 'second']
  expect(await summary('views', { inView: names, uncovered: names })).toEqual([
    'clipped first 20',
    'clipped second 30',
    'covered second 15 div#tag',
  ])
})
