import { useStore } from '@react-three/fiber'
import { Suspense, useContext, useState } from 'react'
import type { ReactElement, ReactNode } from 'react'
import { NextScopeContext, ScopeContext } from '../hooks/plumbing/contexts.js'
import { KeptBranch } from '../hooks/plumbing/KeptBranch.js'
import { findRange } from '../props/ranges.js'
import { fail, show } from '../props/reject.js'
import type { RangeKey } from '../props/types.js'
import type { Scope } from '../layout/viewport/Surface.js'
import { surfaceOf } from '../host/surfaceOf.js'
import { warnOfProps } from '../props/warnOfProps.js'

export interface AtProps {
  /** The range to render in: an index, a name, or a list of them. */
  range?: RangeKey | readonly RangeKey[] | undefined
  /** In place of `range`: the first range of a span. */
  from?: RangeKey | undefined
  /** In place of `range`: the last range of a span. */
  to?: RangeKey | undefined
  /**
   * Whether children outside the range keep their state and GPU resources. They are not drawn, get
   * no pointer events, run no `useFrame` and are not content.
   *
   * @default false
   */
  keepMounted?: boolean | undefined
  children?: ReactNode
}

const OWNER = '<At>'

function matches({ range, from, to }: AtProps, nearest: Scope | undefined): boolean {
  const spans = from !== undefined || to !== undefined
  if (spans === (range !== undefined))
    fail(OWNER, 'range', range, 'is not valid: give either range, or from and to')
  if (!spans) {
    const found = [range].flat().map((key) => findRange(OWNER, 'range', key, nearest))
    return found.some(([scope, index]) => scope.index === index)
  }
  const first = from === undefined ? undefined : findRange(OWNER, 'from', from, nearest)
  const last = to === undefined ? undefined : findRange(OWNER, 'to', to, nearest)
  if (first && last && (first[0] !== last[0] || first[1] > last[1])) {
    fail(
      OWNER,
      'from',
      from,
      `does not lead up to ${show(to)}: use ranges of one provider, the lower one first`,
    )
  }
  return (!first || first[0].index >= first[1]) && (!last || last[0].index <= last[1])
}

/**
 * Renders its children only in the given ranges. Adds no object.
 *
 * @example <At range="wide"><Sidebar /></At>
 */
export function At(props: AtProps): ReactElement {
  const { keepMounted, children } = props
  const scope = useContext(ScopeContext)
  const nextScope = useContext(NextScopeContext)
  const active = matches(props, scope) && matches(props, nextScope)
  const store = useStore()
  if (process.env.NODE_ENV !== 'production') {
    const names = ['range', 'from', 'to', 'keepMounted']
    warnOfProps(surfaceOf(store), OWNER, props, { names, flags: ['keepMounted'] })
  }

  // A branch that is there from the start loads with the scene. One that a crossing brings in
  // waits on its own, so as not to blank the scene that is already showing.
  const [late] = useState(!active)
  const branch = late ? <Suspense>{children}</Suspense> : children
  return (
    <KeptBranch keep={keepMounted} hide={!!(keepMounted && children) && !active}>
      {(keepMounted || active) && branch}
    </KeptBranch>
  )
}
