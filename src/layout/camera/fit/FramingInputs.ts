import type { Object3D } from 'three'
import { memberOf } from '../../../graph/member.js'
import { Signature } from '../../../graph/Signature.js'
import { createRect } from '../../../math/rect.js'
import type { Viewport } from '../../viewport/Viewport.js'
import { isPerspective } from '../ControlledCamera.js'
import type { SharedCamera } from '../SharedCamera.js'

const numbers: number[] = []

/** What one camera was last framed for. */
export class FramingInputs {
  /** The viewport or, with `avoid`, the room that was taken. */
  readonly room = createRect()
  subject: readonly Object3D[] | undefined
  /** In a box, so that it can be told from a camera that has not been framed yet. */
  reset: { key: unknown } | undefined
  /** The stamp of the content's last change that has been taken into account. */
  contentAt = 0
  private readonly givens = new Signature()
  private readonly ancestors = new Signature()

  /** Whether a layout group around `group` has changed since the last call. */
  ancestorsChanged(group: Object3D): boolean {
    for (let object = group.parent; object; object = object.parent)
      this.ancestors.value(memberOf(object)?.changedAt)
    return this.ancestors.end()
  }

  /**
   * Whether anything else has changed since the last call. What controls write does not count.
   *
   * @param remPx The root font size, if the margin depends on it.
   */
  givensChanged(
    { propsKey, viewport }: { propsKey: string; viewport: Viewport },
    subject: readonly Object3D[] | undefined,
    remPx: number,
    { camera, flight, adjustedAt }: SharedCamera,
  ): boolean {
    const { givens } = this
    givens.value(propsKey)
    givens.value(subject)
    givens.value(adjustedAt)

    const screen = viewport.surface.screen.read()
    numbers[0] = screen.width
    numbers[1] = screen.height
    // A camera in a portal, or a manual one, takes on a new size only after we have heard of it.
    numbers[2] = isPerspective(camera) ? (flight.goal ?? camera).fov : camera.top - camera.bottom
    numbers[3] = isPerspective(camera) ? camera.aspect : camera.right - camera.left
    numbers[4] = remPx
    givens.list(numbers)
    return givens.end()
  }
}
