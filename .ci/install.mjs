// Installs the locked dependencies unless they are there already, so that `npm start` and
// `npm test` each work alone on a fresh clone.
import { execSync } from 'node:child_process'
import { statSync } from 'node:fs'

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0

if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) {
  execSync('npm install --no-save --include=dev', { stdio: 'inherit' })
}
