import { createPortal, useThree } from '@react-three/fiber'
import { AspectBreakpoints, At, useRange, WidthBreakpoints } from 'r3f-responsive'
import { createRef, useEffect, useState } from 'react'
import * as THREE from 'three'
import { describe, expect, it } from 'vitest'
import { act, mount } from '../../support/scene.jsx'
import { Activity } from '../../support/versions.js'

describe('a kept branch', () => {
  const kept = (children, keepMounted = true) => (
    <AspectBreakpoints values={[1]}>
      <At range={1} keepMounted={keepMounted}>
        {children}
      </At>
    </AspectBreakpoints>
  )

  it('comes back with the present size, in portals and providers too', async () => {
    const widths = {}
    function Sized({ id }) {
      const { width } = useThree((state) => state.size)
      useEffect(() => void (widths[id] = width), [id, width])
    }
    const Ranged = () => void (widths.range = useRange().index)
    const scene = await mount(
      kept(
        <>
          <Sized id="canvas" />
          {createPortal(<Sized id="portal" />, new THREE.Scene())}
          <WidthBreakpoints values={[450]}>
            <Ranged />
          </WidthBreakpoints>
        </>,
      ),
      400,
      300,
    )
    for (const width of [400, 500]) {
      await scene.resize(200, 300)
      await scene.resize(width, 300)
      expect(widths).toEqual({ canvas: width, portal: width, range: +(width > 450) })
    }
  })

  it('runs no effect with the size that it left at', async () => {
    const seen = []
    function Sized() {
      const { width } = useThree((state) => state.size)
      useEffect(() => void seen.push(width), [width])
    }
    const scene = await mount(kept(kept(<Sized />)), 400, 300)
    await scene.resize(200, 300)
    seen.length = 0
    await scene.resize(500, 300)
    expect(seen).toEqual([500])
  })

  describe.each([true, false])('leaves a cached object with visible %s', (visible) => {
    it.for([
      ['it unmounts', () => null],
      ['its children change', () => kept(null)],
      ['keepMounted goes', (child) => kept(child, false)],
    ])('when it is hidden and %s', async ([, next], { skip }) => {
      const object = Object.assign(new THREE.Group(), { visible })
      const child = <primitive object={object} />
      const scene = await mount(kept(child))
      skip(!!Activity && !visible && !('previousVisible' in object.__r3f), 'this fiber forgets it')
      await scene.resize(300, 600)
      expect(object.visible).toBe(false)
      await scene.update(next(child))
      expect([object.parent, object.visible]).toEqual([null, visible])
    })
  })

  it('does so for one that was hidden from the start, and keeps hidden what is only reordered', async () => {
    const objects = [new THREE.Group(), new THREE.Group()]
    const ui = (list) => kept(list.map((object) => <primitive key={object.id} object={object} />))
    const scene = await mount(ui(objects), 300, 600)
    await scene.update(ui(objects.toReversed()))
    // With no Activity, they join the scene only when they are first shown.
    expect(objects.map(({ visible, parent }) => [visible, !!parent])).toEqual(
      Array(2).fill(Activity ? [false, true] : [true, false]),
    )
    await scene.update(null)
    expect(objects.map(({ visible }) => visible)).toEqual([true, true])
  })

  const HOSTS = {
    'the scene': (child) => kept(child),
    'a group': (child) => <group>{kept(child)}</group>,
    'a portal inside it': (child, scene) => kept(createPortal(child, scene)),
    'a portal around it': (child, scene) => createPortal(kept(child), scene),
    'a branch inside it': (child) => kept(<group>{kept(child)}</group>),
  }

  describe.each(Object.entries(HOSTS))('that is hidden, with its children in %s', (_, host) => {
    const isDrawn = (object) => object.visible && (object.parent ? isDrawn(object.parent) : true)
    async function hide(child) {
      const other = new THREE.Scene()
      const scene = await mount(host(child, other))
      await scene.resize(300, 600)
      return [scene, (next) => scene.update(host(next, other))]
    }

    it('leaves a cached object visible', async () => {
      const object = new THREE.Group()
      const [scene] = await hide(<primitive object={object} />)
      expect(isDrawn(object)).toBe(false)
      await scene.update(null)
      expect([object.parent, object.visible]).toEqual([null, true])
    })

    // With no Activity, hidden children are not updated.
    describe.skipIf(!Activity)('and updated', () => {
      it('does so for one that comes and goes by a child’s own state', async () => {
        const object = new THREE.Group()
        let setShown
        function Child() {
          const [shown, set] = useState(false)
          setShown = set
          return shown && <primitive object={object} />
        }
        await hide(<Child />)
        await act(async () => setShown(true))
        expect(isDrawn(object)).toBe(false)
        await act(async () => setShown(false))
        expect([object.parent, object.visible]).toEqual([null, true])
      })

      it('hides each new object of a primitive, and gives the old one back', async () => {
        const objects = [new THREE.Group(), new THREE.Group(), new THREE.Group()]
        const [scene, update] = await hide(<primitive object={objects[0]} />)
        for (const next of objects.slice(1)) {
          await update(<primitive object={next} />)
          expect(objects.map(isDrawn)).toEqual(objects.map((object) => object !== next))
        }
        await scene.resize(800, 600)
        expect(objects.map(isDrawn)).toEqual([true, true, true])
      })

      it.each([true, false])('hides what new args make, then has visible %s', async (visible) => {
        const ref = createRef()
        const ui = (count) => (
          <instancedMesh args={[undefined, undefined, count]} {...{ ref, visible }} />
        )
        const [scene, update] = await hide(ui(1))
        await update(ui(2))
        expect([ref.current.count, isDrawn(ref.current)]).toEqual([2, false])
        await scene.resize(800, 600)
        expect(isDrawn(ref.current)).toBe(visible)
      })
    })
  })

  it.skipIf(!Activity)('stays hidden when the object around it is replaced', async () => {
    const [first, second, ...parents] = Array.from({ length: 4 }, () => new THREE.Group())
    const ui = (parent, child) => (
      <primitive object={parent}>{kept(<primitive object={child} />)}</primitive>
    )
    const scene = await mount(ui(parents[0], first), 300, 600)
    await scene.update(ui(parents[1], first))
    expect([first.parent === parents[1], first.visible]).toEqual([true, false])
    await scene.update(ui(parents[1], second))
    expect([first.visible, second.visible]).toEqual([true, false])
  })
})
