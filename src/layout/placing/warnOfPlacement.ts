import { warnOfPixels } from '../warnings/warnOfPixels.js'
import type { Lengths } from '../warnings/warnOfPixels.js'
import { warnOnce } from '../warnings/warnOnce.js'
import type { Settings } from '../pass/Controller.js'
import type { Plane } from './Plane.js'

interface Placed {
  component: string
  settings: Settings & Lengths
}

const checked = /* @__PURE__ */ new WeakSet<Settings>()

/**
 * Call it for a picture only: in a commit, the camera that the scene means to use may be yet to come.
 *
 * @param sizedByPlane Whether the depth of the plane shows in the picture, in perspective.
 */
export function warnOfPlacement(placed: Placed, plane: Plane, sizedByPlane: boolean): void {
  const { viewpoint, depth } = placed.settings
  if (!plane.isClamped || (depth && !(viewpoint.lens.w.z && sizedByPlane)))
    return warnOfLengths(placed, plane)
  warnOnce(
    viewpoint.surface,
    `<${placed.component}> has its plane outside the camera's near and far, and was moved between them. ` +
      'Give it a distance between the two, such as distance={5}, to keep it ahead of the camera.',
    'clamped',
  )
}

export function checkAgain(settings: Settings): void {
  checked.delete(settings)
}

/** Looks at each set of props once. */
export function warnOfLengths({ component, settings }: Placed, plane: Plane): void {
  if (checked.has(settings)) return
  checked.add(settings)
  warnOfPixels(component, settings, settings.viewpoint.lens, plane.planeW)
}
