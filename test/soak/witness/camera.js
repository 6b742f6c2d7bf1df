// The default camera is as ResponsiveCamera and FitCamera should leave it.
import { Vector3 } from 'three'
import { contentOf } from './content.js'
import { slackOf } from './placed.js'
import { along, AXES, boxOf } from './rects.js'

export function checkCamera(history, framing, judge) {
  const { camera, mixed } = history
  const expected = history.expected(judge.shown, judge.size)
  if (camera.fov) judge.near('fov', camera.fov, expected.fov, 1e-6)
  if (camera.fov || !framing) judge.near('zoom', camera.zoom, expected.zoom, 1e-6)
  if (!framing) judge.holds('it has a view offset', !camera.view?.enabled)
  if (mixed) return judge.skip('the user has moved a camera that a component moves too')
  judge.near('turn from its direction', camera.quaternion.angleTo(expected.quaternion), 0, 1e-6)
  if (!framing)
    judge.near('distance from its place', camera.position.distanceTo(expected.position), 0, 1e-6)
  judge.count('camera')
}

/** A move of the user's is no cause for any component to take the camera back. */
export function checkUserMove({ camera, own }, judge) {
  judge.subject = { kind: 'camera', name: '' }
  const distance = camera.position.distanceTo(new Vector3(...own.position))
  judge.near('distance from where the user put it', distance, 0, 1e-9)
  judge.count('camera moved by the user')
}

/** @returns Whether a fresh mount would frame the content in just this way. */
export function checkFraming(entry, history, mayBeHeld, judge) {
  const { props, viewport } = entry
  const object = judge.objects.get(entry.name)
  const sight = judge.liveSight
  const content = contentOf(object, judge.shown, props)
  if (content.isEmpty) return judge.skip('empty content keeps its framing')
  if (history.mustReframe) history.dollied = false
  if (history.dollied) return judge.skip('FitCamera keeps what the user has done')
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
  const { near, far, isPerspectiveCamera } = sight.camera
  judge.holds('near or far cuts the content', rect.nearest > near && rect.farthest < far)
  judge.count('FitCamera')
  // An orthographic camera stays as far back as it happened to be.
  return isPerspectiveCamera && !history.held
}
