import { MathUtils } from 'three'
import type { Vector3 } from 'three'
import type { View } from './View.js'

/** The way from one view to another, as numbers that are each eased in a straight line. */
export interface Path {
  start: number[]
  end: number[]
  /** Sets the pose and the zoom of `view`, which is a copy of the goal, to a point of the path. */
  follow(numbers: Float64Array, view: View): void
}

export type PathBetween = (from: View, to: View) => Path

/** The most numbers that a path has. */
export const PATH_LENGTH = 8

/** For a camera that `ResponsiveCamera` places: it goes straight, and so does what it looks at. */
export const straight: PathBetween = (from, to) => {
  const turns = !to.hasDirectionOf(from)
  const lookedAt = (view: View): Vector3 =>
    turns ? view.pointAhead(view.distance || 1) : view.focus
  const numbersOf = (view: View): number[] => [
    ...view.position,
    ...lookedAt(view),
    Math.log(view.zoom),
  ]
  return {
    start: numbersOf(from),
    end: numbersOf(to),
    follow(numbers, view) {
      view.position.fromArray(numbers)
      view.focus.fromArray(numbers, 3)
      view.zoom = Math.exp(numbers[6]!)
      if (turns) view.aim()
    },
  }
}

/**
 * For a framed camera: it goes around the content, never through it. The width that it sees, by
 * distance or by zoom, keeps pace with the pivot, so that a goal which is in view stays in view.
 */
export const orbiting: PathBetween = (from, to) => {
  const endYaw = to.angles.y
  const numbersOf = ({ angles, pivot, distance, zoom }: View): number[] => {
    const nearestYaw =
      endYaw + MathUtils.euclideanModulo(angles.y - endYaw + Math.PI, 2 * Math.PI) - Math.PI
    return [...pivot, angles.x, nearestYaw, angles.z, distance, 1 / zoom]
  }
  const turns = !to.hasDirectionOf(from)
  // A flight that takes over the speed of another may overshoot, but must not get to zero.
  const leastDistance = Math.min(from.distance, to.distance) / 2
  const leastWidth = 1 / Math.max(from.zoom, to.zoom) / 2
  return {
    start: numbersOf(from),
    end: numbersOf(to),
    follow(numbers, view) {
      if (turns) view.setAngles(numbers[3]!, numbers[4]!, numbers[5]!)
      view.standBack(view.focus.fromArray(numbers), Math.max(numbers[6]!, leastDistance))
      view.zoom = 1 / Math.max(numbers[7]!, leastWidth)
    },
  }
}
