// Anchor, Fit and Tether: each is where the manual says, as three projects it.
import { Vector3 } from 'three'
import { shareOf, toPixels } from '../vocabulary.js'
import { contentOf } from './content.js'
import { along, AXES, boxOf, inset } from './rects.js'

/** A flipped tether goes back only with this much to spare. */
const FLIP_BAND_PX = 6.5

/** Tighter than the promise of 0.5 px, except for what is swept. */
export const slackOf = ({ swept }, rect) => 0.05 + (swept ? 0.02 * (rect.width + rect.height) : 0)

/** The depth of the plane of an `Anchor` or a `Fit`. */
export function planeOf({ props: { distance, z = 0 } }, object, sight) {
  return sight.clamp(distance ?? sight.depthOf(object.parent, new Vector3(0, 0, z)))
}

const REACHES_CAMERA = 'content reaches the camera'

/** Such content has no outline to align, so rounding decides where it goes, in a fresh mount too. */
function reachesCamera(rect, object, sight, { swept }) {
  const least = (swept ? 0.5 : 0.05) * sight.depthOf(object)
  return sight.camera.isPerspectiveCamera && rect.nearest < least
}

/** The group's depth, orientation and apparent size. */
function checkPose({ props, viewport }, object, sight, plane, billboard, judge) {
  const depth = sight.depthOf(object)
  if (!props.depth) judge.near('depth of the plane', depth, plane, 1e-6 * plane)
  const own = sight.toView(object)
  const parent = sight.toView(object.parent)
  for (let i = 0; i < 3; i++) {
    const axis = new Vector3().setFromMatrixColumn(parent, i)
    const planePx = sight.unitPx(plane)
    const px = props.unit ? toPixels(props.unit, viewport, NaN, planePx) : axis.length() * planePx
    if (billboard) axis.setScalar(0).setComponent(i, 1)
    const drawn = new Vector3().setFromMatrixColumn(own, i).multiplyScalar(sight.unitPx(depth))
    judge.near(`error of axis ${i}`, drawn.distanceTo(axis.setLength(px)), 0, 1e-5 * px)
  }
}

/** The share of the content that lies on the point. */
const contentShare = (align, share) => (align === 'outside' && share % 1 === 0 ? 1 - share : share)

/** All that is drawn lies just inside the near or the far plane. */
export function checkDepth({ props }, object, judge) {
  const sight = judge.liveSight
  const { points, isEmpty } = contentOf(object, judge.shown, { asDrawn: 'all' })
  const { near, far, isPerspectiveCamera } = sight.camera
  const { nearest, farthest } = sight.rectOf(object, points)
  if (isEmpty) return
  if (isPerspectiveCamera && nearest <= 0) return judge.skip(REACHES_CAMERA)
  if (props.depth === 'front') {
    const band = isPerspectiveCamera ? near / 10 : far / 1000
    judge.near('nearest depth', nearest, near + band / 2, band / 2)
  } else judge.holds(`farthest depth is ${farthest}`, farthest < far && farthest > far / 10)
  judge.count('depth')
}

export function Anchor(entry, object, sight, judge) {
  const { props, viewport, section } = entry
  const { align = 'origin', billboard = !section } = props
  const content = align === 'origin' ? {} : contentOf(object, judge.shown, props)
  if (content.isEmpty) return judge.history('empty content keeps its layout', object)
  if (section && props.depth) return judge.skip('slid for another camera than the resting one')
  const plane = planeOf(entry, object, sight)
  checkPose(entry, object, sight, plane, billboard, judge)

  const rect = sight.rectOf(object, content.points)
  if (reachesCamera(rect, object, sight, content)) return judge.history(REACHES_CAMERA, object)
  const box = inset(viewport, props.margin, viewport, sight.unitPx(plane))
  for (const axis of AXES) {
    const share = shareOf(props[axis.side])
    const drawn = along(rect, axis, contentShare(align, share))
    judge.near(axis.side, drawn, along(box, axis, share), slackOf(content, rect))
  }
  judge.count('Anchor')
}

export function Fit(entry, object, sight, judge) {
  const { props, viewport, section } = entry
  const { mode = 'contain', billboard = !section } = props
  const content = contentOf(object, judge.shown, props)
  if (content.isEmpty) return judge.history('empty content keeps its layout', object)
  if (section && props.depth) return judge.skip('slid for another camera than the resting one')
  const plane = planeOf(entry, object, sight)
  const box = boxOf(viewport, props, sight.unitPx(plane))
  const rect = sight.rectOf(object, content.points)
  if (content.swept && rect.nearest < rect.farthest / 4) return judge.skip(REACHES_CAMERA)
  const slack = slackOf(content, rect)
  for (const axis of AXES) {
    const share = shareOf(props[axis.side])
    judge.near(axis.side, along(rect, axis, share), along(box, axis, share), slack)
  }

  const [width, height] = AXES.map(({ size }) => rect[size] - box[size])
  const contain = Math.max(width, height)
  const cover = Math.min(width, height)
  const excess = { width, height, contain, cover, fill: Math.max(contain, -cover) }
  judge.near(`excess over the box for "${mode}"`, excess[mode], 0, slack)
  if (billboard) {
    const right = new Vector3().setFromMatrixColumn(sight.toView(object), 0).normalize()
    judge.near('share of +x that points right', right.x, 1, 1e-6)
  }
  // It may have been moved to touch the plane or to clear the camera, but never nearer.
  if (!props.depth && !content.swept)
    judge.holds('it lies before its plane', rect.farthest > plane * (1 - 1e-6))
  judge.count('Fit')
}

const isDrawn = (object) => !object || (object.visible && isDrawn(object.parent))

/** The rectangle of what a tether is tied to, and the depth of its centre. */
export function targetOf({ props }, object, sight, judge) {
  const target = props.to ? judge.shown.has(props.to) && judge.objects.get(props.to) : object.parent
  if (!target || !isDrawn(target)) return { target }
  const { points, box, isEmpty } = contentOf(target, judge.shown, { asDrawn: true })
  const rect = sight.rectOf(target, isEmpty ? undefined : points)
  return { target, rect, depth: sight.depthOf(target, box.getCenter(new Vector3())) }
}

/** A hidden label is not placed, so this works out where it would be. That takes a flat one. */
function checkHidden({ props, viewport }, object, content, box, planePx, judge) {
  const { align = 'outside', billboard = true, unit } = props
  const { min, max } = content.box
  if (!billboard || min.z || max.z || content.swept) return judge.skip('a deep label is hidden')
  const scale = new Vector3().setFromMatrixScale(object.parent.matrixWorld)
  const fits = AXES.every((axis) => {
    const { side } = axis
    const px = unit ? toPixels(unit, viewport, NaN, planePx) : scale[side] * planePx
    const size = (max[side] - min[side]) * px
    const share = shareOf(props[side])
    const fromOrigin = (side === 'x' ? min.x : -max.y) * px
    const offset = align === 'origin' ? fromOrigin : -contentShare(align, share) * size
    const start = along(box, axis, share) + offset
    return start > along(viewport, axis, 0) && start + size < along(viewport, axis, 1)
  })
  judge.holds('it is hidden though it fits', !fits)
  judge.count('hidden Tether')
}

export function Tether(entry, object, sight, judge) {
  const { props, viewport } = entry
  const { align = 'outside', overflow = 'visible', billboard = true } = props
  const stays = overflow === 'shift' || overflow === 'flip'
  const [holder] = object.children
  const { target, rect: outline, depth } = targetOf(entry, object, sight, judge)
  judge.ties.set(object, target)
  if (!holder.visible) judge.history('a hidden tether keeps its place', object)
  if (!outline || (outline.farthest < sight.camera.near * 0.999 && !stays)) {
    judge.holds('it shows with no target in sight', !holder.visible)
    return judge.count('hidden Tether')
  }
  const isCut = outline.nearest < sight.camera.near * 1.001
  if (isCut && !stays) return judge.skip('the near plane cuts the target')

  const content = contentOf(holder, judge.shown, { bounds: props.bounds })
  const plane = sight.clamp(depth)
  const box = inset(outline, props.margin, viewport, sight.unitPx(plane), -1)
  if (overflow === 'hide' && !holder.visible)
    return checkHidden(entry, object, content, box, sight.unitPx(plane), judge)
  const rect = sight.rectOf(object, content.isEmpty ? undefined : content.points)
  const slack = slackOf(content, rect)
  const excessOf = (start, { start: edge, size }) =>
    Math.max(viewport[edge] - start, start + rect[size] - viewport[edge] - viewport[size])
  const excess = Math.max(...AXES.map((axis) => excessOf(rect[axis.start], axis)))
  const isFlat = billboard && rect.farthest - rect.nearest < 1e-9 && !props.depth
  const isOnScreen = !isCut && AXES.every((axis) => overlaps(box, viewport, axis))
  // Only for a flat label can the witness tell how large it would be on the other side.
  if (overflow === 'flip' && !(isFlat && isOnScreen && align !== 'origin'))
    judge.history('a tether may stay flipped', object)
  judge.holds('it is hidden', holder.visible)
  if (reachesCamera(rect, object, sight, content) || rect.nearest < sight.camera.near)
    return judge.history(REACHES_CAMERA, object)
  if (overflow === 'hide') judge.holds(`it sticks out by ${excess} px`, excess < slack)
  if (stays) {
    for (const axis of AXES) {
      const out = excessOf(rect[axis.start], axis)
      const least = Math.max(rect[axis.size] - viewport[axis.size], 0)
      judge.holds(`it sticks out by ${out} px`, out < least + slack)
    }
    if (!isOnScreen) return judge.count('Tether on the edge')
  }

  checkPose(entry, object, sight, plane, billboard, judge)
  const aligned = align === 'origin' ? sight.rectOf(object) : rect
  for (const axis of AXES) {
    const wanted = shareOf(props[axis.side])
    /** Where the label would start on that side of the target. */
    const startAt = (share) =>
      rect[axis.start] + along(box, axis, share) - along(aligned, axis, contentShare(align, share))
    let starts = [startAt(wanted)]
    if (overflow === 'flip') {
      const [here, there] = [wanted, 1 - wanted].map((share) => excessOf(startAt(share), axis))
      const mayFlip = here > -FLIP_BAND_PX && there < FLIP_BAND_PX
      const mustFlip = here > slack && there < -slack
      if (!isFlat || mayFlip) starts.push(startAt(1 - wanted))
      if (isFlat && mustFlip) starts.shift()
      else if (isFlat && mayFlip) judge.history('a tether may stay flipped', object)
    }
    const first = viewport[axis.start]
    const last = first + viewport[axis.size] - rect[axis.size]
    if (stays) starts = starts.map((start) => Math.max(Math.min(start, last), first))
    // A deep label has another size at the edge than where it was pushed from.
    if (stays && !isFlat) starts.push(first, last)
    const drawn = rect[axis.start]
    starts.sort((a, b) => Math.abs(a - drawn) - Math.abs(b - drawn))
    judge.near(axis.start, drawn, starts[0], slack)
  }
  judge.count('Tether')
}

const overlaps = (a, b, axis) =>
  along(a, axis, 1) > along(b, axis, 0) && along(a, axis, 0) < along(b, axis, 1)
