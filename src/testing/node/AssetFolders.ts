import { fail, invalid, show } from '../../props/reject.js'
import { node } from './builtins.js'
import { USE_AUDIT_PAGE } from './lacksBrowser.js'
import { threePackages } from './threeCopies.js'

export type Bytes = Uint8Array<ArrayBuffer>

export const NEEDS_ASSETS = `needs the option assets: name the folder that holds it, as in { assets: 'public' }`

/** The decoders that come with three. They are known by file name, whatever the URL's folder or host. */
const DECODER = /(?:^|\/)((draco|basis)_(?:decoder|wasm_wrapper|transcoder)\.(?:js|wasm))$/

/** The path with links followed, or undefined if nothing is there. */
function realPath(path: string): string | undefined {
  try {
    return node.fs.realpathSync(path)
  } catch {
    return undefined
  }
}

function isFile(path: string | undefined): path is string {
  return !!path && node.fs.statSync(path).isFile()
}

function contains(folder: string, path: string): boolean {
  return (path + node.path.sep).startsWith(node.path.join(folder, node.path.sep))
}

/** Decodes a URL as a server does, for which a stray `%` stands for itself. */
function decode(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

function readData(url: string): Bytes {
  const comma = url.indexOf(',')
  const encoding = url.slice(0, comma).endsWith(';base64') ? 'base64' : 'utf8'
  return node.buffer.Buffer.from(decode(url.slice(comma + 1)), encoding)
}

function decoderPath(url: string, folders: readonly string[]): string | undefined {
  const [, file, kind] = DECODER.exec(url) ?? []
  if (!file || !kind) return undefined
  // Older versions of three keep the decoders under `js`.
  return threePackages(folders)
    .flatMap((three) =>
      ['jsm', 'js'].map((examples) => node.path.join(three, 'examples', examples)),
    )
    .map((examples) => realPath(node.path.join(examples, 'libs', kind, file)))
    .find(Boolean)
}

/** Answers a scene's URLs from the folders that `assets` names, and from nowhere else. */
export class AssetFolders {
  /** Absolute, with links followed. */
  readonly paths: string[]

  constructor(
    owner: string,
    private readonly names: readonly string[],
  ) {
    this.paths = names.map((name) => {
      const path = realPath(name)
      if (path && node.fs.statSync(path).isDirectory()) return path
      const expected = `a folder that exists, and ${node.path.resolve(name)} is none`
      return fail(owner, 'assets', name, invalid(expected))
    })
  }

  /** @throws An error that names the URL and the fix. */
  async read(url: string): Promise<Bytes> {
    if (url.startsWith('data:')) return readData(url)
    if (url.startsWith('blob:')) {
      const blob = node.buffer.resolveObjectURL(url)
      if (!blob) throw new Error(`${show(url)} was revoked before it was read.`)
      return new Uint8Array(await blob.arrayBuffer())
    }
    const address = url.split('?')[0]!
    return node.fs.promises.readFile(decoderPath(address, this.paths) ?? this.find(address))
  }

  private find(url: string): string {
    const refuse = (problem: string): never => {
      throw new Error(`"${url}" ${problem}.`)
    }
    const origin = globalThis.location?.origin
    const local = origin && url.startsWith(`${origin}/`) ? url.slice(origin.length) : url
    if (/^(?!file:)([a-z][\w+.-]*:|\/\/)/i.test(local)) {
      refuse(
        `is on the network, which a test does not reach: copy the file into the assets folder and load it by its path, or ${USE_AUDIT_PAGE}`,
      )
    }
    if (!this.paths.length) refuse(NEEDS_ASSETS)

    // Vite writes `/@fs/` before the absolute path of a file that is outside its root.
    const fileUrl = local.replace(/^\/@fs\//, 'file:///')
    const folders = `the assets folder ${this.names.map(show).join(' or ')}`
    let problem = `is outside ${folders}: move the file into it, or add its folder to assets`
    for (const folder of this.paths) {
      const written = /^file:\/\/\//i.test(fileUrl)
        ? node.url.fileURLToPath(fileUrl)
        : node.path.join(folder, decode(local))
      const path = realPath(written)
      if (!this.paths.some((allowed) => contains(allowed, path ?? written))) continue
      if (isFile(path)) return path
      problem = `is not in ${folders}: add the file as ${written}, or add its folder to assets`
    }
    // Vite gives an imported file a URL from the project's root.
    if (
      !this.paths.includes(realPath('.')!) &&
      isFile(realPath(node.path.join('.', decode(local))))
    )
      problem += `. A file that is imported needs the project's root, as in { assets: ['${[...this.names, '.'].join("', '")}'] }`
    return refuse(problem)
  }
}
