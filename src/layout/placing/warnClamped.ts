import type { Occasion } from '../pass/LayoutNode.js'
import type { Viewpoint } from '../viewport/Viewpoint.js'

declare const process: { env: { NODE_ENV?: string } }

interface Clampable {
  component: string
  clamped: boolean
  view: Viewpoint | undefined
}

/** Says once per canvas, in development, that a plane was moved to stay between near and far. */
export function warnClamped(node: Clampable, occasion: Occasion): void {
  if (process.env.NODE_ENV !== 'production' && node.clamped && node.view && !node.view.warned) {
    // In a commit, the camera that the scene means to use may be yet to come.
    if (occasion !== 'frame') return queueMicrotask(() => warnClamped(node, 'frame'))
    node.view.warned = true
    console.warn(
      `<${node.component}> has its plane outside the camera's near and far, and was moved between them. ` +
        'Give it a distance between the two, such as distance={5}, to keep it ahead of the camera.',
    )
  }
}
