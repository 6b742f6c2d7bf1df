// The manual's rule for a camera that the user and the components share, as steps from one state to
// the next. No library code.
//
// A state has the `pose` before any dolly, and the `zoom` before any design. `lens` is the
// ResponsiveCamera that holds the camera, and `fit` the FitCamera that has framed it. A framed camera
// has only the direction of its `pose`, and goes back to `fit.unframed`.
import { Matrix4, Quaternion, Vector3 } from 'three'
import { overlay } from './cameras.js'

const ORIGIN = [0, 0, 0]
const UP = new Vector3(0, 1, 0)

function facing(position, point) {
  const matrix = new Matrix4().lookAt(new Vector3(...position), new Vector3(...point), UP)
  return new Quaternion().setFromRotationMatrix(matrix).toArray()
}

export const angleBetween = (a, b) => new Quaternion(...a).angleTo(new Quaternion(...b))

/** `focus` is what a dolly goes by. Only controls make the point that the user looks at the focus. */
export const poseAt = ({ position, target }, focus) => ({
  position,
  turn: facing(position, target),
  focus,
})

/** Where the camera stands after a dolly. */
export function dollied({ position, turn, focus }, dolly) {
  const ahead = new Vector3(0, 0, -1).applyQuaternion(new Quaternion(...turn))
  const start = new Vector3(...position)
  const depth = Math.max(new Vector3(...focus).sub(start).dot(ahead), 0)
  return start.addScaledVector(ahead, depth * (1 - dolly))
}

const NO_PROPS = { axes: [null, null, null] }

function propsOf({ props, base }) {
  const axes = overlay(NO_PROPS.axes, base.position, props.position)
  return { axes, lookAt: props.lookAt, zoom: props.zoom, resetKey: props.resetKey }
}

function compose(pose, found, old, next, steered) {
  const moves = `${next.axes}` !== `${old.axes}`
  const axisOf = (value, axis) => value ?? (old.axes[axis] === null ? pose : found).position[axis]
  const position = moves ? next.axes.map(axisOf) : pose.position
  const turns = `${next.lookAt}` !== `${old.lookAt}` || (moves && next.lookAt)
  const focus = turns ? (next.lookAt ?? found.focus) : pose.focus
  const aims = steered || (turns && next.lookAt)
  return { position, focus, turn: aims ? facing(position, focus) : (turns ? found : pose).turn }
}

/** The state of a camera like `first` that has only ever had the ResponsiveCamera with these props. */
function untouched({ first, steered }, props = NO_PROPS) {
  const pose = poseAt(first, ORIGIN)
  return {
    pose: compose(pose, pose, NO_PROPS, props, steered),
    zoom: props.zoom ?? first.zoom ?? 1,
  }
}

export const stateOf = (camera, entry) => untouched(camera, entry && propsOf(entry))

function reset(state, camera) {
  const home = untouched(camera, state.lens?.props)
  return {
    ...state,
    ...home,
    wasReset: true,
    fit: state.fit && { ...state.fit, unframed: home.pose },
  }
}

/** @param entry The ResponsiveCamera that is to hold the camera, if any. */
function adjust(state, entry, camera) {
  const { fit, pose } = state
  const before = fit?.unframed ?? pose
  const { found, props: old } = state.lens ?? {
    found: { ...before, zoom: state.zoom },
    props: NO_PROPS,
  }
  const next = entry ? propsOf(entry) : NO_PROPS
  const after = compose(before, found, old, next, camera.steered)
  const userZoom = next.zoom && next.zoom !== old.zoom ? 1 : state.zoom / (old.zoom ?? found.zoom)
  const result = {
    ...state,
    pose: fit && angleBetween(before.turn, after.turn) < 1e-7 ? pose : after,
    zoom: (next.zoom ?? found.zoom) * userZoom,
    lens: entry && { instance: entry.instance, found, props: next },
    fit: fit && { ...fit, unframed: after },
  }
  return state.lens && entry && next.resetKey !== old.resetKey ? reset(result, camera) : result
}

/** @param entry The FitCamera that is to frame the camera, if any. */
function frame(state, entry, camera) {
  const { fit, pose } = state
  if (!entry) {
    const turn = camera.steered ? fit.unframed.turn : pose.turn
    return { ...state, pose: { ...fit.unframed, turn }, fit: undefined }
  }
  const { resetKey } = entry.props
  const result = { ...state, fit: { unframed: pose, ...fit, instance: entry.instance, resetKey } }
  return fit && fit.resetKey !== resetKey ? reset(result, camera) : result
}

/** Every order of the steps of two lists that keeps the order within each. */
function interleavings(a, b) {
  if (!a.length || !b.length) return [[...a, ...b]]
  return [
    ...interleavings(a.slice(1), b).map((rest) => [a[0], ...rest]),
    ...interleavings(a, b.slice(1)).map((rest) => [b[0], ...rest]),
  ]
}

/**
 * The states that a commit may lead to: the two components act in the order of React's effects.
 *
 * @param hasContent Whether the FitCamera has anything to frame.
 */
export function statesAfter(state, { responsive, framing, hasContent }, camera) {
  const stepsOf = (take, holder, entry, acts) => [
    ...(holder && holder.instance !== entry?.instance ? [(it) => take(it, undefined, camera)] : []),
    ...(entry && acts ? [(it) => take(it, entry, camera)] : []),
  ]
  return interleavings(
    stepsOf(adjust, state.lens, responsive, true),
    stepsOf(frame, state.fit, framing, hasContent),
  ).map((steps) => steps.reduce((it, step) => step(it), state))
}

/** The states that a move of the user's may lead to, given the dolly that is in force. */
export function statesAfterMove(state, move, dolly, { first, steered }) {
  const { pose, fit } = state
  const moved = poseAt(move, steered ? move.target : pose.focus)
  // An orthographic camera's zoom is part of its framing.
  const zoom = fit && !first.fov ? state.zoom : state.zoom * move.zoomBy
  const at = (position) => ({ ...state, wasReset: false, zoom, pose: { ...moved, position } })
  if (fit) return [at(move.position)]
  // Controls leave the camera where it is drawn.
  if (steered) return [at(dollied(moved, 1 / dolly).toArray())]
  // Code sets the place before the dolly. If it is the first to do so, a short step is relative.
  const drawn = dollied(pose, dolly).toArray()
  const stepped = move.position.map((value, axis) => {
    const shift = drawn[axis] - pose.position[axis]
    return Math.abs(value - drawn[axis]) < Math.abs(shift) / 2 ? value - shift : value
  })
  return [at(move.position), at(stepped)]
}
