import type { RangeRule } from '../math/nextRange.js'
import type { Scope } from '../layout/viewport/Surface.js'
import { fail, invalid, show } from './reject.js'
import type { RangeInfo } from './types.js'

export interface Ranges extends RangeRule {
  names: readonly string[] | undefined
}

export const NO_PROVIDER =
  'needs a provider: put <AspectBreakpoints> or <WidthBreakpoints> around it'

/** A number, or a string such as "16/9" or "16:9". NaN for anything else. */
export function parseRatio(value: unknown): number {
  if (typeof value === 'number') return value
  const match = typeof value === 'string' && /^\s*([\d.]+)\s*[/:]\s*([\d.]+)\s*$/.exec(value)
  return match ? Number(match[1]) / Number(match[2]) : NaN
}

interface RangeProps {
  values: unknown
  names?: unknown
  useMin?: boolean | undefined
  hysteresis?: number | undefined
  onChange?: unknown
}

/** @param ratios Whether a value may be written as a ratio. */
export function readRanges(owner: string, props: RangeProps, ratios: boolean): Ranges {
  const { values: given, names, useMin = false, hysteresis = 0, onChange } = props
  const reject = (problem: string): never => fail(owner, 'values', given, problem)
  if (!Array.isArray(given)) return reject(invalid('an array'))
  const values = Array.from(given, (value) =>
    ratios || typeof value === 'number' ? parseRatio(value) : NaN,
  )
  values.forEach((value, i) => {
    const has = `has ${show(given[i])}`
    if (!(value >= 0 && value < Infinity))
      reject(
        `${has}: use finite numbers that are not negative${ratios ? ', or ratios such as "16/9"' : ''}`,
      )
    if (value === values[i - 1]) reject(`${has} repeated: make the values distinct`)
    if (value < values[i - 1]!) reject(`${has} out of order: sort them in ascending order`)
  })

  const count = values.length + 1
  if (names !== undefined) {
    if (!Array.isArray(names) || names.length !== count) {
      return fail(
        owner,
        'names',
        names,
        `must have one name per range: values ${show(given)} give ${count} ranges`,
      )
    }
    // A name that reads as a number could not be told from an index among the keys of `at`.
    if (
      new Set(names).size < count ||
      names.some((name) => typeof name !== 'string' || !isNaN(+name))
    ) {
      fail(owner, 'names', names, invalid('distinct words'))
    }
  }
  if (!(Number.isFinite(hysteresis) && hysteresis >= 0))
    fail(owner, 'hysteresis', hysteresis, invalid('a number from 0 up'))
  if (onChange && typeof onChange !== 'function')
    fail(owner, 'onChange', onChange, invalid('a function'))
  return { values, names: names && [...(names as string[])], useMin, hysteresis }
}

/** The provider and the index that a range's index or name refers to. */
export function findRange(
  owner: string,
  prop: string,
  key: unknown,
  nearest: Scope | undefined,
): [Scope, number] {
  if (!nearest) return fail(owner, prop, key, NO_PROVIDER)
  if (typeof key === 'string') {
    let known: string[] = []
    for (let scope: Scope | undefined = nearest; scope; scope = scope.parent) {
      const index = scope.names?.indexOf(key) ?? -1
      if (index >= 0) return [scope, index]
      known = known.concat(scope.names ?? [])
    }
    const fix = /^\d+$/.test(key)
      ? `for an index write {${key}}, with no quotes`
      : known.length
        ? `the names are ${show(known)}`
        : 'give the provider names'
    fail(owner, prop, key, `does not exist: ${fix}`)
  }
  const { values } = nearest
  if (!(Number.isInteger(key) && (key as number) >= 0 && (key as number) <= values.length)) {
    fail(
      owner,
      prop,
      key,
      `does not exist: values ${show(values)} give ranges 0 to ${values.length}`,
    )
  }
  return [nearest, key as number]
}

export function isInRange(
  owner: string,
  prop: string,
  key: unknown,
  nearest: Scope | undefined,
): boolean {
  const [scope, index] = findRange(owner, prop, key, nearest)
  return scope.index === index
}

/** An object's keys are strings even where they were written as indices. */
export function toRangeKey(key: string): string | number {
  return isNaN(+key) ? key : +key
}

export function rangeInfo({ values, names }: Ranges, index: number): RangeInfo {
  return {
    index,
    name: names?.[index],
    min: values[index - 1] ?? 0,
    max: values[index] ?? Infinity,
  }
}
