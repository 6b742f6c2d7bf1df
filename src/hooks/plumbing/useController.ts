import { extend, useStore } from '@react-three/fiber'
import { createElement, useImperativeHandle, useLayoutEffect, useMemo, useRef } from 'react'
import type { ReactElement, Ref } from 'react'
import { isSameData } from '../../graph/isSameData.js'
import { passOf } from '../../host/frames/passOf.js'
import type { Controller, Settings } from '../../layout/pass/Controller.js'
import { LayoutGroup } from '../../layout/pass/LayoutGroup.js'
import type { LayoutPass } from '../../layout/pass/LayoutPass.js'
import { useScope } from './contexts.js'
import { useViewpoint } from './useViewpoint.js'
import { useViewportOf } from './useViewport.js'

/** One kind of layout group: its JSX element, and how to make its controller. */
export interface GroupKind<Own extends Settings> {
  element: string
  create(pass: LayoutPass): Controller<Own>
  /** Whether the group is laid out for the default camera even in a section. */
  live: boolean
}

/** Registers a class with fiber under a fixed name. The names that fiber makes up would vary between snapshots. */
export function defineElement(name: string, type: new () => object): string {
  extend({ [name]: type })
  return name[0]!.toLowerCase() + name.slice(1)
}

export function defineGroup<Own extends Settings>(
  name: string,
  create: GroupKind<Own>['create'],
  { live = false } = {},
): GroupKind<Own> {
  return { element: defineElement(name, LayoutGroup), create, live }
}

/** Renders a layout group, and lays it out on commit. It mutates `values` and `groupProps`. */
export function useController<Own extends Settings>(
  { element, create, live }: GroupKind<Own>,
  values: Omit<Own, 'viewport' | 'viewpoint'>,
  groupProps: Record<string, unknown>,
): ReactElement {
  const pass = passOf(useStore())
  // Not state, which takes longer to mount.
  const controller = (useRef<Controller<Own>>(undefined).current ??= create(pass))
  // Not a spread, whose copies are much slower to read in every frame.
  const next = Object.assign(values, {
    viewport: useViewportOf(pass.surface),
    viewpoint: useViewpoint(pass.surface, live),
    // A crossing may move a group through its content alone, and that is eased too.
    scope: useScope(!!values.smoothTime),
  }) as unknown as Own
  const settings = isSameData(controller.settings, next) ? controller.settings : next
  const configure = useMemo(
    () => (group: LayoutGroup) => controller.configure(group, settings),
    [controller, settings],
  )

  useLayoutEffect(() => controller.commit())
  useLayoutEffect(() => () => controller.release(), [controller])
  // After the commit, so that a callback ref finds the group in its place.
  useImperativeHandle(groupProps.ref as Ref<LayoutGroup>, () => controller.group, [controller])
  return createElement(element, Object.assign(groupProps, { configure, ref: null }))
}
