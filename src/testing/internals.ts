// All that the testing entry knows of the insides of fiber, React and the packages around them.
import { _roots, useLoader } from '@react-three/fiber'
import { isValidElement } from 'react'
import type { ReactNode } from 'react'
import { Loader } from 'three'
import type { Object3D } from 'three'
import { HiddenBySuspense } from '../host/hiding/HiddenBySuspense.js'
import type { RootStore } from '../host/versions.js'

interface ReactFiber {
  tag: number
  child: ReactFiber | null
  sibling: ReactFiber | null
  type: unknown
  memoizedState: unknown
  memoizedProps: { children?: ReactNode; hidden?: boolean }
}

/** One call of `useLoader` or `suspend`. It gains `response` or `error` when it ends. */
export interface CacheEntry {
  keys: unknown[]
}

/** React's tags for a `Suspense` boundary and for a subtree that it can hide. */
const SUSPENSE = 13
const OFFSCREEN = 22

export function storeOfCanvas(canvas: HTMLCanvasElement): RootStore {
  return _roots.get(canvas)!.store
}

/** The stores that have a `useFrame`. That includes every portal that draws a scene of its own. */
export function subscribedStores(store: RootStore): RootStore[] {
  return store.getState().internal.subscribers.map((subscriber) => subscriber.store)
}

/** The user's components among `children`, as `<Name>`. */
function componentNames(children: ReactNode): string[] {
  // Not React's Children.toArray, which throws for a child that is a promise.
  return [children].flat(Infinity as 1).flatMap((child) => {
    if (!isValidElement<{ children?: ReactNode }>(child)) return []
    const { displayName, name } = child.type as { displayName?: string; name?: string }
    const own = displayName ?? name
    return [...(own ? [`<${own}>`] : []), ...componentNames(child.props.children)]
  })
}

/** Describes each part of a canvas that is suspended. Hidden branches are left out. */
export function suspendedParts(canvas: HTMLCanvasElement, scene: ReactNode): string[] {
  const root = _roots.get(canvas)?.fiber as
    { current: ReactFiber; suspendedLanes: number } | undefined
  const parts: string[] = []
  const describe = (children: ReactNode): void =>
    void parts.push(componentNames(children).slice(0, 5).join(' ') || 'a component')
  const visit = (first: ReactFiber | null): void => {
    for (let fiber = first; fiber; fiber = fiber.sibling) {
      if (fiber.type === HiddenBySuspense && fiber.memoizedProps.hidden) continue
      if (fiber.tag === SUSPENSE && fiber.memoizedState) describe(fiber.memoizedProps.children)
      if (!(fiber.tag === OFFSCREEN && fiber.memoizedState)) visit(fiber.child)
    }
  }
  visit(root?.current ?? null)
  // A transition, or a component with no boundary above it, leaves no mark in the tree.
  if (!parts.length && root?.suspendedLanes) describe(scene)
  return parts
}

let cache: CacheEntry[] | undefined

/**
 * The array in which suspend-react keeps what `useLoader` and drei have loaded. The package does
 * not export it, and an import of ours could get another copy of the package than fiber has. So
 * `Array.prototype.find` is replaced for one call of `useLoader.clear`, which searches that array.
 */
export function loaderCache(): CacheEntry[] {
  if (cache) return cache
  const { find } = Array.prototype
  const searched: CacheEntry[][] = []
  Array.prototype.find = function (this: CacheEntry[]) {
    searched.push(this)
  }
  try {
    useLoader.clear(Loader as never, '')
  } finally {
    Array.prototype.find = find
  }
  return (cache = searched[0] ?? [])
}

/** Describes each troika text, such as drei's `Text`, whose glyphs are still being laid out. */
export function unfinishedTexts(scene: Object3D): string[] {
  const texts: string[] = []
  scene.traverse((object) => {
    const { _isSyncing, text } = object as { _isSyncing?: boolean; text?: string }
    if (_isSyncing) texts.push(`the text "${text}"`)
  })
  return texts
}

interface VitestWorker {
  resolvingModules?: Set<string>
  evaluatedModules?: { idToModuleMap: Map<string, { promise?: unknown; evaluated?: boolean }> }
}

/** The modules that `import()` is waiting for in vitest, which asks another process for them. */
export function unfinishedImports(): string[] {
  const worker = (globalThis as { __vitest_worker__?: VitestWorker }).__vitest_worker__
  const modules = [...(worker?.evaluatedModules?.idToModuleMap ?? [])]
  return [
    ...(worker?.resolvingModules ?? []),
    ...modules.flatMap(([id, { promise, evaluated }]) => (promise && !evaluated ? [id] : [])),
  ]
}
