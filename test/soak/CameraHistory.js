// What one camera has been through, and so where it may be. No library code.
import { Vector3 } from 'three'
import { copyPose, createCamera, findKind, lensOf, putAt, refresh } from './cameras.js'
import { dollied, stateOf, statesAfter, statesAfterMove } from './poses.js'

const distinct = (states) => [...new Map(states.map((it) => [JSON.stringify(it), it])).values()]

export class CameraHistory {
  /** Whether a fresh mount of `own` may differ, as the user and a component have both moved it. */
  mixed = false
  /** Where the user has put it, while a `FitCamera` may be keeping that move. */
  userPosition = undefined
  /** Whether `keepZoom` may have taken that move up, and whether this step must have undone it. */
  keptZoom = false
  mustReframe = false
  /** Whether its framing is that of earlier content, which had the same outline. */
  held = false
  /** How `FitCamera` had framed it in its first frame, which made that its resting pose. */
  framedRest = undefined
  restIsKnown = true
  /** Whether it has had a frame. */
  drawn = false
  /** The dolly of the last frame. */
  dolly = 1

  /** @param steered Whether it has default controls, which begin with the origin as their target. */
  constructor(spec, size, steered) {
    this.steered = steered
    /** As it was made, and as the user last left it. */
    this.first = this.own = steered ? { ...spec, target: [0, 0, 0] } : spec
    this.camera = createCamera(this.first, size)
    /** Those that it may be in. There are several until a frame shows what React committed apart. */
    this.states = [stateOf(this)]
  }

  /** @returns The move, to make now or in a frame. */
  move(action, shown, controls) {
    const { position, target, zoomBy } = action
    const { camera } = this
    const framing = findKind(shown, 'FitCamera')
    this.userPosition = framing && new Vector3(...position)
    this.mixed = this.steered || !!framing || !!findKind(shown, 'ResponsiveCamera')
    this.states = this.states.flatMap((it) => statesAfterMove(it, action, this.dolly, this))
    const zoom = camera.zoom * zoomBy
    this.own = { ...this.own, position, target, zoom }
    return () => {
      putAt(camera, { position, target })
      Object.assign(camera, { zoom }).updateProjectionMatrix()
      controls?.target?.fromArray(target)
      controls?.setLookAt?.(...position, ...target)
      controls?.zoomTo?.(zoom)
    }
  }

  /** For a scene that React may have committed between two frames, or may have passed over. */
  mayHaveHad(shown) {
    this.states = distinct([
      ...this.states,
      ...this.after(shown, true),
      ...this.after(shown, false),
    ])
  }

  /** For when another camera has become the default. This one's controls start anew if it comes back. */
  leave() {
    this.states = this.after(new Map()).map((state) =>
      this.steered
        ? { ...state, pose: stateOf({ first: { ...state.pose, target: [0, 0, 0] } }).pose }
        : state,
    )
    this.userPosition = undefined
  }

  /**
   * Call it after each frame.
   *
   * @param hasContent Whether the `FitCamera` has anything to frame.
   */
  noteFrame(shown, size, hasContent) {
    const responsive = findKind(shown, 'ResponsiveCamera')
    const framing = findKind(shown, 'FitCamera')
    this.states = distinct(this.after(shown, hasContent))
    // A reset goes back to the first pose, and not to where the user left the camera alone.
    this.mixed ||= this.own !== this.first && this.states.some(({ wasReset }) => wasReset)
    this.dolly = lensOf(this.first, responsive, size).dolly
    if (!framing) this.userPosition = undefined
    const adjustment = responsive && JSON.stringify([responsive.props, size])
    if (!this.drawn && framing) this.framedRest = { camera: this.camera.clone(), adjustment }
    this.drawn = true
    // What ResponsiveCamera would make of a framed pose is not modelled.
    if (this.framedRest && this.framedRest.adjustment !== adjustment) this.restIsKnown = false
  }

  /** The camera that sections are laid out for, if the model knows it. */
  resting(shown, size) {
    if (!this.restIsKnown) return undefined
    const camera = this.camera.clone()
    if (this.framedRest) return copyPose(this.framedRest.camera, camera)
    const responsive = findKind(shown, 'ResponsiveCamera')
    const { pose, zoom } = stateOf(this, responsive)
    const { dolly, zoomScale } = lensOf(this.first, responsive, size)
    camera.position.copy(dollied(pose, dolly))
    camera.quaternion.fromArray(pose.turn)
    camera.zoom = zoom * zoomScale
    return refresh(camera)
  }

  after(shown, hasContent) {
    const [responsive, framing] = ['ResponsiveCamera', 'FitCamera'].map((it) => findKind(shown, it))
    return this.states.flatMap((it) => statesAfter(it, { responsive, framing, hasContent }, this))
  }
}
