import type { Size } from '../../math/rect.js'

/** The boxes of an MP4 that lead to a track's header, and the elements of a WebM that lead to its size. */
const MP4_PARENTS = ['moov', 'trak']
const WEBM = { parents: [0x18538067, 0x1654ae6b, 0xae, 0xe0], width: 0xb0, height: 0xba }

function nameAt(view: DataView, at: number): string {
  return String.fromCharCode(...[0, 1, 2, 3].map((i) => view.getUint8(at + i)))
}

/** An MP4 or a QuickTime file is a tree of boxes, each of which starts with its length and its name. */
function mp4Size(view: DataView): Size {
  for (let at = 0; ;) {
    const name = nameAt(view, at + 4)
    const shortLength = view.getUint32(at)
    const length = shortLength === 1 ? Number(view.getBigUint64(at + 8)) : shortLength
    if (length < 8) throw new RangeError()
    const end = at + length
    // A track's header ends with a 3 × 3 matrix, a width and a height. A sound track's width is 0.
    if (name === 'tkhd' && view.getUint16(end - 8)) {
      const [width, height] = [view.getUint16(end - 8), view.getUint16(end - 4)]
      const isTurned = view.getInt32(end - 44) === 0
      return isTurned ? { width: height, height: width } : { width, height }
    }
    at = MP4_PARENTS.includes(name) ? at + 8 : end
  }
}

/** A WebM is a tree of elements, each of which starts with its id and its length. */
function webmSize(view: DataView): Size {
  let at = 0
  const readBytes = (count: number, value = 0): number =>
    count ? readBytes(count - 1, value * 256 + view.getUint8(at++)) : value
  /** The first bit that is set in an id or a length tells how many bytes it has. */
  const byteCount = (): number => Math.clz32(view.getUint8(at)) - 23
  const size = { width: 0, height: 0 }
  while (!size.width || !size.height) {
    const id = readBytes(byteCount())
    const count = byteCount()
    const length = readBytes(count - 1, view.getUint8(at++) & (0xff >> count))
    if (id === WEBM.width) size.width = readBytes(length)
    else if (id === WEBM.height) size.height = readBytes(length)
    else if (!WEBM.parents.includes(id)) at += length
  }
  return size
}

/** A video's size in pixels, from its header. As for a picture, one that cannot be read is 1 × 1. */
export function videoSize(bytes: Uint8Array): Size {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)
  try {
    return view.getUint32(0) === 0x1a45dfa3 ? webmSize(view) : mp4Size(view)
  } catch {
    // The file has ended with no size in it.
    return { width: 1, height: 1 }
  }
}
