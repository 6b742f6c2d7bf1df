import { anchors, garbage } from './anchors.jsx'
import { avoid } from './avoid.jsx'
import { columns } from './columns.jsx'
import { occlude, priority } from './hotspots.jsx'
import { models } from './models.jsx'
import { portals } from './portals.jsx'
import { scenes } from './scenes.jsx'

/** These run in Chromium, on three's own renderer. */
export const browserSuites = { scenes, avoid, occlude }

/** These run in Node, with three's matrix pass alone. */
export const suites = { anchors, models, priority, portals, columns, garbage }
