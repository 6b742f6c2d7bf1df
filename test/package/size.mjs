// What each import adds to a user's bundle: minified, gzipped, peers left out. Run after a build.
import { resolve } from 'node:path'
import { gzipSync } from 'node:zlib'
import { build } from 'vite'

/**
 * In bytes. `target` is the aim, and docs/performance.md says why it is missed. `limit` is just
 * above the present size, so that CI refuses growth. Lower it whenever a bundle shrinks.
 */
const BUNDLES = [
  { imports: '{ AspectBreakpoints, At }', target: 2500, limit: 3250 },
  { imports: '{ AspectBreakpoints, At, Anchor }', target: 7000, limit: 15_300 },
  { imports: '*', target: 14_000, limit: 26_500 },
]

for (const { imports, target, limit } of BUNDLES) {
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    plugins: [
      {
        name: 'entry',
        resolveId: (id) => (id === 'entry' ? id : null),
        load: (id) =>
          id === 'entry'
            ? `export ${imports} from ${JSON.stringify(resolve('dist/index.js'))}`
            : null,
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
  const [{ code }] = output
  const bytes = gzipSync(code, { level: 9 }).length
  console.log(
    `${imports.padEnd(36)}${String(bytes).padStart(6)} B   target ${target}${bytes > target ? ', missed' : ''}`,
  )
  if (bytes > limit) {
    console.error(`  That is above the limit of ${limit} B.`)
    process.exitCode = 1
  }
  if (code.includes('layoutGuides') !== (imports === '*')) {
    console.error('  LayoutGuides must be in the bundles that import it, and in no others.')
    process.exitCode = 1
  }
}
