import { context, useStore } from '@react-three/fiber'
import { useContext, useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react'
import type { ReactElement, ReactNode } from 'react'
import { HiddenBySuspense } from '../../host/hiding/HiddenBySuspense.js'
import { HiddenObjectsGuard } from '../../host/hiding/HiddenObjectsGuard.js'
import { muteHidden } from '../../host/hiding/muteHidden.js'
import { surfaceOf } from '../../host/surfaceOf.js'
import { readContext, useActivity } from '../../host/versions.js'
import type { RootStore } from '../../host/versions.js'
import { BranchesContext } from './contexts.js'

interface KeptBranchProps {
  /** The `keepMounted` prop. Without it, children simply pass through. */
  keep: boolean | undefined
  hide: boolean
  children: ReactNode
}

/** Hides its children and keeps them mounted, with all that fiber and React leave undone for that. */
export function KeptBranch({ keep, hide, children }: KeptBranchProps): ReactElement {
  const store = useStore()
  const Activity = useActivity()
  // Suspending waits for a commit of its own, as a transition that it was part of would never end.
  const mustSuspend = hide && !Activity
  const [maySuspend, setMaySuspend] = useState(mustSuspend)
  // eslint-disable-next-line react-hooks/set-state-in-effect -- the second commit is the point
  useLayoutEffect(() => setMaySuspend(mustSuspend), [mustSuspend])
  const hidden = hide && maySuspend === mustSuspend

  // fiber cannot hide an object that it has yet to make, and makes none until its parent is in the
  // scene. Within another hidden branch, React would hide the children before that. So they wait.
  const [isInScene, setIsInScene] = useState(!hide || !Activity)
  // eslint-disable-next-line react-hooks/set-state-in-effect -- as above
  useLayoutEffect(() => setIsInScene(true), [])

  const outer = useContext(BranchesContext)
  const [onHidden] = useState(() => new Set<() => void>())
  // eslint-disable-next-line react-hooks/exhaustive-deps -- see BranchesContext
  const branches = useMemo(() => [...outer, onHidden], [outer, hidden])

  // Hidden children miss the store's changes, so once shown their effects would run with the old size.
  // They get a stand-in for the store, whose readers also render whenever the branch is shown.
  const [everKept, setEverKept] = useState(keep !== undefined)
  if (keep !== undefined && !everKept) setEverKept(true)
  const branchStore = useMemo(() => {
    const useBranchStore = (...args: Parameters<RootStore>): unknown => {
      readContext(BranchesContext)
      return store(...args)
    }
    return everKept ? (Object.assign(useBranchStore, store) as RootStore) : store
  }, [store, everKept])

  // That does not reach portals in the branch, which have stores of their own, nor hooks that read a
  // viewport. Tell those too when the branch is shown.
  const wasHidden = useRef(hidden)
  useEffect(() => {
    if (wasHidden.current && !hidden) {
      store.setState({})
      surfaceOf(store).screen.refresh(true)
    }
    wasHidden.current = hidden
  }, [hidden, store])

  useEffect(() => (keep ? muteHidden(store) : undefined), [keep, store])
  useLayoutEffect(() => {
    if (hidden && maySuspend) for (const listener of onHidden) listener()
  })

  return (
    <context.Provider value={branchStore}>
      <BranchesContext.Provider value={branches}>
        {hidden && <HiddenObjectsGuard />}
        {Activity ? (
          // eslint-disable-next-line react-hooks/static-components -- it is always React's own
          <Activity mode={hidden ? 'hidden' : 'visible'}>
            {(isInScene || !hidden) && children}
          </Activity>
        ) : keep === undefined ? (
          // `HiddenBySuspense` is a Suspense boundary, and would catch loads that are meant for the app's.
          children
        ) : (
          <HiddenBySuspense store={store} hidden={hidden}>
            {children}
          </HiddenBySuspense>
        )}
      </BranchesContext.Provider>
    </context.Provider>
  )
}
