// Plays steps on a canvas and on the model side by side, and has each result checked.
import { Box3, Vector3 } from 'three'
import { CameraHistory } from './CameraHistory.js'
import { copyPose, createCamera, findKind, fitToCanvas } from './cameras.js'
import {
  apply,
  choosesColumnsByCamera,
  followsCamera,
  listNodes,
  mayHave,
  outerRanges,
  outerValues,
  resolve,
} from './model.js'
import { commits, Stage } from './Stage.jsx'
import { movesCamera } from './vocabulary.js'
import { checkUserMove } from './witness/camera.js'
import { contentOf } from './witness/content.js'
import { Judge, Mismatch } from './witness/Judge.js'

/** A transition and the frames that watch for an entrance are over long before this. */
const MOST_FRAMES = 40
/** Steps made of these alone are no cause for anything to move. */
const IDLE = ['rerender', 'extraRender', 'query', 'commit', 'frame', 'rest']
const stranger = createCamera({ fov: 90, position: [3, 8, -2], target: [0, 0, 0] }, [1, 1])

const QUERIES = {
  getWorldPosition: (object) => object.getWorldPosition(new Vector3()),
  setFromObject: (object) => new Box3().setFromObject(object),
  update: (object) => object.updateMatrixWorld(true),
}

/** But for rounding: controls work the camera's position out again from angles, a frame after a move. */
const sameView = (a, b) =>
  ['matrixWorld', 'projectionMatrix'].every((key) =>
    a[key].elements.every((value, i) => Math.abs(value - b[key].elements[i]) < 1e-12),
  )

const freeze = ({ matrixWorld, projectionMatrix }) => ({
  matrixWorld: matrixWorld.clone(),
  projectionMatrix: projectionMatrix?.clone(),
})
const freezeAll = (objects) => new Map([...objects].map(([name, it]) => [name, freeze(it)]))

export class Episode {
  /** The cameras that have been the default, the present one first. */
  cameras = []
  stage = new Stage()
  /** The props that camera components had before edits which they may not have heard of. */
  oldProps = []

  constructor(start, tally) {
    this.tally = tally
    this.world = structuredClone(start)
    this.ranges = outerRanges(this.world)
    this.cameras.push(new CameraHistory(start.camera, start.size, !!start.controls))
  }

  /** @returns The first failure, and how many steps led to it. */
  static async play({ start, steps }, tally = { steps: 0, checked: {}, skipped: {} }) {
    const episode = new Episode(start, tally)
    let taken = 0
    try {
      await episode.stage.open(episode.world, episode.cameras[0].camera)
      await episode.step([])
      for (const step of steps) {
        taken++
        await episode.step(step)
        tally.steps++
      }
    } catch (error) {
      return { error, taken }
    } finally {
      await episode.stage.close()
    }
  }

  async step(actions) {
    const { world, stage } = this
    const eases = () => listNodes(world.root).some((node) => mayHave(node, 'smoothTime'))
    let eased = eases()
    for (const action of actions) {
      // React would keep what has just been unmounted under the fallback, and the model would not.
      if (action.props?.pending) await commits()
      this.noteHiddenProps(action)
      if (!apply(world, action)) continue
      eased ||= eases()
      // Actions that wait for nothing are committed together.
      const waiting = (this[action.type] ?? this.edit).call(this, action)
      if (waiting) await waiting
      const shown = resolve(world, this.ranges)
      this.showOldProps(shown)
      this.cameras[0].mayHaveHad(shown)
    }
    await this.frame()
    // With nothing to ease, the very first frame has to be right.
    if (eased) await this.rest()

    const [history] = this.cameras
    const { shown, tally, last } = this
    const judge = new Judge({ stage, shown, size: world.size, history, tally })
    this.noteFraming(history, actions)
    // In a step of several commits, a camera may have framed content that was never drawn.
    const scopes = JSON.stringify([...shown.values()].map(({ scope }) => scope))
    const isStaged = actions.length > 1 || (scopes !== last?.scopes && !actions[0]?.node)
    judge.checkAll(!!last && (isStaged || sameView(history.camera, last.camera)), eased)
    if (actions.length === 1 && actions[0].type === 'moveCamera') checkUserMove(history, judge)
    // Content that follows the camera is measured for the picture, which comes after useFrame.
    const reflows = listNodes(world.root).some(
      (it) => followsCamera(it) || choosesColumnsByCamera(it),
    )
    if (this.seenEarly && actions.length === 1 && !reflows)
      judge.compare('what useFrame saw', this.seenEarly, 1e-6, [])
    this.seenEarly = undefined
    if (last && actions.every(({ type }) => IDLE.includes(type))) {
      judge.compare('the frame before', last.objects, 1e-9, [])
      this.compareCameras('the frame before', last.camera, 1e-9, judge)
      // The state is the same too, and that frame was compared with a fresh mount of it.
    } else await this.compareWithFreshMount(judge)

    const objects = freezeAll(judge.objects)
    this.last = { objects, camera: freeze(history.camera), size: world.size, scopes }
  }

  /** A node in a branch that is put away hears of no edit, and comes back with its old props first. */
  noteHiddenProps({ type, name }) {
    const node = type === 'props' && listNodes(this.world.root).find((it) => it.name === name)
    const isHidden = node && !resolve(this.world, this.ranges).has(name)
    if (isHidden && movesCamera(node)) this.oldProps.push({ node, props: node.props })
  }

  showOldProps(shown) {
    const { world, ranges } = this
    for (const { node, props } of this.oldProps.filter(({ node }) => shown.has(node.name))) {
      const present = node.props
      node.props = props
      this.cameras[0].mayHaveHad(resolve(world, ranges))
      node.props = present
    }
  }

  /** A new size frames afresh unless there is `keepZoom`, and a new `resetKey` does even then. */
  noteFraming(history, actions) {
    const { last, world } = this
    const framing = listNodes(world.root).find(({ kind }) => kind === 'FitCamera')
    const resized = `${last?.size}` !== `${world.size}`
    const keeps = !!framing && mayHave(framing, 'keepZoom')
    history.keptZoom = !!history.userPosition && (history.keptZoom || keeps)
    const resets = actions.length === 1 && history.states.every(({ wasReset }) => wasReset)
    history.mustReframe = resets || (resized && !history.keptZoom)
  }

  compareCameras(what, other, slack, judge) {
    const { camera } = this.stage.state
    judge.subject = { kind: 'camera', name: '' }
    for (const key of ['matrixWorld', 'projectionMatrix'])
      judge.sameMatrix(`${key} against ${what}`, camera[key], other[key], slack)
    judge.count(`camera against ${what}`)
  }

  /**
   * Mounts the same state on a new canvas. If the camera depends on history, that canvas is given a
   * copy of it, which stands at the resting pose for a first frame.
   */
  async compareWithFreshMount(judge) {
    const { world, shown } = this
    const [{ camera: live, own, first, framedRest }] = this.cameras
    const restsElsewhere =
      findKind(shown, 'Section') && (own !== first || framedRest || findKind(shown, 'FitCamera'))
    const cameraIsGiven = !judge.cameraIsFresh || !!restsElsewhere
    const camera = cameraIsGiven ? copyPose(live, live.clone()) : createCamera(own, world.size)
    const rests = cameraIsGiven && judge.resting
    if (rests) copyPose(judge.resting, camera)

    const fresh = new Stage()
    try {
      await fresh.open(world, camera, { values: outerValues(world, this.ranges), cameraIsGiven })
      fresh.frame()
      if (rests) {
        copyPose(live, camera)
        fresh.frame()
      }
      if (!cameraIsGiven) this.compareCameras('a fresh mount', camera, 1e-6, judge)
      judge.compare('a fresh mount', fresh.objects(), 1e-5)
    } finally {
      await fresh.close()
    }
  }

  // The actions, by their `type`. The model has been changed already.

  edit() {
    this.stage.notify()
  }

  async resize() {
    this.ranges = outerRanges(this.world, this.ranges)
    this.stage.resize(this.world.size)
    // Hysteresis goes by the sizes that React has seen.
    if (this.world.hysteresis) await commits()
  }

  /** As a tab that is hidden for a frame. */
  async collapse() {
    await commits()
    this.stage.resize([0, 0])
    await commits()
    if (this.cameras[0].drawn) this.stage.frame()
    this.stage.resize(this.world.size)
  }

  /** The element has moved, which sends no event. */
  track() {}

  commit() {
    return commits()
  }

  moveCamera(action) {
    const { stage, world } = this
    const move = this.cameras[0].move(action, this.shown, stage.state.controls)
    if (action.inFrame && world.usesFrame && !world.controls)
      return void stage.jobs.useFrame.push(move)
    move()
    // A useFrame must see each node placed for the camera as the controls have left it.
    const objects = stage.objects()
    if (world.usesFrame) stage.jobs.useFrame.push(() => (this.seenEarly = freezeAll(objects)))
  }

  /** To a new camera, or back to the one before. */
  swapCamera({ camera: spec }) {
    const { cameras, world, stage } = this
    const next = spec
      ? new CameraHistory(spec, world.size, !!world.controls)
      : (cameras[1] ?? cameras[0])
    if (next === cameras[0]) return
    cameras[0].leave()
    this.cameras = [next, cameras[0]]
    stage.state.set({ camera: fitToCanvas(next.camera, world.size) })
  }

  /** As a shadow, a mirror or a refraction does it, with some object hidden. */
  extraRender({ when, by, hiding }) {
    const { stage, world } = this
    stage.jobs[when === 'useFrame' && !world.usesFrame ? 'before' : when].push(() => {
      const { scene, camera } = stage.state
      const object = scene.getObjectByName(hiding ?? 'none') ?? {}
      const { visible } = object
      object.visible = false
      stage.drawToTexture(scene, by === 'other' ? stranger : camera)
      object.visible = visible
    })
  }

  async query({ name, method }) {
    await commits()
    const object = this.stage.objects().get(name)
    if (object) QUERIES[method](object)
  }

  async frame() {
    const { world } = this
    await commits()
    this.stage.frame()
    const shown = (this.shown = resolve(world, this.ranges))
    const [history] = this.cameras
    this.showOldProps(shown)
    this.oldProps = this.oldProps.filter(({ node }) => !shown.has(node.name))
    const wasDrawn = history.drawn
    const framing = findKind(shown, 'FitCamera')
    const group = framing && this.stage.objects().get(framing.name)
    history.noteFrame(shown, world.size, !!group && !contentOf(group, shown, framing.props).isEmpty)
    // A framing is the resting pose only once the first frame is over, so pages follow in the next.
    const isPaged = [...shown.values()].some(({ props }) => props.page)
    if (!wasDrawn && history.framedRest && isPaged) await this.frame()
  }

  /** Draws for as long as a canvas that draws on demand would. */
  async rest() {
    for (let frames = 0; this.stage.awake; frames++) {
      if (frames === MOST_FRAMES) throw new Mismatch('awake', 'The canvas never stops drawing.')
      await this.frame()
    }
  }
}
