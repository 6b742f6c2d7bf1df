import { context, useStore } from '@react-three/fiber'
import type { RootStore } from '@react-three/fiber'
import {
  Activity,
  createContext,
  useContext,
  useEffect,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from 'react'
import type { ReactElement, ReactNode } from 'react'
import { guardHiddenObjects } from '../../host/guardHiddenObjects.js'
import { muteHidden } from '../../host/muteHidden.js'
import { surfaceOf } from '../../host/surfaceOf.js'

interface KeptBranchProps {
  /** Whether it may ever be hidden. Until then it does nothing. */
  keep: boolean
  hidden: boolean
  children: ReactNode
}

/** Hides its children and keeps them mounted, with all that fiber and React leave undone for that. */
export function KeptBranch({ keep, hidden, children }: KeptBranchProps): ReactElement {
  const store = useStore()
  // Hidden children miss the store's changes, and React would run their effects with the size that
  // they left at. So their store is one whose readers also render whenever the branch is shown.
  const [Showing] = useState(() => createContext<unknown>(null))
  const showing = useMemo(() => [hidden], [hidden])
  const [everKept, setEverKept] = useState(keep)
  if (keep && !everKept) setEverKept(true)
  const branchStore = useMemo(() => {
    const useBranchStore = (...args: Parameters<RootStore>): unknown => {
      useContext(Showing)
      return store(...args)
    }
    return everKept ? (Object.assign(useBranchStore, store) as RootStore) : store
  }, [store, Showing, everKept])

  // Portals in the branch have stores of their own, and our hooks read the viewport.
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
    if (!hidden) return
    guardHiddenObjects(store)
    // More may have loaded by the time that it unmounts.
    return () => guardHiddenObjects(store)
  })

  return (
    <context.Provider value={branchStore}>
      <Showing.Provider value={showing}>
        <Activity mode={hidden ? 'hidden' : 'visible'}>{children}</Activity>
      </Showing.Provider>
    </context.Provider>
  )
}
