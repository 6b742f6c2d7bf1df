import { EffectComposer, Noise } from '@react-three/postprocessing'
import { AspectBreakpoints, At, Fit } from 'r3f-responsive'
import { Suspense } from 'react'
import { expect, it } from 'vitest'
import { commands } from 'vitest/browser'
import { frames, Marker, show, until } from '../../support/browser.jsx'
import { Activity, use } from '../../support/versions.js'

it('keeps pointer events from a hidden keepMounted mesh, also one that loaded while hidden', async () => {
  const events = []
  const logging = (name) => ({
    onClick: (event) => (event.stopPropagation(), events.push(`click ${name}`)),
    onPointerOver: (event) => (event.stopPropagation(), events.push(`over ${name}`)),
  })
  let finish
  const loading = new Promise((resolve) => (finish = resolve))
  const Late = () => (use(loading), (<Marker position-z={2} {...logging('late')} />))
  const canvas = await show(
    <AspectBreakpoints values={[1]}>
      <At range={1} keepMounted>
        <Marker position-z={1} {...logging('early')} />
        <Suspense>
          <Late />
        </Suspense>
      </At>
      <Marker visible={false} {...logging('behind')} />
    </AspectBreakpoints>,
    600,
    400,
  )
  const clickAt = async (width) => {
    canvas.resize(width, 400)
    await until(() => expect(canvas.state.size.width).toBe(width))
    finish()
    // With no Activity, what loads while hidden joins the scene when it is shown.
    const count = Activity || width > 400 ? 3 : 2
    await until(() => expect(canvas.state.scene.children).toHaveLength(count))
    await commands.mouse('move', 5, 5)
    await commands.mouse('click', width / 2, 200)
    return [!!(await canvas.picture()).find('red'), ...events.splice(0)]
  }
  expect(await clickAt(300)).toEqual([false, 'over behind', 'click behind'])
  expect(await clickAt(600)).toEqual([true, 'over late', 'click late'])
})

it('a kept composer comes back at the size of the canvas', async () => {
  const canvas = await show(
    <AspectBreakpoints values={[1]}>
      <Fit mode="fill">
        <Marker />
      </Fit>
      <At range={1} keepMounted>
        <EffectComposer multisampling={0}>
          <Noise opacity={0} />
        </EffectComposer>
      </At>
    </AspectBreakpoints>,
    400,
    300,
  )
  const widths = new Set()
  for (const width of [200, 400]) {
    canvas.resize(width, 300)
    await until(() => expect(canvas.state.size.width).toBe(width))
    await frames(3)
    widths.add((await canvas.picture()).find('red').width)
  }
  expect([...widths]).toEqual([200, 400])
})
