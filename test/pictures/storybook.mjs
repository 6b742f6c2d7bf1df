import { execSync } from 'node:child_process'
import { chromium } from 'playwright'
import { preview } from 'vite'
import { launchOptions } from '../support/chromium.mjs'

/** In the page: waits for both time and frames, as a software renderer draws few. */
async function settle(ms) {
  const end = performance.now() + ms
  for (let frame = 0; frame < 8 || performance.now() < end; frame++)
    await new Promise(requestAnimationFrame)
}

/** In the page: scrolls an element by a share of the way. */
function scroll(element, share) {
  element.scrollTop = share * (element.scrollHeight - element.clientHeight)
}

/** Builds and serves Storybook, and hands `work` its story ids and a way to photograph one. */
export async function withStorybook(work) {
  execSync('npx storybook build --quiet --loglevel error', { stdio: 'inherit' })
  const server = await preview({ configFile: false, build: { outDir: 'storybook-static' } })
  const [url] = server.resolvedUrls.local
  const browser = await chromium.launch(await launchOptions())

  async function shoot({ id, frame, width, height, path, scrolled }) {
    const page = await browser.newPage({ viewport: { width, height } })
    await page.goto(`${url}iframe.html?id=${id}&globals=frame:${frame}`)
    await page.waitForSelector('canvas')
    // Models and text are decoded in workers, which the page gives no sign of.
    await page.evaluate(settle, frame === 'compare' ? 5000 : 2500)
    if (scrolled) {
      // drei's ScrollControls lays its element over the canvas. A page that scrolls itself has a `main`.
      await page.locator('canvas + div, main').evaluate(scroll, scrolled)
      await page.evaluate(settle, 2000)
    }
    await page.screenshot({ path, timeout: 120_000 })
    await page.close()
  }

  try {
    const { entries } = await (await fetch(`${url}index.json`)).json()
    await work(
      Object.keys(entries).filter((id) => entries[id].type === 'story'),
      shoot,
    )
  } finally {
    await browser.close()
    await server.close()
  }
}
