// All that differs between the versions of React and fiber that are supported.
import type { RootState } from '@react-three/fiber'
import { forwardRef, version } from 'react'
import type { ReactElement } from 'react'
import type { Object3D } from 'three'

type Component<Props> = (props: Props) => ReactElement

/** Has `ref` arrive as a prop, which it does of itself from React 19 on. */
export function withRef<Props>(component: Component<Props>): Component<Props> {
  return version.startsWith('18') ? forwardingRef(component) : component
}

/** The same in any version, for libraries that give a ref only to a `forwardRef`. */
export function forwardingRef<Props>(component: Component<Props>): Component<Props> {
  const forwarding = forwardRef((props, ref) => component({ ...props, ref } as Props))
  forwarding.displayName = component.name
  return forwarding as unknown as Component<Props>
}

/** fiber 10 calls it `renderer`. */
export function rendererOf(state: RootState): RootState['gl'] {
  return (state as { renderer?: RootState['gl'] }).renderer ?? state.gl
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
