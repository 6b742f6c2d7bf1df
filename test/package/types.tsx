// An app's use of the published types. It is compiled against each set of versions.
import { Canvas } from '@react-three/fiber'
import type { Page } from 'playwright'
import * as R from 'r3f-responsive'
import { visiblePlane } from 'r3f-responsive/math'
import { auditPage } from 'r3f-responsive/playwright'
import { auditLayout, renderScene } from 'r3f-responsive/testing'
import { useRef } from 'react'
import { PerspectiveCamera } from 'three'
import type { Group } from 'three'

export function App() {
  const ref = useRef<Group>(null)
  const track = useRef<HTMLDivElement>(null)
  return (
    <Canvas>
      <R.WidthBreakpoints values={[600]}>
        <R.At range={0} keepMounted>
          <R.Region track={track} safeArea>
            <R.Anchor ref={ref} x="left" onClick={(event) => event.point.x} />
            <R.Fit ref={ref} subject={ref} name="product" />
            <R.Stack ref={ref} position={[0, 1, 0]} />
            <R.Section ref={ref} />
            <R.FitCamera ref={(group) => void group?.position} />
            <R.ResponsiveGroup ref={ref} />
            <R.AnimatedGroup ref={ref} />
            <R.Tether ref={ref} to={ref} />
            <R.Unmeasured ref={ref} />
            <R.ResponsiveCamera fov={40} />
            <R.LayoutGuides />
          </R.Region>
        </R.At>
      </R.WidthBreakpoints>
    </Canvas>
  )
}

// A type that did not resolve would be `any`, and let these pass.
// @ts-expect-error -- an anchor places itself
export const moved = <R.Anchor position={[0, 0, 0]} />
// @ts-expect-error -- not a boolean
export const mistyped = <R.Fit visible="no" />
// @ts-expect-error -- a group has no such field
export const wrongRef = <R.Stack ref={(group) => void group?.geometry} />

export const width: number = visiblePlane(new PerspectiveCamera(), 5).width

export async function test() {
  const scene = await renderScene(<R.Fit />, { width: 390, camera: { fov: 30 } })
  scene.renderer.toGraph()
  // @ts-expect-error -- not a number
  await renderScene(<R.Fit />, { width: '390' })
  return auditLayout(<R.Fit />, { inView: ['product'] })
}

export async function audit(page: Page): Promise<string[]> {
  // @ts-expect-error -- not a page
  await auditPage(page.context(), '/', {})
  // @ts-expect-error -- `prepare` gets Playwright's own type, which has no such method
  await auditPage(page, '/', { prepare: (page) => page.dismiss() })
  const problems = await auditPage(page, '/', { prepare: (page) => page.getByText('OK').click() })
  return problems.map((problem) => (problem.kind === 'covered' ? problem.element : problem.kind))
}
