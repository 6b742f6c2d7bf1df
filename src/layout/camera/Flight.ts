import { MathUtils } from 'three'
import { Transition } from '../easing/Transition.js'
import type { LayoutPass } from '../pass/LayoutPass.js'
import { PATH_LENGTH } from './paths.js'
import type { Path, PathBetween } from './paths.js'
import type { View } from './View.js'

/** A camera, or a pose that stands in for one. */
export interface Flown {
  read(): View
  write(view: View): void
}

/** A flight that is under way. */
interface Course {
  goal: View
  /** Where the flight would have got to, had nobody else moved the camera. */
  planned: View
  path: Path
  smoothTime: number
  /** How many pictures had been drawn when an eased change was last made. */
  easedAfter: number
}

/** What is eased in the same way on every path. These numbers come first in the transition. */
const lensNumbers = ({ fov, dolly, centre }: View): number[] => [fov, Math.log(dolly), ...centre]
const LENS_LENGTH = 4

/**
 * Eases all changes to one camera. Each step is added to wherever the camera is by then, so what the
 * user does in mid-flight stays.
 */
export class Flight {
  private course: Course | undefined
  private readonly transition: Transition

  /** @param onStep Called when time has moved the camera on. */
  constructor(
    private readonly pass: LayoutPass,
    private readonly flown: Flown,
    onStep: () => void,
  ) {
    const step = (): void => (this.step(), onStep())
    this.transition = new Transition(pass.ticker, LENS_LENGTH + PATH_LENGTH, step)
  }

  /** What the flight is bound for, while there is a flight. */
  get goal(): View | undefined {
    return this.course?.goal
  }

  /** Where the camera will come to rest if it is left alone from now on. */
  destination(): View {
    const { course } = this
    const view = this.flown.read()
    return course ? view.carry(course.planned, course.goal) : view
  }

  /**
   * Has `edit` change the destination, and takes the camera there.
   *
   * @param smoothTime With 0 the change shows at once, and a flight that is under way goes on.
   */
  change(pathBetween: PathBetween, smoothTime: number, edit: (view: View) => void): void {
    const { course, flown, transition } = this
    const { pictures } = this.pass
    const start = flown.read()
    const oldGoal = this.destination()
    const goal = oldGoal.clone()
    edit(goal)

    const easedAfter = smoothTime || !course ? pictures : course.easedAfter
    // What follows from an eased change before the next picture, such as a framing, is eased with it.
    if (easedAfter < pictures) start.carry(oldGoal, goal)
    smoothTime ||= course?.smoothTime ?? 0
    if (smoothTime) {
      const path = pathBetween(start, goal)
      this.course = { goal, planned: start, path, smoothTime, easedAfter }
      transition.values.set([...lensNumbers(start), ...path.start])
      transition.begin(smoothTime)
      // Records the starting gap, before time moves.
      this.plan(this.course)
    }
    if (!transition.running) this.course = undefined
    flown.write(this.course ? start : goal)
  }

  /** Jumps to the destination. */
  land(): void {
    if (!this.course) return
    this.transition.stop()
    this.step()
  }

  private step(): void {
    const course = this.course!
    const view = this.flown.read()
    const planned = this.plan(course)
    view.carry(course.planned, planned)
    course.planned = planned
    if (!this.transition.running) this.course = undefined
    this.flown.write(view)
  }

  private plan({ goal, path }: Course): View {
    const { transition } = this
    if (!transition.running) return goal
    const { values } = transition
    values.set([...lensNumbers(goal), ...path.end])
    transition.apply()
    const view = goal.clone()
    view.fov = MathUtils.clamp(values[0]!, 0.01, 179.9)
    view.dolly = Math.exp(values[1]!)
    view.centre.fromArray(values, 2)
    path.follow(values.subarray(LENS_LENGTH), view)
    return view
  }
}
