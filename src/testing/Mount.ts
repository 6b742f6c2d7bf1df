import { unmountComponentAtNode } from '@react-three/fiber'
import { act, create } from '@react-three/test-renderer'
import type { ReactNode } from 'react'
import { DEFAULT_SIZE } from '../audit/screens.js'
import type { Size } from '../math/rect.js'
import { storeOfCanvas } from './internals.js'
import { AssetFolders } from './node/AssetFolders.js'
import { importBuiltins, inNode } from './node/builtins.js'
import { needsPage, pointToAuditPage } from './node/lacksBrowser.js'
import { Sandbox, watchedLoaders } from './node/Sandbox.js'
import { announceResize, sizedWindow, sizeWindowBy } from './node/windowSize.js'
import type { LoadOptions } from './options.js'
import { completeCanvas, rendererGlobals } from './testCanvas.js'
import { rendererOf } from '../host/versions.js'
import type { RootStore } from '../host/versions.js'

export type Renderer = Awaited<ReturnType<typeof create>>
export type RendererOptions = NonNullable<Parameters<typeof create>[1]>

interface Request {
  /** The public function that was called, for error messages. */
  owner: string
  scene: ReactNode
  assets: LoadOptions['assets']
  options: RendererOptions
}

let queue: Promise<unknown> = Promise.resolve()

/** Runs one task at a time. Calls of React's `act` must not overlap, and scenes share the page. */
function inTurn<T>(task: () => Promise<T>): Promise<T> {
  const result = queue.then(task)
  queue = result.catch(() => {})
  return result
}

/** The life of one scene on test-renderer, and of the globals that it needs. */
export class Mount {
  renderer!: Renderer
  canvas!: HTMLCanvasElement
  store!: RootStore
  /** The element that was rendered last. */
  scene: ReactNode
  readonly sandbox: Sandbox | undefined
  /** Whether there is a window that follows the scene's size. A real browser's does not. */
  private readonly sizesWindow: boolean
  private closed = false

  /** Mounts a scene and hands it to `setUp`. If either fails, nothing is left behind. */
  static start<T>(request: Request, setUp: (mount: Mount) => Promise<T>): Promise<T> {
    const attempt = async (sandboxed: boolean): Promise<T> => {
      const mount = new Mount(request, sandboxed)
      try {
        await mount.render()
        return await setUp(mount)
      } catch (error) {
        // Throw the scene's own error, even if unmounting fails too.
        await mount.close().catch(() => {})
        // A scene without `assets` gets a page only if it cannot do without. If it always got one,
        // code that looks for `window` would behave differently than it does in plain Node.
        if (!sandboxed && needsPage(error)) return attempt(true)
        throw pointToAuditPage(error)
      }
    }
    return inTurn(async () => {
      if (inNode) await importBuiltins()
      return attempt(inNode && (request.assets !== undefined || Sandbox.anyOpen))
    })
  }

  private constructor(
    private readonly request: Request,
    sandboxed: boolean,
  ) {
    const { owner, assets = [], scene } = request
    this.scene = scene
    if (sandboxed) this.sandbox = new Sandbox(new AssetFolders(owner, [assets].flat()))
    this.sizesWindow = inNode && typeof window !== 'undefined'
    rendererGlobals.hold(this)
  }

  /** Runs `task` in its turn, with this scene's folders and loader cache. */
  run(task: () => Promise<void>): Promise<void> {
    return inTurn(async () => {
      this.enter()
      try {
        await task()
      } catch (error) {
        if (this.sandbox || !needsPage(error)) throw pointToAuditPage(error)
        const fix = `To run this scene in Node, name the folder of its files, as in { assets: 'public' }.`
        throw new Error(`${(error as Error).message}. ${fix}`, { cause: error })
      }
    })
  }

  /** Must be called inside React's `act`. */
  setSize(width: number, height: number): void {
    this.store.getState().setSize(width, height)
    if (this.sizesWindow) announceResize()
  }

  private size(): Size {
    const { width = DEFAULT_SIZE[0], height = DEFAULT_SIZE[1] } = this.request.options
    // There is no store until the first render has ended.
    return this.store?.getState().size ?? { width, height }
  }

  /** Gives this scene the globals that all scenes share. */
  private enter(): void {
    Sandbox.enter(this.sandbox)
    sizeWindowBy(() => this.size())
  }

  private async render(): Promise<void> {
    const { options } = this.request
    this.enter()
    if (inNode) watchedLoaders.hold(this)
    if (this.sizesWindow) sizedWindow.hold(this)
    const renderer = await create(this.scene, {
      ...options,
      // The harness runs the frames, and only in this mode does fiber take their times from it.
      frameloop: 'never',
      beforeReturn: (canvas) => {
        completeCanvas((this.canvas = canvas))
        options.beforeReturn?.(canvas)
      },
    })
    this.store = storeOfCanvas(this.canvas)
    // fiber 9.8 disposes of the renderer, which throws in older three if there is no global `self`.
    if (!globalThis.self) rendererOf(this.store.getState()).dispose = () => {}
    this.renderer = {
      ...renderer,
      update: (scene) => {
        this.enter()
        return renderer.update((this.scene = scene))
      },
      fireEvent: (...args) => {
        this.enter()
        return renderer.fireEvent(...args)
      },
      unmount: () => inTurn(() => this.close()),
    }
  }

  private async close(): Promise<void> {
    if (this.closed) return
    this.closed = true
    this.enter()
    try {
      await act(async () => unmountComponentAtNode(this.canvas))
    } finally {
      if (this.sandbox) await act(() => this.sandbox!.drain())
      sizedWindow.release(this)
      this.sandbox?.close()
      watchedLoaders.release(this)
      rendererGlobals.release(this)
      // Left on, for tests that go on to use test-renderer directly after a scene without `assets`.
      if (this.request.assets === undefined)
        (globalThis as { IS_REACT_ACT_ENVIRONMENT?: boolean }).IS_REACT_ACT_ENVIRONMENT ??= true
    }
  }
}
