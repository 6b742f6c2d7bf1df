import { createContext } from 'react'
import type { Tracked } from '../../host/avoid/PageObstacles.js'
import type { SectionPage } from '../../host/avoid/ScrolledPage.js'
import type { Surface } from '../../layout/viewport/Surface.js'

/** A context reaches into portals, which have a screen of their own and so pass it over. */
type OfSurface<Value> = (Value & { surface: Surface }) | undefined

/** The page of the nearest section. */
export const SectionPageContext = /* @__PURE__ */ createContext<OfSurface<SectionPage>>(undefined)

/** The element that the nearest region with `track` follows. */
export const TrackedContext = /* @__PURE__ */ createContext<OfSurface<Tracked>>(undefined)
