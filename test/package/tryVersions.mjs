// Tries the package in an app that has other versions of React, fiber and three.
import assert from 'node:assert'
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir, userInfo } from 'node:os'
import { join } from 'node:path'
import ts from 'typescript'
import { checkAuditPage, locked, readmeExample, run } from './apps.mjs'
import { AS_OF } from './versionSets.mjs'

const TOOLS = locked(
  'vite',
  'vitest',
  'fast-check',
  'playwright',
  '@vitest/browser-playwright',
  '@sparticuz/chromium',
  '@pmndrs/assets',
  '@fontsource/inter',
)
const SUITE = ['docs', 'src', 'test', 'stories', '.storybook', 'tsconfig.json', 'vite.config.ts']
/** These need Storybook, uikit, or the three and the types that the showcases are written for. */
const LEFT_OUT = [
  'test/node/docs.test.js',
  'test/node/playwright/showcases.test.js',
  'test/browser/stories.test.jsx',
  'test/browser/testing.test.jsx',
  'test/browser/libraries/uikit.test.jsx',
]
/** These are slow, and test nothing that depends on the versions. */
const SAME_EVERYWHERE = ['errors', 'pictures', 'waiting'].map(
  (name) => `test/node/playwright/${name}.test.js`,
)
const QUIET = '--prefer-offline --no-audit --no-fund --loglevel error'

/** The version of every package that an app has, by its path. */
function installed(app) {
  const { packages } = JSON.parse(readFileSync(join(app, 'package-lock.json'), 'utf8'))
  return Object.fromEntries(Object.entries(packages).map(([path, { version }]) => [path, version]))
}

/** An app with these versions and without the library. It is kept for the next run. */
function appWith(name, { overrides, ...versions }) {
  const app = join(tmpdir(), `r3f-responsive-versions-${userInfo().uid}`, name)
  const packages = Object.entries({ ...versions, 'react-dom': versions.react })
  // Saved as ranges, as in most apps, so that npm is free to move them later.
  const install = `npm install ${QUIET} --before ${AS_OF} ${packages.map((entry) => entry.join('@')).join(' ')} ${TOOLS}`
  const manifest = JSON.stringify({ private: true, type: 'module', overrides })
  const stamp = join(app, 'installed.txt')
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === install + manifest) {
    run(`npm uninstall ${QUIET} r3f-responsive`, app)
  } else {
    rmSync(app, { recursive: true, force: true })
    mkdirSync(app, { recursive: true })
    writeFileSync(join(app, 'package.json'), manifest)
    run(install, app)
    writeFileSync(stamp, install + manifest)
  }
  for (const [name, version] of packages)
    assert.equal(installed(app)[`node_modules/${name}`], version, name)
  return app
}

function checkInstall(app, tarball) {
  const before = installed(app)
  run(`npm install ${QUIET} "${tarball}"`, app)
  const { 'node_modules/r3f-responsive': ours, ...after } = installed(app)
  assert(ours)
  assert.deepEqual(after, before, 'Installing the library changed the app’s other packages.')
}

/** As with `skipLibCheck` off, less the errors in others' declarations, which old ones have. */
function checkTypes(app) {
  const roots = [join(app, 'App.tsx'), join(app, 'types.tsx')]
  writeFileSync(roots[0], readmeExample())
  cpSync('test/package/types.tsx', roots[1])
  const options = { strict: true, jsx: 'react-jsx', module: 'esnext', moduleResolution: 'bundler' }
  const program = ts.createProgram(roots, ts.convertCompilerOptionsFromJson(options, app).options)
  const files = program
    .getSourceFiles()
    .filter(({ fileName }) => !/node_modules\/(?!r3f-responsive\/)/.test(fileName))
  assert(files.length > roots.length)
  const errors = files.flatMap((file) => program.getSemanticDiagnostics(file))
  assert(!errors.length, ts.formatDiagnostics(errors, ts.createCompilerHost({})))
}

/** @param tests Arguments for vitest, which choose from this checkout's suite. */
export async function tryVersions(name, versions, tarball, tests) {
  const app = appWith(name, versions)
  for (const path of [...SUITE, 'loading', 'site'])
    rmSync(join(app, path), { recursive: true, force: true })
  checkInstall(app, tarball)
  checkTypes(app)
  await checkAuditPage(app)

  // The installed testing entry, while the app has no configuration.
  cpSync('test/package/loading', join(app, 'loading'), { recursive: true })
  run('npx vitest run loading', app)

  for (const path of SUITE) cpSync(path, join(app, path), { recursive: true })
  for (const path of [...LEFT_OUT, ...SAME_EVERYWHERE]) rmSync(join(app, path))
  run(`npx vitest run --reporter=dot --silent ${tests}`, app)
}
