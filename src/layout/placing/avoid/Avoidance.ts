import { stamp } from '../../../graph/stamp.js'
import { bestRoom, shortlist } from '../../../math/avoid/bestRoom.js'
import { coarsen } from '../../../math/avoid/coarsen.js'
import { areaOf, edgesOf, intersect, isNear, rectOf, translate } from '../../../math/avoid/edges.js'
import type { Edges } from '../../../math/avoid/edges.js'
import { freeRects } from '../../../math/avoid/freeRects.js'
import type { Rect } from '../../../math/rect.js'
import type { Surface } from '../../viewport/Surface.js'
import type { Viewport } from '../../viewport/Viewport.js'
import { pageChange } from '../pageChange.js'
import { warnOfCrowd, warnOfNoRoom } from './warnOfObstacles.js'

/** A line of text or a box that the page draws. */
export interface Obstacle extends Rect {
  element: Element
}

/** What the page draws, as last read. */
export interface ObstacleSource {
  /** The stamp of the last change of the list. */
  readonly changedAt: number
  /** What the obstacles are measured from, in pixels of the canvas. It scrolls with a tracked element. */
  readonly origin: Pick<Rect, 'left' | 'top'>
  /** The same list until something in it changes. */
  read(): readonly Obstacle[]
  /** Reports a change once this has not been called for a moment, to have rooms chosen again. */
  changeAtRest(): void
}

/** Finding rooms takes time by the square of the obstacles, so more than this are merged first. */
const MOST_OBSTACLES = 500
/** In pixels. A tracked element that only moves still measures a last digit differently. */
const NOISE = 0.01

/** One component's choice among the rooms that the page leaves. Rooms are kept from the source's origin. */
export class Avoidance {
  /** Whether the last `choose` took another room of a viewport that had not changed. */
  jumped = false
  /** The room that was last taken, in pixels of the canvas. Undefined while it is the whole viewport. */
  room: Rect | undefined
  private taken: Edges | undefined
  private chosenAt = 0
  private rooms: Edges[] = []
  /** What `rooms` were found for. */
  private found: { bounds: Edges; obstacles: readonly Obstacle[] } | undefined
  /** The viewport and the stamp of the screen, at the last `choose`. */
  private chosen: { bounds: Edges; screenAt: number } | undefined

  /** @param owner `<Component>`, for warnings. */
  constructor(
    private readonly owner: string,
    private readonly surface: Surface,
    readonly source: ObstacleSource,
  ) {}

  /** What it keeps clear of, in pixels of the canvas. */
  get avoided(): Rect[] {
    const { obstacles = [], bounds } = this.found ?? {}
    return obstacles
      .map((obstacle) => intersect(edgesOf(obstacle), bounds!))
      .filter(areaOf)
      .map((edges) => this.onCanvas(edges))
  }

  /** The room of the greatest area, which unlike `room` does not depend on content. */
  largestRoom(viewport: Rect): Rect {
    const [room] = this.roomsIn(viewport)
    return room ? this.onCanvas(room) : viewport
  }

  /**
   * Takes the room in which content is largest, or else the whole viewport.
   *
   * @param sizeIn How large the content would be in a room, as a length. 0 if it has no place there.
   */
  choose(viewport: Rect, sizeIn: (room: Rect) => number): Rect {
    const { taken: last, chosen, surface } = this
    const rooms = this.roomsIn(viewport)
    const { bounds, obstacles } = this.found!
    const isClear = !obstacles.some((obstacle) => areaOf(intersect(edgesOf(obstacle), bounds)))
    const taken = isClear ? undefined : bestRoom(rooms, (room) => sizeIn(this.onCanvas(room)), last)
    if (process.env.NODE_ENV !== 'production' && !isClear && !taken)
      warnOfNoRoom(this.owner, surface, obstacles, bounds)

    const screenAt = surface.screen.changedAt
    const moved = !isNear(taken ?? bounds, last ?? bounds, NOISE)
    this.jumped = moved && chosen?.screenAt === screenAt && isNear(chosen.bounds, bounds, NOISE)
    this.chosen = { bounds, screenAt }
    this.chosenAt = stamp()
    this.taken = taken
    this.room = taken && this.onCanvas(taken)
    if (moved && pageChange.underway) surface.getState().invalidate()
    return this.room ?? viewport
  }

  /** Whether the page or the viewport has changed since the last `choose`. */
  isStale(viewport: Viewport): boolean {
    return Math.max(this.source.changedAt, viewport.changedAt) > this.chosenAt
  }

  /**
   * Keeps the room while content turns before the camera, and has it chosen again when that stops. A
   * model must not hop about as the user orbits it.
   *
   * @returns False if the canvas has been resized, so that the room must be chosen now.
   */
  keepWhileTurning(): boolean {
    if (this.chosen?.screenAt !== this.surface.screen.changedAt) return false
    this.source.changeAtRest()
    this.jumped = false
    return true
  }

  private onCanvas(room: Edges): Rect {
    const { left, top } = this.source.origin
    return rectOf(translate(room, left, top))
  }

  private roomsIn(viewport: Rect): Edges[] {
    const { found, source } = this
    const obstacles = source.read()
    const bounds = translate(edgesOf(viewport), -source.origin.left, -source.origin.top)
    if (found?.obstacles === obstacles && isNear(found.bounds, bounds, NOISE)) return this.rooms
    this.found = { bounds, obstacles }

    let inside = obstacles.map((obstacle) => intersect(edgesOf(obstacle), bounds)).filter(areaOf)
    if (inside.length > MOST_OBSTACLES) {
      if (process.env.NODE_ENV !== 'production')
        warnOfCrowd(this.owner, this.surface, inside.length, MOST_OBSTACLES)
      inside = coarsen(bounds, inside)
    }
    return (this.rooms = shortlist(freeRects(bounds, inside)))
  }
}
