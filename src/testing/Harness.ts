import { act } from '@react-three/test-renderer'
import type { ReactNode } from 'react'
import type { Object3D } from 'three'
import { storeOfObject } from '../audit/Stage.js'
import type { Stage, View } from '../audit/Stage.js'
import { rootOf } from '../graph/ancestry.js'
import { surfaceOf } from '../host/surfaceOf.js'
import { subscribedStores, suspendedParts, unfinishedTexts } from './internals.js'
import { Mount } from './Mount.js'
import type { RendererOptions } from './Mount.js'
import { runAnimationFrame } from './node/page.js'
import { checkLoadOptions } from './options.js'
import type { LoadOptions } from './options.js'
import { Waiter } from './Waiter.js'
import type { Pending, WaitFor } from './Waiter.js'
import type { RootStore } from '../host/versions.js'

const FRAME_SECONDS = 1 / 60
/**
 * A frame that starts a load is drawn again once that has ended.
 * This limit is for a text that changes in every frame.
 */
const MAX_REDRAWS = 5

/** A scene on test-renderer, driven through fiber's real frame loop. */
export class Harness implements Stage {
  /** Every name that the scene has held, shown or not. */
  readonly seenNames = new Set<string>()
  readonly store: RootStore
  private readonly waiter: Waiter
  private time = 0

  /** Mounts a scene, waits for it to load and draws it. */
  static async start(
    owner: string,
    scene: ReactNode,
    { assets, timeout, ...options }: RendererOptions & LoadOptions,
  ): Promise<Harness> {
    checkLoadOptions(owner, { assets, timeout })
    return Mount.start({ owner, scene, assets, options }, async (mount) => {
      const harness = new Harness(mount, owner, { assets, timeout })
      await harness.drawLoaded('everything')
      return harness
    })
  }

  private constructor(
    readonly mount: Mount,
    owner: string,
    options: LoadOptions,
  ) {
    this.store = mount.store
    this.waiter = new Waiter(owner, options, () => this.pending())
  }

  /** Resizes without drawing, and waits for what the new size loads. */
  setSize(width: number, height: number): Promise<void> {
    return this.mount.run(async () => {
      await act(async () => this.mount.setSize(width, height))
      await this.waiter.wait('everything')
    })
  }

  /** Draws a frame in which no time passes, once nothing is suspended. */
  draw(): Promise<void> {
    return this.mount.run(() => this.drawLoaded('everything'))
  }

  /** Runs frames at 60 a second, and at least one. React commits and files load between them. */
  advance(seconds: number, afterFrame?: () => void): Promise<void> {
    return this.mount.run(async () => {
      const start = this.time
      const frames = Math.max(1, Math.ceil(seconds / FRAME_SECONDS - 1e-9))
      for (let frame = 1; frame <= frames; frame++) {
        this.time = start + Math.min(frame * FRAME_SECONDS, seconds)
        if (frame < frames) await this.drawFrame('loads')
        else await this.drawLoaded('loads')
        afterFrame?.()
      }
    })
  }

  private async drawFrame(waitFor: WaitFor): Promise<void> {
    await this.waiter.wait(waitFor)
    await act(async () => {
      runAnimationFrame(this.time * 1000)
      this.store.getState().advance(this.time)
    })
  }

  /** Draws a frame, and draws again if that frame has started a load. */
  private async drawLoaded(waitFor: WaitFor): Promise<void> {
    await this.drawFrame(waitFor)
    for (let i = 0; i < MAX_REDRAWS && (await this.waiter.wait(waitFor)); i++)
      await this.drawFrame(waitFor)
    this.noteNames()
  }

  private pending(): Pending {
    const { canvas, scene, sandbox } = this.mount
    sandbox?.throwFailure()
    return {
      suspended: suspendedParts(canvas, scene),
      loads: [...(sandbox?.loading ?? []), ...this.scenes().flatMap(unfinishedTexts)],
    }
  }

  /** The canvas's store, and those of portals such as `Hud` that draw a scene of their own. */
  stores(): Set<RootStore> {
    return new Set([this.store, ...subscribedStores(this.store)])
  }

  scenes(): Object3D[] {
    const scenes = new Set([...this.stores()].map((store) => store.getState().scene))
    return [...scenes].filter((scene) => !scene.parent)
  }

  /** Adds the names that the scene holds now to `seenNames`. */
  noteNames(): void {
    for (const scene of this.scenes())
      scene.traverse(({ name }) => name && this.seenNames.add(name))
  }

  viewOf(object: Object3D): View {
    const store = storeOfObject(rootOf(object)) ?? this.store
    return { camera: store.getState().camera, rect: surfaceOf(store).screen.read() }
  }
}
