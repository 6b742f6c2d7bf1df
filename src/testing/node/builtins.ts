/** The parts of Node that are used. Typed here, so that the package needs no `@types/node`. */
interface Builtins {
  buffer: {
    Blob: typeof Blob
    Buffer: { from(text: string, encoding: string): Uint8Array<ArrayBuffer> }
    resolveObjectURL(url: string): Blob | undefined
  }
  events: { setMaxListeners(count: number, target: EventTarget): void }
  fs: {
    realpathSync(path: string): string
    statSync(path: string): { isFile(): boolean; isDirectory(): boolean }
    promises: { readFile(path: string): Promise<Uint8Array<ArrayBuffer>> }
  }
  module: {
    createRequire(from: string): {
      resolve(name: string): string
      cache: Record<string, { exports: unknown } | undefined>
    }
  }
  path: {
    sep: string
    join(...parts: string[]): string
    resolve(...parts: string[]): string
  }
  url: { URL: typeof URL; fileURLToPath(url: string): string }
  vm: {
    runInNewContext(code: string, globals: object): unknown
    runInThisContext(code: string): object
  }
}

interface Process {
  versions?: { node?: string }
  getActiveResourcesInfo?(): string[]
}

const { process } = globalThis as { process?: Process }

export const inNode = !!process?.versions?.node

/** Empty until `importBuiltins` has ended. */
export const node = {} as Builtins

/** Fills `node`. The modules' names are computed, so that bundlers and browsers never look for them. */
export async function importBuiltins(): Promise<void> {
  for (const name of ['buffer', 'events', 'fs', 'module', 'path', 'url', 'vm'] as const) {
    const specifier = `node:${name}`
    node[name] ??= await import(/* @vite-ignore */ /* webpackIgnore: true */ specifier)
  }
}

/** Whether a timer, a file operation or a connection is under way anywhere in this process. */
export function hasTimersOrIO(): boolean {
  return !!process
    ?.getActiveResourcesInfo?.()
    .some((kind) => /^(Timeout|Immediate|TCPSocket|Process)|Req|Connect/.test(kind))
}
