import { fail, invalid } from '../props/reject.js'

export interface LoadOptions {
  /**
   * The folder that the scene's URLs refer to, such as `'public'`, or several to try in order. In
   * Node the scene then gets a stand-in for the browser that reads from there and from nowhere
   * else. By default there is none, and the scene can load no file.
   */
  assets?: string | readonly string[] | undefined
  /**
   * Seconds to wait for what is loading, before failing with its name.
   * @default 10
   */
  timeout?: number | undefined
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

export function isNames(value: unknown): boolean {
  return Array.isArray(value) && value.every((name) => typeof name === 'string')
}

export function checkLoadOptions(owner: string, { assets, timeout }: LoadOptions): void {
  if (timeout !== undefined) checkSeconds(owner, 'timeout', timeout)
  if (assets !== undefined && ![assets].flat().every((name) => name && typeof name === 'string'))
    fail(owner, 'assets', assets, invalid('the path of a folder, such as "public"'))
}
