import { DefaultLoadingManager } from 'three'
import type { LoadingManager } from 'three'
import type { Patches } from '../Patches.js'
import { commonJsCopies } from './threeCopies.js'

/** The default manager of each copy of three. */
function defaultManagers(): Set<LoadingManager> {
  const copies = [...commonJsCopies().values()] as { DefaultLoadingManager: LoadingManager }[]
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
