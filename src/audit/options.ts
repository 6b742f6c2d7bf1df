import { fail, invalid } from '../props/reject.js'

/** The options that both audits take. */
export interface CheckOptions {
  /** Names of objects that must be wholly on the canvas wherever they are shown. */
  inView?: readonly string[] | undefined
  /** Lists of names. No two objects in one list may overlap. */
  apart?: readonly (readonly string[])[] | undefined
  /**
   * The `[width, height]` pairs to check at. By default, fourteen screens from a folded phone to
   * 32:9. `auditLayout` adds both sides of every breakpoint in the scene.
   */
  sizes?: readonly (readonly [number, number])[] | undefined
  /**
   * Seconds of frames to run at each size. Every frame is checked, and each problem is reported at
   * its worst.
   * @default 0
   */
  seconds?: number | undefined
}

/** What an audit asks of each frame. */
export interface Checks {
  inView: readonly string[]
  apart: readonly (readonly string[])[]
  uncovered: readonly string[]
}

/** Seconds. */
export const DEFAULT_TIMEOUT = 10

/** Each name that a check mentions, once. */
export function namesIn({ inView, apart, uncovered }: Checks): string[] {
  return [...new Set([...inView, ...apart.flat(), ...uncovered])]
}

export function isNames(value: unknown): boolean {
  return Array.isArray(value) && value.every((name) => typeof name === 'string')
}

export function checkSize(owner: string, size: unknown): void {
  if (
    !Array.isArray(size) ||
    size.length !== 2 ||
    !size.every((side) => Number.isFinite(side) && side >= 0)
  ) {
    fail(owner, 'size', size, invalid('a width and a height in pixels'))
  }
}

export function checkSeconds(owner: string, option: string, seconds: number): void {
  if (!(Number.isFinite(seconds) && seconds >= 0))
    fail(owner, option, seconds, invalid('a number from 0 up'))
}

/** Throws for an option that is not valid. */
export function readChecks(
  owner: string,
  options: CheckOptions & { uncovered?: readonly string[] | undefined },
): Checks {
  const { inView = [], apart = [], uncovered = [], sizes, seconds = 0 } = options
  if (!isNames(inView)) fail(owner, 'inView', inView, invalid('a list of names'))
  if (!isNames(uncovered)) fail(owner, 'uncovered', uncovered, invalid('a list of names'))
  if (!Array.isArray(apart) || !apart.every(isNames))
    fail(owner, 'apart', apart, invalid('lists of names, such as [["logo", "product"]]'))
  if (sizes !== undefined && !(Array.isArray(sizes) && sizes.length))
    fail(owner, 'sizes', sizes, invalid('a list of [width, height]'))
  for (const size of sizes ?? []) checkSize(owner, size)
  checkSeconds(owner, 'seconds', seconds)
  return { inView, apart, uncovered }
}
