import { useStore } from '@react-three/fiber'
import { useContext, useLayoutEffect, useMemo } from 'react'
import { canReadPage, PageObstacles } from '../../host/avoid/PageObstacles.js'
import type { Avoided, Tracked } from '../../host/avoid/PageObstacles.js'
import { surfaceOf } from '../../host/surfaceOf.js'
import { Avoidance } from '../../layout/placing/avoid/Avoidance.js'
import { useStable } from '../plumbing/useStable.js'
import { SectionPageContext, TrackedContext } from './contexts.js'

/**
 * Follows the page for a component's `avoid`. Undefined while that is off, and with no DOM.
 *
 * @param ownTracked For a region that tracks an element itself.
 */
export function useAvoidance(
  owner: string,
  value: Avoided | undefined,
  ownTracked?: Tracked,
): Avoidance | undefined {
  const store = useStore()
  const surface = surfaceOf(store)
  const avoided = useStable(value)
  const nearestSection = useContext(SectionPageContext)
  const nearestTracked = useContext(TrackedContext)
  const section = nearestSection?.surface === surface ? nearestSection : undefined
  const tracked = ownTracked ?? (nearestTracked?.surface === surface ? nearestTracked : undefined)

  const source = useMemo(
    () => avoided && canReadPage(store) && new PageObstacles(store, avoided, section, tracked),
    [store, avoided, section, tracked],
  )
  const avoidance = useMemo(
    () => (source ? new Avoidance(owner, surface, source) : undefined),
    [owner, surface, source],
  )
  useLayoutEffect(() => (source ? source.watch() : undefined), [source])
  return avoidance
}
