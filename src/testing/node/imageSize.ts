import type { Size } from '../../math/rect.js'

function jpegSize(view: DataView): [number, number] {
  // Each segment is a marker and a length. The size is in the start-of-frame segment.
  for (let at = 2; ; at += 2 + view.getUint16(at + 2)) {
    while (view.getUint8(at + 1) === 0xff) at++
    const marker = view.getUint8(at + 1)
    if (marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker))
      return [view.getUint16(at + 7), view.getUint16(at + 5)]
  }
}

function webpSize(view: DataView, kind: string): [number, number] {
  const bits = (at: number, skip: number, count: number): number =>
    (view.getUint32(at, true) >>> skip) & (2 ** count - 1)
  if (kind === 'VP8X') return [bits(24, 0, 24) + 1, bits(26, 8, 24) + 1]
  if (kind === 'VP8L') return [bits(21, 0, 14) + 1, bits(21, 14, 14) + 1]
  return [bits(26, 0, 14), bits(26, 16, 14)]
}

function svgSize(tag: string): [number, number] {
  const attribute = (name: string): string | undefined =>
    new RegExp(`\\s${name}\\s*=\\s*["']([^"'%]*)["']`).exec(tag)?.[1]
  const [width, height] = ['width', 'height'].map((name) => parseFloat(attribute(name) ?? ''))
  const [, , boxWidth, boxHeight] = (attribute('viewBox')?.match(/[^\s,]+/g) ?? []).map(Number)
  // A browser fits a drawing that states no size into 300 × 150.
  const aspect = boxWidth! / boxHeight! || 2
  const across = width || height! * aspect || Math.min(300, 150 * aspect)
  return [Math.round(across), Math.round(height || across / aspect)]
}

function readSize(bytes: Uint8Array): [number, number] | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)
  const head = String.fromCharCode(...bytes.subarray(0, 4096))
  if (head.startsWith('\x89PNG')) return [view.getUint32(16), view.getUint32(20)]
  if (head.startsWith('\xff\xd8')) return jpegSize(view)
  if (head.startsWith('WEBP', 8)) return webpSize(view, head.slice(12, 16))
  if (head.startsWith('GIF8')) return [view.getUint16(6, true), view.getUint16(8, true)]
  const avifSize = head.startsWith('ftyp', 4) ? head.indexOf('ispe') : -1
  if (avifSize > 0) return [view.getUint32(avifSize + 8), view.getUint32(avifSize + 12)]
  const svg = /<svg[^>]*>/.exec(head)
  return svg ? svgSize(svg[0]) : undefined
}

/**
 * A picture's size in pixels, from its header, since scenes shape planes by it. Layout needs no
 * more of a picture, so a file that cannot be read counts as 1 × 1.
 */
export function imageSize(bytes: Uint8Array): Size {
  try {
    const [width, height] = readSize(bytes) ?? [1, 1]
    return { width, height }
  } catch {
    // The header is cut short.
    return { width: 1, height: 1 }
  }
}
