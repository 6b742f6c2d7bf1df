// Bundled into one script, which runs in the audited page before any script of the page's own.
import { PROBE_KEY } from '../probeKey.js'
import { Probe } from './Probe.js'

const key = Symbol.for(PROBE_KEY)
// Playwright runs the script in every frame, and once for each audit that has used the page.
if (window === top && !(key in window)) Reflect.set(window, key, new Probe())
