import type { RangeRule } from '../math/ranges/nextRange.js'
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
  const { values: given, names, useMin, hysteresis = 0, onChange } = props
  const reject = (prop: keyof RangeProps, problem: string): never =>
    fail(owner, prop, props[prop], problem)

  if (!Array.isArray(given)) return reject('values', invalid('an array'))
  const values = Array.from(given, (value) =>
    ratios || typeof value === 'number' ? parseRatio(value) : NaN,
  )
  values.forEach((value, i) => {
    const has = `has ${show(given[i])}`
    if (!(value >= 0 && value < Infinity))
      reject(
        'values',
        `${has}: use finite numbers that are not negative${ratios ? ', or ratios such as "16/9"' : ''}`,
      )
    if (value === values[i - 1]) reject('values', `${has} repeated: make the values distinct`)
    if (value < values[i - 1]!)
      reject('values', `${has} out of order: sort them in ascending order`)
  })

  const count = values.length + 1
  if (names !== undefined) {
    if (!Array.isArray(names) || names.length !== count)
      return reject(
        'names',
        `must have one name per range: values ${show(given)} give ${count} ranges`,
      )
    // A name that reads as a number could not be told from an index among the keys of `at`.
    if (
      new Set(names).size < count ||
      names.some((name) => typeof name !== 'string' || !isNaN(+name))
    )
      reject('names', invalid('distinct words'))
  }
  if (!(Number.isFinite(hysteresis) && hysteresis >= 0))
    reject('hysteresis', invalid('a number from 0 up'))
  if (onChange && typeof onChange !== 'function') reject('onChange', invalid('a function'))
  return { values, names, useMin: !!useMin, hysteresis }
}

/** The provider and the index that a range's index or name refers to. */
export function findRange(
  owner: string,
  prop: string,
  key: unknown,
  nearest: Scope | undefined,
): [Scope, number] {
  if (!nearest) return fail(owner, prop, key, NO_PROVIDER)
  const missing = (fix: string): never => fail(owner, prop, key, `does not exist: ${fix}`)
  if (typeof key !== 'string') {
    const { values } = nearest
    const index = key as number
    return Number.isInteger(index) && index >= 0 && index <= values.length
      ? [nearest, index]
      : missing(`values ${show(values)} give ranges 0 to ${values.length}`)
  }

  const known: string[] = []
  for (let scope: Scope | undefined = nearest; scope; scope = scope.parent) {
    const { names = [] } = scope
    if (names.includes(key)) return [scope, names.indexOf(key)]
    known.push(...names)
  }
  if (/^\d+$/.test(key)) return missing(`for an index write {${key}}, with no quotes`)
  return missing(known.length ? `the names are ${show(known)}` : 'give the provider names')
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
