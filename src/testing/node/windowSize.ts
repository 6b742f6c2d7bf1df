// Gives the window the size of the scene, as apps choose their layout by `innerWidth` and `matchMedia`.
import type { Size } from '../../math/rect.js'
import { SharedPatches, setOwn } from '../Patches.js'
import type { Patches } from '../Patches.js'
import { matchesMedia } from './matchesMedia.js'
import { emit } from './requests.js'

/** What jsdom and happy-dom start with. Any other value is one that the test has set, and stays. */
const UNSET = { innerWidth: 1024, innerHeight: 768 }

let sizeOfScene: () => Size
/** One for each result of `matchMedia`: tells its listeners if its answer has changed. */
const queryUpdates = /* @__PURE__ */ new Set<() => void>()

/** Scenes share one window, which has the size of the scene that was used last. */
export function sizeWindowBy(size: () => Size): void {
  sizeOfScene = size
}

/** Sends the events that a browser sends when its window has been resized. */
export function announceResize(): void {
  window.dispatchEvent?.(new Event('resize'))
  for (const update of [...queryUpdates]) update()
}

function createMediaQueryList(media: string, matchesOther: (query: string) => boolean): object {
  // From the window, which the test may have given a size of its own.
  const matches = (): boolean =>
    matchesMedia(media, { width: window.innerWidth, height: window.innerHeight }, matchesOther)
  const list = new EventTarget()
  let last = matches()
  queryUpdates.add(() => {
    if (last !== matches()) emit(list, 'change', { media, matches: (last = !last) })
  })
  return Object.assign(Object.defineProperty(list, 'matches', { get: matches }), {
    media,
    addListener: (listener: () => void) => list.addEventListener('change', listener),
    removeListener: (listener: () => void) => list.removeEventListener('change', listener),
  })
}

function patchMatchMedia(patches: Patches, target: Window): void {
  const own = target.matchMedia as Window['matchMedia'] | undefined
  // happy-dom's is a bound function, and knows only its own size. Any other is the test's mock.
  if (own && !('happyDOM' in target && String(own).includes('[native code]'))) return
  const matchesOther = (query: string): boolean => own?.(query).matches ?? false
  patches.replace(target, {
    matchMedia: (media: string) => createMediaQueryList(String(media), matchesOther),
  })
}

function patchSide(
  patches: Patches,
  target: Window,
  key: keyof typeof UNSET,
  side: keyof Size,
): void {
  if ((target[key] ?? UNSET[key]) !== UNSET[key]) return
  const get = (): number => sizeOfScene()[side]
  const set = (value: number): void => setOwn(target, { [key]: value })
  patches.remember(target, key, () => Object.getOwnPropertyDescriptor(target, key)?.get === get)
  Object.defineProperty(target, key, { configurable: true, get, set })
}

/** Held by every scene in Node that has a window, whether ours, jsdom's or happy-dom's. */
export const sizedWindow = /* @__PURE__ */ new SharedPatches((patches) => {
  queryUpdates.clear()
  for (const target of new Set([globalThis as unknown as Window, window])) {
    patchSide(patches, target, 'innerWidth', 'width')
    patchSide(patches, target, 'innerHeight', 'height')
    patchMatchMedia(patches, target)
  }
})
