import { useStore } from '@react-three/fiber'
import { useLayoutEffect, useMemo } from 'react'
import type { ReactElement } from 'react'
import type { Euler, Vector3 } from 'three'
import { OnPage } from '../hooks/avoid/OnPage.js'
import { SectionContext } from '../hooks/plumbing/contexts.js'
import { defineGroup, useController } from '../hooks/plumbing/useController.js'
import { useGroupProps } from '../hooks/plumbing/useGroupProps.js'
import { useLayers } from '../hooks/plumbing/useLayers.js'
import { useStable } from '../hooks/plumbing/useStable.js'
import { keepPagesAtRest } from '../host/camera/publishViewport.js'
import { surfaceOf } from '../host/surfaceOf.js'
import { withRef } from '../host/versions.js'
import { watchFirstPose } from '../host/camera/watchFirstPose.js'
import { SectionController } from '../layout/flow/SectionController.js'
import { RestingCamera } from '../layout/resting/RestingCamera.js'
import { Viewpoint } from '../layout/viewport/Viewpoint.js'
import { readAxes, readPoint, transformLayers } from '../props/computed.js'
import { number, oneOf } from '../props/readers.js'
import { mergeLayers } from '../props/readProps.js'
import type { AtProp, AxesValue, GroupProps, Point } from '../props/types.js'

export interface SectionLayout {
  /**
   * How many screens down it lies, by the measure of drei's `Scroll`. May be a fraction.
   *
   * @default 0
   */
  page?: number | undefined
  /**
   * Whether pages run to the right.
   *
   * @default false
   */
  horizontal?: boolean | undefined
  /**
   * Where the resting camera stands, which also decides the size of a page. By default, where the
   * default camera stood at first.
   */
  from?: Point | undefined
  /** What the resting camera looks at. With `from`, the origin by default. */
  lookAt?: Point | undefined
  /**
   * The page's offset is added to it.
   *
   * @default [0, 0, 0]
   */
  position?: AxesValue | Vector3 | number | undefined
  /** @default [0, 0, 0] */
  rotation?: AxesValue | Euler | undefined
  /** @default 1 */
  scale?: AxesValue | Vector3 | number | undefined
}

export interface SectionProps
  extends SectionLayout, AtProp<SectionLayout>, Omit<GroupProps, keyof SectionLayout> {}

const kind = /* @__PURE__ */ defineGroup('ResponsiveSection', (pass) => new SectionController(pass))
const schema = {
  owner: '<Section>',
  readers: {
    page: /* @__PURE__ */ number(0),
    horizontal: /* @__PURE__ */ oneOf(false, true),
    from: readPoint,
    lookAt: readPoint,
    position: readAxes,
    rotation: readAxes,
    scale: readAxes,
  },
}

/**
 * What is inside is laid out for the screen once, and then belongs to the world: it scrolls with a
 * parent, and the camera can orbit it, sway past it or fly away.
 *
 * @example <Scroll><Section page={1}><Fit margin="24px"><Product /></Fit></Section></Scroll>
 */
export const Section = /* @__PURE__ */ withRef(function Section(props: SectionProps): ReactElement {
  const layers = useLayers(schema, props)
  const { page, horizontal, from, lookAt } = mergeLayers(layers)
  const store = useStore()
  watchFirstPose(store)

  const points = useStable([from, lookAt] as const)
  const viewpoint = useMemo(() => {
    const surface = surfaceOf(store)
    return new Viewpoint(surface, new RestingCamera(surface, ...points).get, true)
  }, [store, points])
  useLayoutEffect(
    () => (page ? keepPagesAtRest(store, { page, from: points[0] }) : undefined),
    [store, page, points],
  )

  const settings = { ...transformLayers(layers, props), page, horizontal, smoothTime: 0 }
  return (
    <SectionContext.Provider value={viewpoint}>
      <OnPage page={page} horizontal={horizontal}>
        {useController(kind, settings, useGroupProps(schema, props))}
      </OnPage>
    </SectionContext.Provider>
  )
})
