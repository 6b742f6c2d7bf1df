import { extend } from '@react-three/fiber'
import { createElement, use, useImperativeHandle, useLayoutEffect, useMemo, useRef } from 'react'
import type { ReactElement, Ref } from 'react'
import type { LayoutNode, NodeSettings } from '../../layout/pass/LayoutNode.js'
import { ScopeContext } from './contexts.js'
import { useViewport } from './useViewport.js'
import { useStable } from './useStable.js'

/** The name of a JSX element, and the settings that its node takes. */
export type NodeElement<Settings> = string & { settings?: Settings }

/** Teaches fiber a class. By name, as the numbers that it would give out vary between snapshots. */
export function defineElement<Node extends object>(
  name: string,
  type: new () => Node,
): NodeElement<Node extends { settings: infer Settings } ? NonNullable<Settings> : never> {
  extend({ [name]: type })
  return name[0]!.toLowerCase() + name.slice(1)
}

/** Renders a layout node, and lays it out on commit. It takes over `values` and `groupProps`. */
export function useNode<Settings extends NodeSettings>(
  element: NodeElement<Settings>,
  values: Omit<Settings, 'viewport'>,
  groupProps: Record<string, unknown>,
): ReactElement {
  const node = useRef<LayoutNode>(null)
  // A crossing may move a node through its content alone, and that is eased too.
  const scope = values.smoothTime ? use(ScopeContext) : undefined
  // Not a spread: V8 gives each spread copy with added keys a shape of its own, and reading a
  // thousand shapes in the matrix pass costs more than the layout does.
  const settings = useStable(Object.assign(values, { viewport: useViewport(), scope }))
  const configure = useMemo(() => () => settings, [settings])

  useLayoutEffect(() => node.current!.commit())
  useLayoutEffect(() => {
    const { current } = node
    return () => current!.release()
  }, [])
  useImperativeHandle(groupProps.ref as Ref<LayoutNode>, () => node.current!, [])
  // eslint-disable-next-line react-hooks/refs -- handed over, not read
  return createElement(element, Object.assign(groupProps, { configure, ref: node }))
}
