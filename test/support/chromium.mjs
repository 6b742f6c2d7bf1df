import { existsSync, mkdirSync } from 'node:fs'
import { tmpdir, userInfo } from 'node:os'
import { delimiter, join } from 'node:path'
import { fileURLToPath } from 'node:url'

const ARGS = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--no-first-run',
  '--disable-quic',
]

function installed() {
  const names = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser']
  return [
    ...(process.env.PATH ?? '')
      .split(delimiter)
      .flatMap((dir) => names.map((name) => join(dir, name))),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  ].find((path) => existsSync(path))
}

/** The Linux build that comes inside an npm package, with the libraries that a bare system lacks. */
async function packaged() {
  if (process.platform !== 'linux')
    throw new Error('No browser found: install Chrome, or set CHROME_PATH.')
  const { default: chromium } = await import('@sparticuz/chromium')
  const entry = import.meta.resolve('@sparticuz/chromium')
  const { inflate } = await import(new URL('lambdafs.js', entry).href)

  // It unpacks straight into the temporary folder, where another user's copy would be in the way.
  const folder = join(tmpdir(), `r3f-responsive-chromium-${userInfo().uid}`)
  const { TMPDIR } = process.env
  mkdirSync(folder, { recursive: true })
  process.env.TMPDIR = folder
  try {
    const executablePath = await chromium.executablePath()
    const libraries = await inflate(fileURLToPath(new URL('../../bin/al2023.tar.br', entry)))
    return { executablePath, env: { ...process.env, LD_LIBRARY_PATH: join(libraries, 'lib') } }
  } finally {
    if (TMPDIR === undefined) delete process.env.TMPDIR
    else process.env.TMPDIR = TMPDIR
  }
}

/** Playwright's launch options: `CHROME_PATH`, else an installed browser, else the packaged one. */
export async function launchOptions(...args) {
  const executablePath = process.env.CHROME_PATH ?? installed()
  return { args: [...ARGS, ...args], ...(executablePath ? { executablePath } : await packaged()) }
}
