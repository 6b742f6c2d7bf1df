// Small assets that tests make for themselves.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { onTestFinished } from 'vitest'

/** Writes `files`, by path, into a folder that lasts until the test ends. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'r3f-responsive-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), content)
  }
  return folder
}

export const fromDataUrl = (url) => Buffer.from(url.split(',')[1], 'base64')

export const inter = (file = '700-normal.woff') =>
  readFileSync(`node_modules/@fontsource/inter/files/inter-latin-${file}`)

/** The start of a PNG, up to its size. */
export function png(width, height) {
  const bytes = Buffer.from('\x89PNG\r\n\x1a\n\0\0\0\rIHDR'.padEnd(33, '\0'), 'latin1')
  bytes.writeUInt32BE(width, 16)
  bytes.writeUInt32BE(height, 20)
  return bytes
}

export const hdr = (width = 64, height = 32) =>
  Buffer.concat([
    Buffer.from(`#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y ${height} +X ${width}\n`),
    Buffer.alloc(width * height * 4, 128),
  ])

const floats = (...values) => Buffer.from(new Float32Array(values).buffer)
const embedded = (bytes) => ({
  byteLength: bytes.length,
  uri: `data:application/octet-stream;base64,${bytes.toString('base64')}`,
})

/**
 * A glTF of one right triangle named "shape", `width` wide and 1 high from the origin. Its clip
 * "slide" takes it 4 to the right and back in a second.
 *
 * @param image Its texture: a URL, or the bytes to embed.
 */
export function triangle(width = 1, { image, edit } = {}) {
  const parts = [
    floats(0, 0, 0, width, 0, 0, 0, 1, 0),
    floats(0, 0.5, 1),
    floats(0, 0, 0, 4, 0, 0, 0, 0, 0),
    ...(Buffer.isBuffer(image) ? [image] : []),
  ]
  const accessor = (bufferView, type, min, max) => ({
    bufferView,
    type,
    min,
    max,
    componentType: 5126,
    count: 3,
  })
  const json = {
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: [{ name: 'shape', mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, material: 0 }] }],
    materials: [{ pbrMetallicRoughness: image && { baseColorTexture: { index: 0 } } }],
    textures: image && [{ source: 0 }],
    images: image && [parts[3] ? { bufferView: 3, mimeType: 'image/png' } : { uri: image }],
    buffers: parts.map(embedded),
    bufferViews: parts.map(({ length }, buffer) => ({ buffer, byteLength: length })),
    accessors: [
      accessor(0, 'VEC3', [0, 0, 0], [width, 1, 0]),
      accessor(1, 'SCALAR', [0], [1]),
      accessor(2, 'VEC3'),
    ],
    animations: [
      {
        name: 'slide',
        samplers: [{ input: 1, output: 2 }],
        channels: [{ sampler: 0, target: { node: 0, path: 'translation' } }],
      },
    ],
  }
  edit?.(json)
  return JSON.stringify(json)
}

/** `triangle(3)`, its vertices as meshoptimizer's `encodeGltfBuffer` packs them. */
export function meshoptTriangle() {
  const packed = Buffer.from(
    'oAAAATwAAACAfwE8AAAAgH8AAAEMAAAA/wEMAAAAfgAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA==',
    'base64',
  )
  return triangle(3, {
    edit(json) {
      json.extensionsUsed = json.extensionsRequired = ['EXT_meshopt_compression']
      json.buffers[0] = embedded(packed)
      json.bufferViews[0].extensions = {
        EXT_meshopt_compression: {
          buffer: 0,
          byteLength: packed.length,
          byteStride: 12,
          count: 3,
          mode: 'ATTRIBUTES',
        },
      }
    },
  })
}
