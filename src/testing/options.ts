import { checkSeconds } from '../audit/options.js'
import { fail, invalid } from '../props/reject.js'

export interface LoadOptions {
  /**
   * The folder that the scene's URLs refer to, such as `'public'`, or several to try in order. In
   * Node the scene then gets a stand-in for the browser that reads from there and from nowhere
   * else. By default there is no folder, and the scene can load no file.
   */
  assets?: string | readonly string[] | undefined
  /**
   * Seconds to wait for what is loading, before failing with its name.
   * @default 10
   */
  timeout?: number | undefined
}

export function checkLoadOptions(owner: string, { assets, timeout }: LoadOptions): void {
  if (timeout !== undefined) checkSeconds(owner, 'timeout', timeout)
  if (assets !== undefined && ![assets].flat().every((name) => name && typeof name === 'string'))
    fail(owner, 'assets', assets, invalid('the path of a folder, such as "public"'))
}
