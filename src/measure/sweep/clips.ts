import { InterpolateDiscrete, InterpolateLinear, Vector3 } from 'three'
import type { AnimationClip, Object3D } from 'three'
import { IDENTITY_MATRIX } from '../../math/identity.js'
import { Extent } from '../extent/Extent.js'
import type { Walk } from '../walk/Walk.js'
import { Padded } from './Padded.js'
import { bulgeOf, Recording } from './Recording.js'
import type { Tracks } from './Tracks.js'

/**
 * Between two samples, nothing may stray from a straight line by more than this share of the size.
 * The result is padded by as much on both sides of three axes, and must waste less than 2 %.
 */
const TOLERANCE = 0.0035
/** Halving a step leaves a quarter of its bulge. A path need not bulge most at its very middle. */
const LEFT_OVER = 0.3
/** What still strays after this many halvings of the time between two keys is a jump. */
const HALVINGS = 8

/** All that the content of `walk` sweeps in `clips`. It errs outward. */
export function sweepClips(walk: Walk, clips: readonly AnimationClip[], tracks: Tracks): Extent {
  const swept = new Extent()
  const recording = new Recording(swept)
  swept.begin()
  const plays = clips.map((clip) => {
    const overrides = tracks.atRest()
    // Hiding a skeleton saves walking through its bones. The skin still asks where each bone is.
    for (const [object, values] of overrides) if (!hasGeometry(object)) values.visible = false
    const play = tracks.play(clip, overrides)
    const sample = (time: number): Sample => {
      walk.overrides = overrides
      play(time)
      return { time, markers: recording.take(walk) }
    }
    return { sample, keys: keyTimes(clip).map(sample) }
  })

  // A thin side is held to a tenth of the longest, or rounding alone would have it halved for ever.
  const tolerance = recording.end().getSize(new Vector3()).multiplyScalar(TOLERANCE)
  tolerance.clampScalar(Math.max(...tolerance) / 10, Infinity)
  /** The most that anything strays between the samples taken. */
  const padding = new Vector3()
  for (const { sample, keys } of plays) {
    const refine = (start: Sample, end: Sample, halvings: number): void => {
      const middle = sample((start.time + end.time) / 2)
      const stray = bulgeOf(start.markers, middle.markers, end.markers).multiplyScalar(LEFT_OVER)
      if (stray.x <= tolerance.x && stray.y <= tolerance.y && stray.z <= tolerance.z)
        padding.max(stray)
      else if (halvings) {
        refine(start, middle, halvings - 1)
        refine(middle, end, halvings - 1)
      }
    }
    for (let i = 1; i < keys.length; i++) refine(keys[i - 1]!, keys[i]!, HALVINGS)
  }
  recording.end()

  swept.add(new Padded(recording.shape, padding), IDENTITY_MATRIX, walk.root)
  swept.end()
  return swept
}

interface Sample {
  time: number
  markers: number[]
}

function hasGeometry(object: Object3D): boolean {
  return 'geometry' in object || object.children.some(hasGeometry)
}

function keyTimes({ tracks, duration }: AnimationClip): number[] {
  const all = new Set([0, duration])
  /** Most tracks of a clip share one list of times. */
  const seen = new Set<unknown>()
  for (const track of tracks) {
    const { times } = track
    // A spline can stray to both sides between two keys, and be on the line at its middle.
    const interpolation = track.getInterpolation()
    const curved = interpolation !== InterpolateLinear && interpolation !== InterpolateDiscrete
    // So can an angle, which may make whole turns.
    const angles = /\.rotation\b/.test(track.name) ? track.values : []
    if (seen.has(times) && !curved && !angles.length) continue
    seen.add(times)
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
