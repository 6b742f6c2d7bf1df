import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, it } from 'vitest'
import { folderWith } from '../../support/files.js'
import { audit, HERO, NARROW, site, SIZE } from './plainSite.js'

async function openIndex(folder) {
  const page = await site.newPage({ viewport: { width: 1280, height: 600 } })
  await page.goto(pathToFileURL(join(folder, 'index.html')).href)
  return page
}

it('shows each size side by side, with each problem outlined', async () => {
  const pictures = join(folderWith(), 'new', 'folder')
  await audit('hero', { ...HERO, sizes: [SIZE, [600, 400]], pictures })
  const page = await openIndex(pictures)
  const figures = await page.locator('figure').evaluateAll((figures) =>
    figures.map((figure) => {
      const image = figure.querySelector('img')
      const frame = image.getBoundingClientRect()
      const outlines = [...figure.querySelectorAll('.clipped rect')].map((outline) => {
        const { left, top, width } = outline.getBoundingClientRect()
        const scale = image.naturalWidth / frame.width
        return [left - frame.left, top - frame.top, width].map((x) => Math.round(x * scale))
      })
      const groups = figure.querySelectorAll('g').length
      return { top: frame.top, size: [image.naturalWidth, image.naturalHeight], outlines, groups }
    }),
  )
  const { top } = figures[0]
  expect(figures).toEqual([
    { top, size: [400, 300], outlines: [[330, 40, 100]], groups: 3 },
    { top, size: [600, 400], outlines: [], groups: 1 },
  ])
  expect(await page.locator('h1').textContent()).toBe('4 problems')
})

it('keeps names, page text and the URL as text', async () => {
  const pictures = folderWith()
  const [name, absent] = ['<img src=x onerror="document.title=1">', '<b>bold</b>']
  const options = { inView: [name, absent], uncovered: [name], pictures, timeout: 3 }
  await audit('markup#</title><i>', options)
  const page = await openIndex(pictures)
  expect(await page.locator('li').allTextContents()).toEqual([
    `${absent} appears at no size`,
    `${name} is clipped by 30 px`,
    `${name} is covered by div "</title><script>alert(1)</script>&amp;", by 60 px`,
  ])
  expect(await page.locator('script, i, img[onerror], li *').count()).toBe(0)
  expect(await page.title()).toBe(`3 problems in ${site.url}?markup#</title><i>`)
})

it('needs no names, and replaces its own index but not the user’s', async () => {
  const pictures = folderWith()
  for (const size of [SIZE, NARROW])
    expect(await audit('hero', { pictures, sizes: [size] })).toEqual([])
  expect(await (await openIndex(pictures)).locator('b').allTextContents()).toEqual(['300 × 300'])

  const app = folderWith({ 'index.html': 'Mine' })
  await expect(audit('hero', { pictures: app })).rejects.toThrow('that no audit wrote')
  expect(readFileSync(join(app, 'index.html'), 'utf8')).toBe('Mine')
})
