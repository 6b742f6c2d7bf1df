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
const FULL_TURN = 2 * Math.PI

/** For a camera that `ResponsiveCamera` places: it goes straight, and so does what it looks at. */
export function straight(from: View, to: View): Path {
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
 *
 * @param solve Frames the content from the direction of a view.
 */
export function orbiting(from: View, to: View, solve?: (view: View) => View | undefined): Path {
  const turns = !to.hasDirectionOf(from)
  // Content may be wider from a side that lies on the way than from either end. So what is eased is
  // how far the distance and the width are from those that would frame it.
  const framedFrom = ({ quaternion }: View): [distance: number, width: number] => {
    const view = to.clone()
    view.quaternion.copy(quaternion)
    view.standBack(to.pivot, to.distance)
    const framed = (turns && solve?.(view)) || to
    return [framed.distance, 1 / framed.zoom]
  }
  const numbersOf = (view: View): number[] => {
    const { x: pitch, y: yaw, z: roll } = view.angles
    const wholeTurns = Math.round((yaw - to.angles.y) / FULL_TURN)
    const [distance, width] = framedFrom(view)
    const angles = [pitch, yaw - wholeTurns * FULL_TURN, roll]
    return [...view.pivot, ...angles, view.distance - distance, 1 / view.zoom - width]
  }
  // A flight that takes over the speed of another may overshoot, but must not get to zero.
  const leastDistance = Math.min(from.distance, to.distance) / 2
  const leastWidth = 1 / Math.max(from.zoom, to.zoom) / 2
  return {
    start: numbersOf(from),
    end: numbersOf(to),
    follow(numbers, view) {
      if (turns) view.setAngles(numbers[3]!, numbers[4]!, numbers[5]!)
      const [distance, width] = framedFrom(view)
      view.standBack(view.focus.fromArray(numbers), Math.max(distance + numbers[6]!, leastDistance))
      view.zoom = 1 / Math.max(width + numbers[7]!, leastWidth)
    },
  }
}
