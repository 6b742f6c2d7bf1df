import type { Instance, RootStore } from '@react-three/fiber'
import { act, create } from '@react-three/test-renderer'
import type { ReactNode } from 'react'
import type { Object3D } from 'three'
import { screenRect } from '../measure/screenRect.js'
import type { ScreenRect } from '../measure/screenRect.js'
import { fail, invalid, show } from '../props/reject.js'
import { surfaceOf } from '../host/surfaceOf.js'

export type Renderer = Awaited<ReturnType<typeof create>>
export type RendererOptions = NonNullable<Parameters<typeof create>[1]>

const FRAME = 1 / 60

export function checkSize(owner: string, size: unknown): void {
  if (
    !Array.isArray(size) ||
    size.length !== 2 ||
    !size.every((side) => Number.isFinite(side) && side >= 0)
  ) {
    fail(owner, 'size', size, invalid('a width and a height in pixels'))
  }
}

/** A scene on test-renderer, driven through fiber's real frame loop. */
export class Harness {
  /** Every name that the scene has held, shown or not. */
  readonly seen = new Set<string>()
  readonly store: RootStore
  private time = 0

  static async mount(scene: ReactNode, options: RendererOptions): Promise<Harness> {
    ;(globalThis as { IS_REACT_ACT_ENVIRONMENT?: boolean }).IS_REACT_ACT_ENVIRONMENT ??= true
    const renderer = await create(scene, {
      ...options,
      // The harness runs the frames, and only in this mode does fiber take their times from it.
      frameloop: 'never',
      beforeReturn(canvas) {
        // drei's controls listen on the canvas's document.
        if (!canvas.ownerDocument) Object.assign(canvas, { ownerDocument: new EventTarget() })
        options.beforeReturn?.(canvas)
      },
    })
    const harness = new Harness(renderer)
    try {
      await harness.advance(0)
    } catch (error) {
      await renderer.unmount()
      throw error
    }
    return harness
  }

  private constructor(readonly renderer: Renderer) {
    this.store = renderer.scene.fiber.root
  }

  /** Resizes without drawing. */
  async setSize(width: number, height: number): Promise<void> {
    await act(async () => this.store.getState().setSize(width, height))
  }

  /** Runs frames at 60 a second, and at least one. React commits between them. */
  async advance(seconds: number): Promise<void> {
    const start = this.time
    const frames = Math.max(1, Math.ceil(seconds / FRAME - 1e-9))
    for (let frame = 1; frame <= frames; frame++) {
      this.time = start + Math.min(frame * FRAME, seconds)
      await act(async () => this.store.getState().advance(this.time))
    }
    this.named()
  }

  /** The canvas's store, and those of portals such as `Hud` that draw a scene of their own. */
  stores(): Set<RootStore> {
    return new Set([
      this.store,
      ...this.store.getState().internal.subscribers.map(({ store }) => store),
    ])
  }

  /** The visible objects that have a name, by name. */
  named(): Map<string, Object3D[]> {
    const found = new Map<string, Object3D[]>()
    const scenes = new Set([...this.stores()].map((store) => store.getState().scene))
    for (const scene of scenes) {
      if (scene.parent) continue
      scene.traverse(({ name }) => name && this.seen.add(name))
      scene.traverseVisible((object) => {
        if (object.name) found.set(object.name, [...(found.get(object.name) ?? []), object])
      })
    }
    return found
  }

  /** The store whose camera draws `object`. */
  storeOf(object: Instance<Object3D>['object']): RootStore {
    return object.parent ? this.storeOf(object.parent) : (object.__r3f?.root ?? this.store)
  }

  /** The rectangle of the one among `objects`, which share a name, that draws something. */
  rectOf(objects: Object3D[] = []): ScreenRect | null {
    const rects = objects.flatMap((object) => {
      const store = this.storeOf(object)
      return screenRect(object, store.getState().camera, surfaceOf(store).screen.read()) ?? []
    })
    if (rects.length > 1) {
      throw new Error(
        `${rects.length} visible objects are named ${show(objects[0]!.name)}: give each a name of its own.`,
      )
    }
    return rects[0] ?? null
  }
}
