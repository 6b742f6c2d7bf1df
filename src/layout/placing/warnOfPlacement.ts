import { warnOfPixels } from '../viewport/warnOfPixels.js'
import { warnOnce } from '../viewport/warnOnce.js'
import type { Solution } from './Solution.js'
import type { PlacementSettings } from './Solver.js'

interface Placed {
  component: string
  settings: PlacementSettings
  solution: Solution
  clamped: boolean
}

/** Called for a picture only: in a commit, the camera that the scene means to use may be yet to come. */
export function warnOfPlacement({ component, settings, solution, clamped }: Placed): void {
  const { lens, surface } = settings.viewpoint
  if (!clamped) return warnOfPixels(component, settings, lens, solution.planeW)
  warnOnce(
    surface,
    `<${component}> has its plane outside the camera's near and far, and was moved between them. ` +
      'Give it a distance between the two, such as distance={5}, to keep it ahead of the camera.',
    'clamped',
  )
}
