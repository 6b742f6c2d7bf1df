import { DefaultLoadingManager } from 'three'
import type { LoadingManager } from 'three'
import type { Patches } from '../Patches.js'
import { node } from './builtins.js'

/**
 * The default manager of each copy of three. Without configuration, Node gives fiber and drei the
 * CommonJS build, which in most versions of three is a copy apart from the one that we import.
 */
function defaultManagers(): Set<LoadingManager> {
  const { cache } = node.module.createRequire(import.meta.url)
  const copies = Object.keys(cache)
    .filter((path) => /[\\/]three[\\/]build[\\/]three\.cjs$/.test(path))
    .map((path) => cache[path]!.exports as { DefaultLoadingManager: LoadingManager })
  return new Set([DefaultLoadingManager, ...copies.map((three) => three.DefaultLoadingManager)])
}

export interface LoadWatcher {
  /** Gives the URL that a loader is to ask for. */
  resolve(url: string): string
  begin(url: string): void
  end(url: string): void
}

/** Tells `watcher` what three's loaders do. The user's URL modifier and callbacks still run. */
export function watchLoaders(patches: Patches, watcher: LoadWatcher): void {
  for (const manager of defaultManagers()) {
    const { resolveURL, itemStart, itemEnd } = manager
    patches.replace(manager, {
      resolveURL: (url: string) => watcher.resolve(resolveURL.call(manager, url)),
      itemStart(url: string) {
        watcher.begin(url)
        itemStart.call(manager, url)
      },
      itemEnd(url: string) {
        watcher.end(url)
        itemEnd.call(manager, url)
      },
    })
  }
}
