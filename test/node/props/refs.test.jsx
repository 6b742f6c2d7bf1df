import * as library from 'r3f-responsive'
import { createRef } from 'react'
import { expect, it } from 'vitest'
import { mount, Square } from '../../support/scene.jsx'

const ADD_NO_OBJECT = /^(use.*|.*Breakpoints|At|LayoutGuides|Region|ResponsiveCamera)$/

it.each(Object.entries(library).filter(([name]) => !ADD_NO_OBJECT.test(name)))(
  '%s gives its group to a ref of either kind, and takes it back',
  async (_, Component) => {
    const ui = (ref) => (
      <Component ref={ref} name="group">
        <Square />
      </Component>
    )
    const ref = createRef()
    const scene = await mount(ui(ref))
    const group = scene.find('group')
    expect(group.isGroup).toBe(true)
    expect(ref.current).toBe(group)

    const given = []
    await scene.update(ui((object) => void given.push(object?.id)))
    await scene.update(null)
    expect([ref.current, given]).toEqual([null, [group.id, undefined]])
  },
)
