// All that differs between the versions of React, fiber and three that are supported.
import { reconciler } from '@react-three/fiber'
import type { RootState, useStore } from '@react-three/fiber'
// Not by name, as an import of what an older React lacks would not link.
import * as React from 'react'
import type { ReactElement } from 'react'
import type { Object3D } from 'three'

/** fiber 8 does not export this type. */
export type RootStore = ReturnType<typeof useStore>

/** What fiber notes of an object that React hides. `HiddenBySuspense` fills in what older ones omit. */
export interface Hiding {
  isHidden?: boolean | undefined
  previousVisible?: boolean | undefined
}

/** An object that fiber may have made. */
export type Managed = Object3D & { __r3f?: Hiding }

type Component<Props> = (props: Props) => ReactElement

/** Has `ref` arrive as a prop, which it does of itself from React 19 on. */
export function withRef<Props>(component: Component<Props>): Component<Props> {
  return React.version.startsWith('18') ? forwardingRef(component) : component
}

/** Wraps it in `forwardRef` in any version, for libraries that give a ref to nothing else. */
export function forwardingRef<Props>(component: Component<Props>): Component<Props> {
  const forwarding = React.forwardRef((props, ref) => component({ ...props, ref } as Props))
  forwarding.displayName = component.name
  return forwarding as unknown as Component<Props>
}

/** `useContext`, but from React 19 on a component may begin to call it after its first render. */
export function readContext<Value>(context: React.Context<Value>): Value {
  return (React.use ?? React.useContext)(context)
}

type Activity = React.ComponentType<{ mode: 'hidden' | 'visible'; children: React.ReactNode }>

let hasActivity = true

/**
 * React's `Activity`, if it works. fiber brings a reconciler of its own, which before fiber 9.5 crashes
 * on it whatever React exports. `useEffectEvent` came in the same release and fails in a way that can be
 * caught, so it serves as the test.
 */
export function useActivity(): Activity | undefined {
  try {
    // eslint-disable-next-line react-hooks/rules-of-hooks -- it is called always, or never again
    if (hasActivity) return (React.useEffectEvent(() => {}), React.Activity)
  } catch {
    // eslint-disable-next-line react-hooks/globals -- the same for every component
    hasActivity = false
  }
}

/** Commits React's pending updates. fiber's own `flushSync` is missing from many releases. */
export function commitNow(): void {
  const flushes = reconciler as unknown as { flushSyncWork?(): void; flushSync(): void }
  ;(flushes.flushSyncWork ?? flushes.flushSync)()
}

/** fiber 10 calls it `renderer`. */
export function rendererOf(state: RootState): RootState['gl'] {
  return (state as { renderer?: RootState['gl'] }).renderer ?? state.gl
}

/** Whether the depth buffer is logarithmic or reversed. `WebGPURenderer` has these flags on itself. */
export function hasFineDepth(state: RootState): boolean {
  const gl = rendererOf(state)
  const flags = (gl.capabilities ?? gl) as unknown as Record<string, boolean | undefined>
  return !!(flags.logarithmicDepthBuffer || flags.reversedDepthBuffer || flags.reverseDepthBuffer)
}

/** The props in the JSX of an object that fiber has made. */
export function propsOf(object: Object3D): Record<string, unknown> | undefined {
  const instance = (object as { __r3f?: Record<string, Record<string, unknown>> }).__r3f
  return instance?.props ?? instance?.memoizedProps
}

/** All that the JSX puts inside an object: its children, and the likes of materials and controls. */
export function attachedTo(object: object): object[] {
  const instance = (object as { __r3f?: { children?: { object: object }[]; objects?: object[] } })
    .__r3f
  return (
    instance?.children?.map((child) => child.object) ?? [
      ...((object as Partial<Object3D>).children ?? []),
      ...(instance?.objects ?? []),
    ]
  )
}
