/** A context on which every method exists and does nothing, apart from those in `known`. */
function inert(known: object): object {
  return new Proxy(known, {
    get: (target, key) =>
      Reflect.get(target, key) ?? (key === 'then' ? undefined : () => inert({})),
  })
}

export class BlankImageData {
  readonly data: Uint8ClampedArray
  readonly width: number
  readonly height: number

  constructor(...args: [number, number] | [Uint8ClampedArray, number, number?]) {
    const data = typeof args[0] === 'number' ? undefined : (args.shift() as Uint8ClampedArray)
    const [width, height] = args as [number, number?]
    this.width = width
    this.height = height ?? data!.length / 4 / width
    this.data = data ?? new Uint8ClampedArray(this.width * this.height * 4)
  }
}

function context2d(canvas: Element): object {
  return inert({
    canvas,
    measureText: () => ({ width: 0 }),
    createImageData: (width: number, height: number) => new BlankImageData(width, height),
    getImageData: (_x: number, _y: number, width: number, height: number) =>
      new BlankImageData(width, height),
  })
}

/** Tells `listener` of a lost context. `console.log` is off meanwhile, as troika logs the event. */
function loseContext(listener: (event: Event) => void): void {
  const { log } = console
  console.log = () => {}
  try {
    listener(new Event('webglcontextlost'))
  } finally {
    console.log = log
  }
}

/** Gives a `canvas` contexts that accept every call and draw nothing. */
export function blankCanvas(canvas: Element): void {
  const contexts: Record<string, object> = {}
  const addEventListener = canvas.addEventListener.bind(canvas)
  const create = (kind: string): object => {
    if (kind === '2d') return context2d(canvas)
    // test-renderer's mock, which is what three's renderer runs on.
    const Mock = globalThis.WebGL2RenderingContext as unknown as new (canvas: Element) => object
    return kind === 'webgl2' ? new Mock(canvas) : inert({ canvas, getContext: false })
  }
  Object.assign(canvas, {
    getContext: (kind: string) => (contexts[kind] ??= create(kind)),
    toDataURL: () => 'data:,',
    // When troika is told that its glyph atlas has lost its context, it still lays text out, but skips
    // the slow drawing of glyphs. The atlas is the canvas that gets this listener while it has no
    // context: a renderer asks for its context straight away.
    addEventListener(type: string, listener: (event: Event) => void, options?: boolean) {
      addEventListener(type, listener, options)
      if (type !== 'webglcontextlost') return
      void Promise.resolve().then(() => Object.keys(contexts).length || loseContext(listener))
    },
  })
}
