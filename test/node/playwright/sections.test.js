// The audit of a page whose scene scrolls in sections.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { auditPage } from 'r3f-responsive/playwright'
import { expect, it } from 'vitest'
import { folderWith } from '../../support/files.js'
import { serveSite, summaryOf } from './sites.js'

const site = serveSite('library')
const names = ['first', 'second', 'third']

it.each([
  ['byCamera', 0, 2],
  ['byCamera', 300, 1],
  ['byParent', 450, 2],
])('judges each section on its own page, %s at scroll %i', async (query, scroll, elsewhere) => {
  const pictures = folderWith()
  const problems = await auditPage(await site.newPage(), `${site.url}?${query}`, {
    inView: names,
    uncovered: names,
    apart: [names],
    sizes: [[400, 300]],
    prepare: async (page) => {
      await page.waitForSelector('canvas')
      await page.evaluate((top) => scrollTo(0, top), scroll)
    },
    pictures,
  })
  expect(summaryOf(problems)).toEqual(['covered second 10 div#story', 'clipped third 15'])
  const index = readFileSync(join(pictures, 'index.html'), 'utf8')
  expect(index.match(/when its section is in view<\/li>/g)).toHaveLength(elsewhere)
})
