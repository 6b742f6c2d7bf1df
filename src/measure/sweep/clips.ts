import { InterpolateDiscrete, InterpolateLinear, Matrix4, Vector3 } from 'three'
import type { AnimationClip, Object3D } from 'three'
import { Extent } from '../Extent.js'
import { motionOf } from '../marks.js'
import { Copies } from '../shapes/Copies.js'
import type { Shape } from '../shapes/Shape.js'
import { Vertices } from '../shapes/Vertices.js'
import type { Collector, Walk } from '../Walk.js'
import { ColumnGrid } from './ColumnGrid.js'
import { bulgeOf, Markers } from './Markers.js'
import type { Tracks } from './Tracks.js'

/** Between two samples, nothing may stray from a straight line by more than this share of the size. */
const TOLERANCE = 0.002
/** What still strays after this many halvings of the time between two keys is a jump. */
const HALVINGS = 8

/** All that the content of `walk` sweeps in `clips`. It errs outward. */
export function sweepClips(walk: Walk, clips: readonly AnimationClip[], tracks: Tracks): Extent {
  const markers = new Markers(walk)
  const plays = clips.map((clip) => {
    const overrides = tracks.atRest()
    const play = tracks.play(clip, overrides)
    const seek = (time: number): void => {
      walk.overrides = overrides
      play(time)
    }
    const read = (time: number): Sample => (seek(time), { time, markers: markers.read() })
    return { seek, read, keys: keyTimes(clip).map(read) }
  })

  // A thin side is held to a tenth of the longest, or rounding alone would have it halved for ever.
  const tolerance = markers.box.getSize(new Vector3()).multiplyScalar(TOLERANCE)
  tolerance.clampScalar(Math.max(...tolerance) / 10, Infinity)
  /** The most that anything strays between the samples taken. */
  const padding = new Vector3()
  const timesOfEach = plays.map(({ read, keys }) => {
    const times = keys.map(({ time }) => time)
    const refine = (start: Sample, end: Sample, halvings: number): void => {
      const middle = read((start.time + end.time) / 2)
      const bulge = bulgeOf(start.markers, middle.markers, end.markers)
      if (bulge.x <= tolerance.x && bulge.y <= tolerance.y && bulge.z <= tolerance.z)
        padding.max(bulge)
      else if (halvings) {
        times.push(middle.time)
        refine(start, middle, halvings - 1)
        refine(middle, end, halvings - 1)
      }
    }
    for (let i = 1; i < keys.length; i++) refine(keys[i - 1]!, keys[i]!, HALVINGS)
    return times.sort((a, b) => a - b)
  })

  const swept = new Extent()
  const poses = new AllPoses(markers, swept)
  swept.begin()
  plays.forEach(({ seek }, i) => {
    for (const time of timesOfEach[i]!) {
      seek(time)
      walk.visit(poses)
    }
  })
  // A path need not stray most at its very middle.
  const shape = poses.finish(padding.multiplyScalar(1.2))
  // The hull of a copy at each corner of the padding is the padded hull.
  for (let i = 0; i < (padding.length() ? 8 : 1); i++) {
    const { x, y, z } = padding
    swept.add(
      shape,
      new Matrix4().makeTranslation(i & 1 ? x : -x, i & 2 ? y : -y, i & 4 ? z : -z),
      walk.root,
    )
  }
  swept.end()
  return swept
}

interface Sample {
  time: number
  markers: number[]
}

function keyTimes({ tracks, duration }: AnimationClip): number[] {
  const all = new Set([0, duration])
  for (const track of tracks) {
    const { times } = track
    // A spline can stray to both sides between two keys, and be on the line at its middle.
    const interpolation = track.getInterpolation()
    const curved = interpolation !== InterpolateLinear && interpolation !== InterpolateDiscrete
    // So can an angle, which may make whole turns.
    const angles = /\.rotation\b/.test(track.name) ? track.values : []
    const size = track.getValueSize()
    times.forEach((time, key) => {
      let steps = curved ? 2 : 1
      for (let i = key * size; key && i < (key + 1) * size && i < angles.length; i++)
        steps = Math.max(steps, Math.min(Math.ceil(Math.abs(angles[i]! - angles[i - size]!)), 999))
      for (let i = 0; i < (key ? steps : 1); i++)
        all.add(time - (i && (i / steps) * (time - times[key - 1]!)))
    })
  }
  return [...all].filter((time) => time >= 0 && time <= duration).sort((a, b) => a - b)
}

/** Gathers pose after pose. A rigid part costs a matrix each time, and deformed vertices no memory. */
class AllPoses implements Collector {
  private readonly rigid = new Copies()
  private readonly lastPlaced = new Map<Object3D, Matrix4>()
  private readonly deformed = new Vertices()
  private grid: ColumnGrid | undefined

  constructor(
    private readonly markers: Markers,
    private readonly swept: Extent,
  ) {}

  spareShape(): Vertices {
    return this.deformed
  }

  add(shape: Shape, matrix: Matrix4, object: Object3D): void {
    if (shape === this.deformed)
      shape.visit((this.grid ??= new ColumnGrid(this.markers.box)), matrix)
    else if (!this.lastPlaced.get(object)?.equals(matrix) || motionOf(object)) {
      this.rigid.put(shape, matrix.elements)
      this.lastPlaced.set(object, matrix.clone())
    }
  }

  addSprite(...sprite: Parameters<Collector['addSprite']>): void {
    this.swept.addSprite(...sprite)
  }

  /** @param padding Grows by what the grid may have lost. */
  finish(padding: Vector3): Shape {
    const { rigid, grid } = this
    if (grid) {
      rigid.put(grid.toShape(), new Matrix4().elements)
      padding.addScaledVector(grid.cell, 0.5)
    }
    rigid.end()
    return rigid
  }
}
