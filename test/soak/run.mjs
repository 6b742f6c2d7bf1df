// npm run soak -- [--steps 1000000] [--seed 1] [--failures 1]
// Plays the episodes of one seed after another, on a production build, until it has taken that many
// steps or met that many failures. Ctrl+C ends it early, with the counts so far.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { parseArgs } from 'node:util'
import { build } from 'vite'

const option = (value) => ({ type: 'string', default: value })
const { values } = parseArgs({
  options: { steps: option('1000000'), seed: option('1'), failures: option('1') },
})
for (const [name, text] of Object.entries(values))
  if (!/^[1-9]\d*$/.test(text))
    throw new Error(`--${name} ${text} is not a whole number from 1 up.`)

const outDir = mkdtempSync(join(tmpdir(), 'r3f-responsive-soak-'))
process.on('exit', () => rmSync(outDir, { recursive: true }))
await build({
  configFile: false,
  logLevel: 'error',
  define: { 'process.env.NODE_ENV': '"production"' },
  resolve: { alias: { 'r3f-responsive': resolve('src/index.ts') } },
  oxc: { jsx: { runtime: 'automatic' } },
  build: {
    outDir,
    minify: false,
    lib: { entry: 'test/soak/soak.js', formats: ['es'], fileName: () => 'soak.mjs' },
  },
})
const { createTally, soak } = await import(pathToFileURL(join(outDir, 'soak.mjs')))

// fiber makes a `THREE.Clock` for every canvas, and three warns of each.
const { warn } = console
console.warn = (...args) => /THREE\.Clock/.test(args[0]) || warn(...args)

const tally = createTally()
const began = { time: performance.now(), cpu: process.cpuUsage() }
let failures = 0
let seed = +values.seed
let interrupted = false
process.once('SIGINT', () => (interrupted = true))
for (; !interrupted && tally.steps < +values.steps && failures < +values.failures; seed++) {
  const report = await soak(seed, tally)
  if (report) console.log(`\n${report}`)
  if (report) failures++
  if (seed % 2000 === 0) console.log(`${tally.steps} steps`)
}

for (const [title, counts] of Object.entries({ Checked: tally.checked, Skipped: tally.skipped })) {
  console.log(`\n${title}`)
  for (const what of Object.keys(counts).sort())
    console.log(`${counts[what].toLocaleString('en').padStart(12)}  ${what}`)
}
const { user, system } = process.cpuUsage(began.cpu)
console.log(
  `\n${tally.steps} steps of seeds ${values.seed} to ${seed - 1}, ${failures} failed, in ` +
    `${Math.round((performance.now() - began.time) / 1e3)} s (${Math.round((user + system) / 1e6)} s of processor time)`,
)
process.exit(failures || interrupted ? 1 : 0)
