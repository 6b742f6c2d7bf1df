import { Group } from 'three'
import type { Surface } from '../layout/viewport/Surface.js'
import { warnOnce } from '../layout/warnings/warnOnce.js'
import { show } from './reject.js'

/** The props that a component takes. */
export interface KnownProps {
  names: readonly string[]
  /** Those that are flags, and that nothing else checks. */
  flags?: readonly string[]
  /** Whether it also takes a group's. */
  group?: boolean
}

const POINTER_EVENTS = ['Up', 'Down', 'Over', 'Out', 'Enter', 'Leave', 'Move', 'Missed', 'Cancel']
const OTHER_EVENTS = ['Click', 'DoubleClick', 'ContextMenu', 'Wheel', 'LostPointerCapture']
/** From tools, from React's development transform, and from `@pmndrs/pointer-events`. */
const ALWAYS_FINE = /^(children$|ref$|data-|__|pointerEvents)/
let plainGroup: Record<string, unknown> | undefined

function groupPropNames(group: object): string[] {
  return [
    ...Object.keys(group),
    ...['attach', 'args', 'dispose', 'raycast', 'onUpdate', 'onBeforeRender', 'onAfterRender'],
    ...POINTER_EVENTS.map((event) => `onPointer${event}`),
    ...OTHER_EVENTS.map((event) => `on${event}`),
  ]
}

/** How many letters must be added, dropped, replaced or swapped with a neighbour. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)]
  for (let i = 1; i <= a.length; i++) {
    const [above, row] = [rows[i - 1]!, [i]]
    for (let j = 1; j <= b.length; j++) {
      const replaced = above[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1)
      const swapped = i > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]
      row[j] = Math.min(above[j]! + 1, row[j - 1]! + 1, replaced)
      if (swapped) row[j] = Math.min(row[j]!, rows[i - 2]![j - 2]! + 1)
    }
    rows.push(row)
  }
  return rows[a.length]![b.length]!
}

function adviceFor(key: string, own: readonly string[], others: string[]): string {
  const distanceTo = (name: string): number => editDistance(key.toLowerCase(), name.toLowerCase())
  const [nearest] = [...own, ...others].sort((a, b) => distanceTo(a) - distanceTo(b))
  if (nearest && distanceTo(nearest) <= Math.max(1, key.length / 3)) return `write ${nearest}`
  return own.length ? `remove it, or use one of ${own.join(', ')}` : 'remove it'
}

/** Warns of props that do nothing, and of flags that are not booleans. For development only. */
export function warnOfProps(
  surface: Surface,
  owner: string,
  props: object,
  { names, flags = [], group: takesGroupProps }: KnownProps,
): void {
  const group = (plainGroup ??= new Group() as unknown as Record<string, unknown>)
  for (const [key, value] of Object.entries(props)) {
    if (value === undefined || ALWAYS_FINE.test(key)) continue
    const isOwn = names.includes(key)
    const isFlag = isOwn ? flags.includes(key) : takesGroupProps && typeof group[key] === 'boolean'
    if (isFlag && value !== null && typeof value !== 'boolean') {
      const message = `${owner} ${key} ${show(value)} is not a boolean: write ${key}={true} or ${key}={false}.`
      warnOnce(surface, message, `${owner} ${key}`)
    }
    // `position-x` reaches into `position`.
    if (isOwn || (takesGroupProps && key.split('-')[0]! in group)) continue
    const others = takesGroupProps ? groupPropNames(group) : []
    if (!others.includes(key))
      warnOnce(surface, `${owner} has no prop ${key}: ${adviceFor(key, names, others)}.`)
  }
}
