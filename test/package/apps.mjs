// Throw-away projects outside the checkout, for trying the package as its users get it.
import assert from 'node:assert'
import { execSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { chromium } from 'playwright'
import { launchOptions } from '../support/chromium.mjs'

export const scratch = mkdtempSync(join(tmpdir(), 'r3f-responsive-'))
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))

const lock = JSON.parse(readFileSync('package-lock.json', 'utf8'))

/** `name@version` for each, at the versions that this checkout uses. */
export const locked = (...names) =>
  names.map((name) => `${name}@${lock.packages[`node_modules/${name}`].version}`).join(' ')

export function run(command, cwd = '.') {
  console.log(`\n$ ${command}`)
  // npm's own variables would point a nested npm back at this checkout.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(package|config_local_prefix)/.test(name),
    ),
  )
  execSync(command, { cwd, env, stdio: 'inherit' })
}

export function pack() {
  run(`npm pack --silent --pack-destination "${scratch}"`)
  const { name, version } = lock
  return join(scratch, `${name}-${version}.tgz`)
}

export function createApp(name, packages, files) {
  const folder = join(scratch, name)
  for (const [path, text] of Object.entries({
    'package.json': '{ "private": true, "type": "module" }',
    ...files,
  })) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), text)
  }
  run(`npm install --prefer-offline ${packages}`, folder)
  return folder
}

export const readmeExample = () => /```tsx\n(.*?)```/s.exec(readFileSync('README.md', 'utf8'))[1]

export const viteFiles = (app) => ({
  'index.html':
    '<body style="margin:0;background:#000"><div id="root" style="height:100vh"></div><script type="module" src="/main.tsx"></script>',
  'main.tsx': `import { createRoot } from 'react-dom/client'\nimport App from './App'\ncreateRoot(document.getElementById('root')!).render(<App />)`,
  'App.tsx': app,
})

/** The rectangles, in a screenshot, of the README example's red logo and blue product. */
async function findShapes(page) {
  const png = (await page.screenshot()).toString('base64')
  return page.evaluate(async (png) => {
    const image = await createImageBitmap(
      new Blob([Uint8Array.from(atob(png), (c) => c.charCodeAt(0))]),
    )
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d')
    context.drawImage(image, 0, 0)
    const { data, width } = context.getImageData(0, 0, image.width, image.height)
    const rects = [null, null]
    for (let i = 0; i < data.length; i += 4) {
      const top = Math.max(data[i], data[i + 1], data[i + 2])
      if (top < 100) continue
      const [x, y] = [(i / 4) % width, Math.floor(i / 4 / width)]
      const rect = (rects[data[i] === top ? 0 : 1] ??= [x, y, x, y])
      rect.splice(0, 4, Math.min(rect[0], x), rect[1], Math.max(rect[2], x + 1), y + 1)
    }
    return { logo: rects[0], product: rects[1] }
  }, png)
}

/** Opens the README example at `url` on a phone and on a desktop, and checks what is drawn. */
export async function checkExample(url, ...browserArgs) {
  const browser = await chromium.launch(await launchOptions(...browserArgs))
  try {
    const page = await browser.newPage()
    const errors = []
    page.on('pageerror', (error) => errors.push(error.message))
    await page.goto(url)
    for (const [width, height] of [
      [390, 844],
      [1280, 720],
    ]) {
      await page.setViewportSize({ width, height })
      const near = (a, b) => Math.abs(a - b) <= 4
      const headline = await page.locator('h1').boundingBox()
      const isRight = ({ logo, product }) => {
        if (!product) return false
        const [left, top, right, bottom] = product
        return width > height
          ? logo?.join() === '16,16,64,64' &&
              left >= headline.x + headline.width &&
              near(top, 16) &&
              near(bottom, height - 16)
          : !logo &&
              top >= headline.y + headline.height &&
              near(left, 16) &&
              near(right, width - 16)
      }
      let shapes = await findShapes(page)
      for (let tries = 0; !isRight(shapes) && tries < 40; tries++)
        shapes = (await page.waitForTimeout(500), await findShapes(page))
      if (!isRight(shapes) || errors.length)
        throw new Error(`At ${width} × ${height}: ${JSON.stringify(shapes)} ${errors}`)
      console.log(`Drawn as documented at ${width} × ${height}.`)
    }
  } finally {
    await browser.close()
  }
}

export async function checkViteApp(folder, ...browserArgs) {
  run('npx vite build --logLevel error', folder)
  const { preview } = await import('vite')
  const server = await preview({ configFile: false, root: folder })
  try {
    await checkExample(server.resolvedUrls.local[0], ...browserArgs)
  } finally {
    await server.close()
  }
}

/** Runs the `auditPage` that `app` has installed on a production build that does not use the library. */
export async function checkAuditPage(app) {
  for (const path of ['plain', 'parts.jsx'])
    cpSync(join('test/node/playwright', path), join(app, 'site', path), { recursive: true })
  writeFileSync(join(app, 'site/audit.js'), "export * from 'r3f-responsive/playwright'")
  run('npx vite build site/plain --logLevel error', app)
  const { auditPage } = await import(pathToFileURL(join(app, 'site/audit.js')))
  const { preview } = await import('vite')
  const server = await preview({ configFile: false, root: join(app, 'site/plain') })
  // Vite's preview has set it to production, where React has no `act`.
  delete process.env.NODE_ENV
  const browser = await chromium.launch(await launchOptions())
  try {
    const options = { inView: ['logo'], uncovered: ['product'], sizes: [[400, 300]] }
    const url = `${server.resolvedUrls.local[0]}?hero`
    const problems = await auditPage(await browser.newPage(), url, options)
    assert.deepEqual(
      problems.map(({ kind, names, pixels }) => `${kind} ${names} ${pixels}`),
      ['clipped logo 30', 'covered product 25'],
    )
    console.log('auditPage finds what is clipped and what is covered.')
  } finally {
    await browser.close()
    await server.close()
  }
}
