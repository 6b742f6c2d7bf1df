import { unmountComponentAtNode } from '@react-three/fiber'
import { act, create } from '@react-three/test-renderer'
import type { ReactNode } from 'react'
import { storeOfCanvas } from './internals.js'
import { AssetFolders } from './node/AssetFolders.js'
import { importBuiltins, inNode } from './node/builtins.js'
import { Sandbox, watchedLoaders } from './node/Sandbox.js'
import type { LoadOptions } from './options.js'
import { completeCanvas, rendererGlobals } from './testCanvas.js'
import { rendererOf } from '../host/versions.js'
import type { RootStore } from '../host/versions.js'

export type Renderer = Awaited<ReturnType<typeof create>>
export type RendererOptions = NonNullable<Parameters<typeof create>[1]>

interface Request {
  /** The function that messages name. */
  owner: string
  scene: ReactNode
  assets: LoadOptions['assets']
  options: RendererOptions
}

/** What Node says to code that was written for a browser. */
const NO_BROWSER =
  /\b(window|document|self|navigator|Image|DOMRect|ProgressEvent|XMLHttpRequest|requestAnimationFrame) is not defined|Failed to parse URL/

function lacksBrowser(error: unknown): boolean {
  const errors: unknown[] = error instanceof AggregateError ? error.errors : [error]
  return inNode && errors.some((each) => NO_BROWSER.test(String(each)))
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
  private closed = false

  /** Mounts a scene and hands it to `setUp`. If either fails, nothing is left behind. */
  static start<T>(request: Request, setUp: (mount: Mount) => Promise<T>): Promise<T> {
    const attempt = async (sandboxed: boolean): Promise<T> => {
      const mount = new Mount(request, sandboxed)
      try {
        await mount.render()
        return await setUp(mount)
      } catch (error) {
        // The scene's own error is the one to tell, also if it then fails to unmount.
        await mount.close().catch(() => {})
        // A scene without `assets` gets a page only if it cannot do without. Given one unasked,
        // code that looks for `window` would take another path than it does in plain Node.
        if (!sandboxed && lacksBrowser(error)) return attempt(true)
        throw error
      }
    }
    return inTurn(async () => {
      if (inNode) await importBuiltins()
      return attempt(inNode && (request.assets !== undefined || Sandbox.anyOpen))
    })
  }

  readonly sandbox: Sandbox | undefined

  private constructor(
    private readonly request: Request,
    sandboxed: boolean,
  ) {
    const { owner, assets = [], options, scene } = request
    const size = { width: options.width ?? 1280, height: options.height ?? 800 }
    const folders = sandboxed && new AssetFolders(owner, [assets].flat())
    this.scene = scene
    if (folders) this.sandbox = new Sandbox(folders, () => this.store?.getState().size ?? size)
    rendererGlobals.hold(this)
  }

  /** Runs `task` in its turn, with this scene's folders and loader cache. */
  run(task: () => Promise<void>): Promise<void> {
    return inTurn(async () => {
      Sandbox.enter(this.sandbox)
      try {
        await task()
      } catch (error) {
        if (this.sandbox || !lacksBrowser(error)) throw error
        const fix = `To run this scene in Node, name the folder of its files, as in { assets: 'public' }.`
        throw new Error(`${(error as Error).message}. ${fix}`, { cause: error })
      }
    })
  }

  private async render(): Promise<void> {
    const { options } = this.request
    Sandbox.enter(this.sandbox)
    if (inNode) watchedLoaders.hold(this)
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
    // fiber 9.8 disposes of the renderer, which in older three throws if it was made with no `self`.
    if (!globalThis.self) rendererOf(this.store.getState()).dispose = () => {}
    this.renderer = {
      ...renderer,
      update: (scene) => {
        Sandbox.enter(this.sandbox)
        return renderer.update((this.scene = scene))
      },
      fireEvent: (...args) => {
        Sandbox.enter(this.sandbox)
        return renderer.fireEvent(...args)
      },
      unmount: () => inTurn(() => this.close()),
    }
  }

  private async close(): Promise<void> {
    if (this.closed) return
    this.closed = true
    Sandbox.enter(this.sandbox)
    try {
      await act(async () => unmountComponentAtNode(this.canvas))
    } finally {
      if (this.sandbox) await act(() => this.sandbox!.drain())
      this.sandbox?.close()
      watchedLoaders.release(this)
      rendererGlobals.release(this)
      // Tests that use test-renderer itself after a scene without `assets` rely on this being left.
      if (this.request.assets === undefined)
        (globalThis as { IS_REACT_ACT_ENVIRONMENT?: boolean }).IS_REACT_ACT_ENVIRONMENT ??= true
    }
  }
}
