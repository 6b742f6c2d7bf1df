// What each import adds to a user's bundle: minified, gzipped, peers left out. Run after a build.
import { resolve } from 'node:path'
import { gzipSync } from 'node:zlib'
import { build } from 'vite'

/** Files of `dist` that only their own exports may bring in. */
const EXTRAS =
  /\/(guides|resize-helper|sweep|tether|camera|flow|avoid)\/|\/(useLength|Unmeasured|RestingCamera)\.js/
const ENGINE = /\/(measure|placing|pass)\//
const NEVER = /\/((testing|audit|playwright)\/|warnO)/

/** A limit is in bytes, just above the present size, so that CI refuses growth. */
const BUNDLES = [
  { imports: '{ AspectBreakpoints, At }', limit: 4680, without: [NEVER, EXTRAS, ENGINE] },
  { imports: '{ AspectBreakpoints, At, Anchor }', limit: 30_010, without: [NEVER, EXTRAS] },
  { imports: '*', limit: 72_090, without: [NEVER] },
]

async function bundle(imports) {
  const source = `export ${imports} from ${JSON.stringify(resolve('dist/index.js'))}`
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    plugins: [
      {
        name: 'entry',
        resolveId: (id) => (id === 'entry' ? id : null),
        load: (id) => (id === 'entry' ? source : null),
      },
    ],
    build: {
      write: false,
      modulePreload: false,
      rolldownOptions: {
        input: 'entry',
        preserveEntrySignatures: 'strict',
        external: [/^react($|\/)/, 'three', /^@react-three\//],
      },
    },
  })
  const [{ code, modules }] = output
  const files = Object.keys(modules).filter((id) => modules[id].renderedLength)
  return { code, files: files.map((id) => id.slice(resolve('dist').length).replaceAll('\\', '/')) }
}

function fail(message) {
  console.error(`  ${message}`)
  process.exitCode = 1
}

for (const { imports, limit, without } of BUNDLES) {
  const { code, files } = await bundle(imports)
  const bytes = gzipSync(code, { level: 9 }).length
  console.log(`${imports.padEnd(36)}${String(bytes).padStart(6)} B`)
  if (bytes > limit) fail(`That is above the limit of ${limit} B.`)
  for (const file of files)
    if (without.some((pattern) => pattern.test(file))) fail(`It must not hold ${file}.`)
  if (code.includes('layoutGuides') !== (imports === '*'))
    fail('LayoutGuides must be in the bundles that import it, and in no others.')
}
