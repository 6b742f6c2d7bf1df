// Checks one frame against the model. Nothing in this folder uses the library.
import { Matrix4 } from 'three'
import { findKind, refresh } from '../cameras.js'
import { hasObject, isPlaced } from '../vocabulary.js'
import { checkCamera, checkFraming } from './camera.js'
import { ResponsiveGroup, Section, Stack } from './flow.js'
import { Anchor, checkDepth, Fit, Tether } from './placed.js'
import { Sight } from './Sight.js'

const CHECKS = { Anchor, Fit, Tether, Stack, ResponsiveGroup, Section }
const product = new Matrix4()

export class Mismatch extends Error {
  /** @param kind The same for the same fault in a smaller scene. */
  constructor(kind, details) {
    super(details)
    this.kind = kind
  }
}

const isWithin = (object, ancestor) =>
  !!object && (object === ancestor || isWithin(object.parent, ancestor))

export class Judge {
  /** The objects whose layout depends on what came before, so that a fresh mount may differ. */
  historic = new Set()
  /** The target of each tether. */
  ties = new Map()
  /** The node being checked, for messages. */
  subject = { kind: 'camera', name: '' }

  /** @param tally Counts the checks that were made, and those that were not. */
  constructor({ stage, shown, size, history, tally }) {
    Object.assign(this, { stage, shown, size, tally, cameraHistory: history })
    this.objects = stage.objects()
    this.resting = findKind(shown, 'Section') && history.resting(shown, size)
  }

  /**
   * @param mayBeHeld Whether a `FitCamera` may have framed other content of the same outline.
   * @param eased Whether content may have come to where it is by a transition.
   */
  checkAll(mayBeHeld, eased) {
    const { shown, objects, cameraHistory } = this
    const framing = findKind(shown, 'FitCamera')
    checkCamera(cameraHistory, framing, this)
    this.checkPresence()
    for (const entry of shown.values()) {
      if (!CHECKS[entry.kind]) continue
      this.subject = entry
      const object = objects.get(entry.name)
      const sight = entry.kind === 'Tether' ? this.liveSight : this.sightOf(entry)
      if (sight) CHECKS[entry.kind](entry, object, sight, this)
      else this.history('the resting pose is not modelled', object, !isPlaced(entry))
      if (entry.props.depth && !this.historic.has(object)) checkDepth(entry, object, this)
    }
    this.subject = framing ?? this.subject
    const isFresh = !framing || checkFraming(framing, cameraHistory, { mayBeHeld, eased }, this)
    const framed = objects.get(framing?.name)
    const framesHistory = [...this.historic].some((above) => isWithin(framed, above))
    this.cameraIsFresh = isFresh && !framesHistory && !cameraHistory.mixed
  }

  /** What should be drawn is, nothing else is, and each world matrix follows from its parent's. */
  checkPresence() {
    const { shown, objects } = this
    // A tether's own check says whether it should hide its children.
    const isHolder = ({ parent }) => shown.get(parent?.name)?.kind === 'Tether'
    const isDrawn = (it) => !it || ((it.visible || isHolder(it)) && isDrawn(it.parent))
    for (const entry of shown.values()) {
      this.subject = entry
      if (hasObject(entry)) this.holds('it is missing', objects.has(entry.name))
    }
    for (const [name, object] of objects) {
      const entry = shown.get(name)
      this.subject = entry ?? { kind: 'hidden', name }
      if (object.isMesh) this.holds('wrong visibility', isDrawn(object) === !!entry?.drawn)
      // A tether writes its local matrix only for a query.
      if (!entry || entry.kind === 'Tether') continue
      product.multiplyMatrices(object.parent.matrixWorld, object.matrix)
      this.sameMatrix('world matrix', object.matrixWorld, product, 1e-6)
      this.count('world matrix')
    }
  }

  /** Every node that does not depend on history is where it is among `others`. */
  compare(what, others, slack, historic = this.spreadHistory()) {
    for (const entry of this.shown.values()) {
      if (!hasObject(entry)) continue
      const object = this.objects.get(entry.name)
      if (historic.some((above) => isWithin(object, above))) this.skip(`${what}: history`)
      else {
        this.subject = entry
        const other = others.get(entry.name)
        this.holds(`it is not in ${what}`, other)
        this.sameMatrix(`matrix against ${what}`, object.matrixWorld, other.matrixWorld, slack)
        this.count(what)
      }
    }
  }

  /** History reaches a tether from its target, and a slide from all that it draws. */
  spreadHistory() {
    const { historic, shown } = this
    for (const object of historic) {
      let around = object
      while (around.parent && !isPlaced(shown.get(around.name) ?? {})) around = around.parent
      if (shown.get(around.name)?.props.depth) historic.add(around)
      for (const [tether, target] of this.ties)
        if (target && isWithin(target, object)) historic.add(tether)
    }
    return [...historic]
  }

  /** By the camera that draws the node being checked. */
  get liveSight() {
    return this.sightOf({ hud: this.subject.hud })
  }

  restingCameraOf({ hud }) {
    return hud ? this.stage.hudCamera : this.resting
  }

  /** By the camera that `entry` is laid out for. */
  sightOf({ section, hud }) {
    if (!section) return new Sight(hud ? this.stage.hudCamera : this.stage.state.camera, this.size)
    let camera = this.restingCameraOf(section)
    const { from, lookAt } = section.props
    if (camera && (from || lookAt)) {
      camera = camera.clone()
      if (from) camera.position.fromArray(from)
      camera.lookAt(...(lookAt ?? [0, 0, 0]))
      refresh(camera)
    }
    return camera && new Sight(camera, this.size, this.objects.get(section.name))
  }

  count(what) {
    this.tally.checked[what] = (this.tally.checked[what] ?? 0) + 1
  }

  skip(why) {
    this.tally.skipped[why] = (this.tally.skipped[why] ?? 0) + 1
  }

  /** @param takesRoom Whether it is content, so that all around it depends on history too. */
  history(why, object, takesRoom) {
    while (takesRoom && object.parent) object = object.parent
    this.historic.add(object)
    this.skip(why)
  }

  holds(complaint, condition, details = '') {
    if (condition) return
    const { kind, name } = this.subject
    const fault = `${kind}: ${complaint.replace(/-?\d[\d.e-]*/g, '#')}`
    throw new Mismatch(fault, `${kind} ${name}: ${complaint}${details}`)
  }

  near(what, actual, expected, slack) {
    if (!(Math.abs(actual - expected) <= slack))
      this.holds(what, false, ` is ${actual}, not ${expected}`)
  }

  /** @param slack A share of the size of the axes, or of the position. */
  sameMatrix(what, { elements: actual }, { elements: expected }, slack) {
    let size = 0
    for (let i = 0; i < 12; i++) size += Math.abs(expected[i])
    const reach = size + Math.hypot(expected[12], expected[13], expected[14])
    for (let i = 0; i < 16; i++) {
      if (!(Math.abs(actual[i] - expected[i]) <= slack * (i < 12 ? size : reach)))
        this.holds(what, false, ` has ${actual[i]} at [${i}], not ${expected[i]}`)
    }
  }
}
