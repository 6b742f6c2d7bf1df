import { adopt } from './adopt.js'
import { node } from './builtins.js'
import { USE_AUDIT_PAGE } from './lacksBrowser.js'

type Listener = (event: { data: unknown }) => void

/**
 * A worker made from a blob, as three's Draco and KTX2 loaders make theirs, run on this thread.
 * Loaders never end their workers, so a real thread would outlive the test. The worker has globals
 * of its own, without `fetch` or `require`.
 */
export class InlineWorker extends EventTarget {
  onmessage: Listener | null = null
  private readonly deliver: Promise<Listener>
  private terminated = false

  constructor(url: string | URL) {
    super()
    const script = node.buffer.resolveObjectURL(String(url))
    // troika tries an empty worker first, and does its work on the main thread if that throws.
    if (!script?.size)
      throw new Error(
        `The worker "${url}" cannot run in Node: mock its module, or ${USE_AUDIT_PAGE}.`,
      )
    this.deliver = script.text().then((code) => this.start(code))
  }

  postMessage(message: unknown): void {
    const data = adopt(message)
    void this.deliver.then((deliver) => this.terminated || deliver({ data }))
  }

  terminate(): void {
    this.terminated = true
  }

  private start(code: string): Listener {
    const listeners: Listener[] = []
    const scope = {
      ...{ console, performance, setTimeout, clearTimeout, TextDecoder, TextEncoder },
      onmessage: null as Listener | null,
      addEventListener: (type: string, listener: Listener) =>
        type === 'message' && listeners.push(listener),
      postMessage: (message: unknown) => {
        if (this.terminated) return
        const event = Object.assign(new Event('message'), { data: adopt(message) })
        this.onmessage?.(event)
        this.dispatchEvent(event)
      },
    }
    node.vm.runInNewContext(`var self = globalThis;${code}`, scope)
    return (event) => [scope.onmessage, ...listeners].forEach((listener) => listener?.(event))
  }
}
