import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { chromium } from 'playwright'
import { preview } from 'vite'
import { afterAll, beforeAll, onTestFinished } from 'vitest'
import { launchOptions } from '../../support/chromium.mjs'

/** In a process of its own, as Vite takes the kind of build from `NODE_ENV`. */
function buildForProduction(root, outDir) {
  const config = {
    root,
    configFile: false,
    logLevel: 'error',
    resolve: { alias: { 'r3f-responsive': resolve('src/index.ts') } },
    oxc: { jsx: { runtime: 'automatic' } },
    build: { outDir },
  }
  const script = `import('vite').then(({ build }) => build(${JSON.stringify(config)}))`
  execFileSync(process.execPath, ['-e', script], {
    env: { ...process.env, NODE_ENV: 'production' },
  })
}

/** Builds and serves a folder beside this file, and starts a browser, for the tests of one file. */
export function serveSite(name) {
  const site = { root: join(import.meta.dirname, name) }
  let server, browser
  beforeAll(async () => {
    site.built = mkdtempSync(join(tmpdir(), 'r3f-responsive-site-'))
    buildForProduction(site.root, site.built)
    server = await preview({ configFile: false, build: { outDir: site.built } })
    site.url = server.resolvedUrls.local[0]
    browser = await chromium.launch(await launchOptions())
  }, 120_000)
  afterAll(async () => {
    await browser?.close()
    await server?.close()
    rmSync(site.built, { recursive: true })
  })
  site.newPage = async (options) => {
    const page = await browser.newPage(options)
    onTestFinished(() => page.close())
    return page
  }
  return site
}

export const summaryOf = (problems) =>
  problems.map(({ kind, names, pixels, element }) =>
    [kind, ...names, pixels, element ?? []].flat().join(' '),
  )
