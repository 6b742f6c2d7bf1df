// The default camera is as ResponsiveCamera and FitCamera should leave it.
import { Vector3 } from 'three'
import { findKind, lensOf } from '../cameras.js'
import { angleBetween, dollied } from '../poses.js'
import { contentOf } from './content.js'
import { slackOf } from './placed.js'
import { along, AXES, boxOf } from './rects.js'

/** The camera is in one of the states that its history allows. Those are then all that it may be in. */
export function checkCamera(history, framing, judge) {
  const { camera, first, steered } = history
  const { fov, zoomScale, dolly } = lensOf(
    first,
    findKind(judge.shown, 'ResponsiveCamera'),
    judge.size,
  )
  const position = new Vector3().setFromMatrixPosition(camera.matrixWorld)
  const { controls } = judge.stage.state
  const target = steered && (controls.target ?? controls.getTarget(new Vector3()))
  const errorsOf = ({ pose, zoom, fit }) => ({
    'turn from its direction': angleBetween(pose.turn, camera.quaternion.toArray()),
    'error of zoom': fit && !fov ? 0 : Math.abs(camera.zoom / (zoom * zoomScale) - 1),
    'distance from its place': fit ? 0 : position.distanceTo(dollied(pose, dolly)),
    'error of the target': fit || !target ? 0 : target.distanceTo(new Vector3(...pose.focus)),
  })
  const matches = history.states.filter((it) => Math.max(...Object.values(errorsOf(it))) <= 1e-6)
  for (const [what, error] of Object.entries(errorsOf(matches[0] ?? history.states[0])))
    judge.near(what, error, 0, 1e-6)
  history.states = matches
  if (fov) judge.near('fov', camera.fov, fov, 1e-6)
  if (!framing) judge.holds('it has a view offset', !camera.view?.enabled)
  judge.count(history.mixed ? 'camera moved by both the user and a component' : 'camera')
}

/** A move of the user's is no cause for `FitCamera` to take the camera back. */
export function checkUserMove({ camera, userPosition, states }, judge) {
  judge.subject = { kind: 'camera', name: '' }
  if (userPosition && states.every(({ fit }) => fit))
    judge.near(
      'distance from where the user put it',
      camera.position.distanceTo(userPosition),
      0,
      1e-9,
    )
  judge.count('camera moved by the user')
}

/** Near and far keep all that is ahead of the camera, in the subject or not, whoever moved it. */
function checkPlanes(object, { bounds }, judge) {
  const sight = judge.liveSight
  const { near, far, isPerspectiveCamera } = sight.camera
  const { nearest, farthest } = sight.rectOf(
    object,
    contentOf(object, judge.shown, { bounds }).points,
  )
  judge.holds('far cuts the content', farthest < far)
  judge.holds('near cuts the content', nearest > near || (isPerspectiveCamera && nearest < 0))
  judge.count('near and far')
}

/** @returns Whether a fresh mount would frame the content in just this way. */
export function checkFraming(entry, history, { mayBeHeld, eased }, judge) {
  const { props, viewport } = entry
  const object = judge.objects.get(entry.name)
  const sight = judge.liveSight
  const content = contentOf(object, judge.shown, props)
  if (content.isEmpty) return judge.skip('empty content keeps its framing')
  checkPlanes(object, props, judge)
  if (history.userPosition && !history.mustReframe) {
    // Without `keepZoom`, the camera is where the user put it until it is framed afresh.
    const stays = sight.camera.position.distanceTo(history.userPosition) < 1e-9
    if (stays) return judge.count('FitCamera leaves what the user has done')
    if (history.keptZoom) return judge.skip('keepZoom carries what the user has done')
  }
  history.userPosition = undefined
  const rect = sight.rectOf(object, content.points)
  const centre = sight.rectOf(object, [content.box.getCenter(new Vector3())])
  const box = boxOf(viewport, { margin: props.margin }, sight.unitPx(centre.nearest))
  const slack = slackOf(content, rect) + 0.05
  const excesses = AXES.flatMap((axis) => [
    along(box, axis, 0) - along(rect, axis, 0),
    along(rect, axis, 1) - along(box, axis, 1),
  ])
  const off = Math.hypot(...AXES.map((axis) => centre[axis.start] - along(box, axis, 0.5)))
  // Content that changes within its outline is no cause to move, though its centre may be another.
  const isOff = off > 1e-6 || Math.abs(Math.max(...excesses)) > 1e-6
  history.held = isOff && (mayBeHeld || history.held)
  if (history.held) judge.skip('FitCamera may have had no cause to centre')
  else judge.near('distance of the centre from the middle', off, 0, slack)
  const stoppedShort = rect.nearest < 0.011 * centre.nearest || (history.held && props.margin > 0)
  if (!stoppedShort) judge.near('excess over the box', Math.max(...excesses), 0, slack)
  judge.count('FitCamera')
  // The last steps of a transition move the outline too little to frame it again.
  if (eased && isOff) return false
  // An orthographic camera stays as far back as it happened to be.
  return sight.camera.isPerspectiveCamera && !history.held
}
