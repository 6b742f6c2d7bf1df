import { PropertyBinding } from 'three'
import type { AnimationClip, Mesh, Object3D, Vector3 } from 'three'
import { isWithin } from '../../graph/ancestry.js'
import type { Override } from '../walk/pose.js'

/** The properties that a track can drive and that decide where something is drawn. */
const DRIVEN = /^(position|quaternion|rotation|scale|visible|morphTargetInfluences)$/

type Key = keyof Override | 'rotation'
type Values = { -readonly [K in Key]?: Mesh[K] }

/** Plays clips on stand-in values, so that the user's objects and mixers are never touched. */
export class Tracks {
  /** Each driven property as it was first seen. A mixer shows that value during a clip that does not drive it. */
  private readonly resting = new WeakMap<Object3D, Values>()
  private bindings: {
    clip: AnimationClip
    track: number
    object: Object3D
    key: Key
    index?: string
  }[] = []

  /** Finds the objects of all tracks below `group`. */
  bind(group: Object3D, clips: readonly AnimationClip[]): void {
    const named = new Map<string, Object3D[]>()
    for (const child of group.children) listNames(child, named)
    this.bindings = []
    for (const clip of clips) {
      clip.tracks.forEach(({ name }, track) => {
        const path = PropertyBinding.parseTrackName(name)
        const key = path.propertyName as Key
        const isBone = path.objectName === 'bones'
        if (!DRIVEN.test(key) || (path.objectName && !isBone)) return
        for (const object of named.get(isBone ? path.objectIndex : path.nodeName) ?? []) {
          const own = object as Mesh
          if (own[key] === undefined) continue
          this.bindings.push({ clip, track, object, key, index: path.propertyIndex })
          const values = this.resting.get(object) ?? {}
          this.resting.set(object, values)
          for (const name of key === 'rotation' ? ([key, 'quaternion'] as const) : [key])
            values[name] ??= copyOf(own[name]) as never
        }
      })
    }
  }

  /**
   * A fresh copy of the resting values.
   *
   * @param shown Whether every object whose `visible` a track drives counts as visible.
   */
  atRest(shown?: boolean): Map<Object3D, Values> {
    const overrides = new Map<Object3D, Values>()
    for (const { object } of this.bindings) {
      if (overrides.has(object)) continue
      const values = { ...this.resting.get(object) }
      for (const key of Object.keys(values) as Key[]) values[key] = copyOf(values[key]) as never
      if (shown && 'visible' in values) values.visible = true
      overrides.set(object, values)
    }
    return overrides
  }

  /** @returns A function that writes the clip's values at a time into `overrides`. */
  play(clip: AnimationClip, overrides: Map<Object3D, Values>): (time: number) => void {
    const writers = this.bindings
      .filter((binding) => binding.clip === clip)
      .map(({ track, object, key, index }) => {
        const interpolant = (clip.tracks[track] as unknown as Interpolating).createInterpolant()
        const values = overrides.get(object)!
        const target = values[key] as unknown as Record<string, unknown> &
          Pick<Vector3, 'fromArray'>
        const part = index && ((object as Mesh).morphTargetDictionary?.[index] ?? index)
        return (time: number): void => {
          const result = interpolant.evaluate(time)
          if (key === 'visible') values.visible = !!result[0]
          else if (part !== undefined) target[part] = result[0]
          else if (target.fromArray) target.fromArray(result)
          else Object.assign(target, result)
          if (key === 'rotation') values.quaternion!.setFromEuler(values.rotation!)
        }
      })
    return (time) => writers.forEach((write) => write(time))
  }
}

interface Interpolating {
  createInterpolant(): { evaluate(time: number): number[] }
}

function copyOf(value: unknown): unknown {
  return (value as Partial<Vector3>).clone?.() ?? (value as Partial<number[]>).slice?.() ?? value
}

/** Copies of a model share names, and a track drives all of them, except one below another of that name. */
function listNames(object: Object3D, named: Map<string, Object3D[]>): void {
  for (const name of [object.name, object.uuid]) {
    const others = named.get(name) ?? []
    if (name && !others.some((other) => isWithin(object, other)))
      named.set(name, [...others, object])
  }
  for (const child of object.children) listNames(child, named)
}
