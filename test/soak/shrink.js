// Cuts a failing episode down to what the failure needs, and writes it out.
import { Episode } from './Episode.js'
import { apply, isLegal, listNodes } from './model.js'

const NEEDED = ['geometry', 'values', 'range']
const kindOf = ({ error }) => error.kind ?? error.message

/** Yields ways to make `episode` smaller. Each edits it in place. */
function* cuts(episode) {
  const { start, steps } = episode
  for (let run = steps.length; run; run >>= 1) {
    for (let at = 0; at < steps.length; at += run) yield () => steps.splice(at, run)
    // The first steps may be needed only for the state that they lead to.
    yield () => {
      for (const action of steps.splice(0, run).flat()) {
        apply(start, action)
        if (action.camera) start.camera = action.camera
      }
    }
  }
  for (const step of steps)
    for (let i = 0; step.length > 1 && i < step.length; i++) yield () => step.splice(i, 1)
  const actions = steps.flat()
  const roots = [start.root, ...actions.flatMap(({ node }) => node ?? [])]
  const nodes = roots.flatMap((root) => listNodes(root))
  for (const { children } of nodes) {
    for (const [i, child] of children.entries()) {
      yield () => children.splice(i, 1)
      if (child.children.length) yield () => children.splice(i, 1, ...child.children)
    }
  }
  const all = [...nodes, ...actions].flatMap(({ props }) => props ?? [])
  for (const props of [...all, ...all.flatMap(({ at = {} }) => Object.values(at))])
    for (const key in props) if (!NEEDED.includes(key)) yield () => delete props[key]
  for (const key of ['hysteresis', 'usesFrame']) if (start[key]) yield () => (start[key] = false)
}

export async function shrink({ start, steps }, failure) {
  let best = { start, steps: steps.slice(0, failure.taken) }
  for (let index = 0, progress = false; ;) {
    const trial = JSON.parse(JSON.stringify(best))
    const cut = [...cuts(trial)][index]
    if (!cut && !progress) return { episode: best, failure }
    if (!cut) {
      index = 0
      progress = false
      continue
    }
    cut()
    const result = isLegal(trial.start.root) && (await Episode.play(trial))
    if (result && kindOf(result) === kindOf(failure)) {
      best = { start: trial.start, steps: trial.steps.slice(0, result.taken) }
      failure = result
      progress = true
    } else index++
  }
}

const show = (value) => JSON.stringify(value).replace(/"(\w+)":/g, '$1: ')

function toJsx({ name, kind, props, children }, indent) {
  const attributes = Object.entries({ name, ...props }).map(([key, value]) =>
    typeof value === 'string' ? `${key}="${value}"` : `${key}={${show(value)}}`,
  )
  const tag = `${indent}<${kind} ${attributes.join(' ')}`
  if (!children.length) return `${tag} />`
  const inside = children.map((child) => toJsx(child, `${indent}  `))
  return [`${tag}>`, ...inside, `${indent}</${kind}>`].join('\n')
}

export function describe({ start: { root, ...canvas }, steps }) {
  const actionText = ({ type, node, ...data }) =>
    `${type} ${show(data)}${node ? `\n${toJsx(node, '     ')}` : ''}`
  return [
    `On ${show(canvas)}, mount`,
    ...root.children.map((node) => toJsx(node, '  ')),
    ...steps.map((step, i) => `${i + 1}. ${step.map(actionText).join('\n   and ')}`),
  ].join('\n')
}
