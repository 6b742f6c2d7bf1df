/** From a folded phone to 32:9, in CSS pixels. */
export const SCREENS: readonly (readonly [number, number])[] = [
  [280, 653],
  [320, 568],
  [360, 800],
  [390, 844],
  [430, 932],
  [844, 390],
  [768, 1024],
  [800, 800],
  [1024, 768],
  [1366, 768],
  [1440, 900],
  [1920, 1080],
  [2560, 1080],
  [3840, 1080],
]

/** test-renderer's canvas, unless it is given a size. */
export const DEFAULT_SIZE = [1280, 800] as const
